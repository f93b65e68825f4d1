import type { Finding } from '../../common/finding.js';
import type { Position } from '../../emulator/timeline.js';
import type { Command } from '../../profile/command.js';
import { setupFor } from '../../profile/panel.js';
import { subpixelsOf } from '../../scan/subpixels.js';
import { commandsThatMake } from '../find-commands.js';
import { commandLabel, commandList, displayOn, hexList } from '../phrases.js';
import { onRamWrite, type Rule, type RuleContext } from '../rule.js';

/** A picture that the display's state hides. */
export const displayOff: Rule = (context) => {
  const { chip, state, ram, scan, timeline, visible } = context;
  const on = displayOn(chip);
  let hasSeenCommand = false;
  /** The last command that took the opcode of display-on as its last parameter. */
  let commandThatTookDisplayOn: Command | undefined;
  /** The first write to RAM since the glass last showed it. */
  let hiddenWriteAt: Position | undefined;

  const whyHidden = (): string => {
    const { power, force } = state.registers;
    if (!hasSeenCommand)
      return `no command came at all. Check that D/C# goes low for commands, and send ${on}.`;
    if (power === 'off' && commandThatTookDisplayOn)
      return `the display is off. ${on} came, but as a parameter of ${commandLabel(commandThatTookDisplayOn.entry)}: send that command's parameters in full, then ${on}.`;
    const supply = scan.lacksInternalVcc
      ? commandsThatMake(chip, state, { internalVcc: true })
      : [];
    if (power === 'off')
      return `the display is off, as it is after every reset. Send ${commandList([...supply, chip.driver.on])}.`;
    if (!scan.vcc) return 'VCC is off. Switch it on before the display.';
    return `the display mode forces every pixel ${force}. On this chip, send ${hexList(normalMode(context).bytes)} to show RAM.`;
  };
  const findHidden = (): Finding | undefined => {
    const { power, force } = state.registers;
    if (power === 'off' && force === 'on')
      return dark(`All pixels are forced on, but the display is off. Send ${on}.`);
    // A missing supply has its own rule.
    if (power !== 'off' && scan.lacksInternalVcc) return undefined;
    if (!ram.words.some((word) => word !== 0)) return undefined;
    if (!visible.isShowing)
      return hiddenWriteAt && dark(`A picture was written but never shown: ${whyHidden()}`);
    const lights = subpixelsOf(context.panel.glass, false, chip.ram);
    if (lights.some(({ output }) => chip.scan.drive(state, output, 0).current > 0))
      return undefined;
    return dark('The display is on, but with no current: the contrast is 0. Raise it.', 'note');
  };
  return {
    ...onRamWrite(context, (_column, _row, at) => {
      if (!visible.isShowing) hiddenWriteAt ??= at;
    }),
    commandActing(command) {
      const { bytes } = command;
      hasSeenCommand = true;
      if (chip.parameters === 'command' && bytes[bytes.length - 1] === chip.driver.on.bytes[0])
        commandThatTookDisplayOn = bytes.length > 1 ? command : undefined;
    },
    reset() {
      commandThatTookDisplayOn = undefined;
    },
    scanChanged() {
      if (visible.isShowing) hiddenWriteAt = undefined;
    },
    atEnd: (reportAtEnd) => reportAtEnd(findHidden(), hiddenWriteAt ?? timeline.position),
  };
};

function dark(message: string, severity: Finding['severity'] = 'warning'): Finding {
  return { code: 'display-off', severity, message };
}

/** The command that ends "all on" and "all off". */
function normalMode({ chip, panel, state }: RuleContext): Command {
  const endsForcing = ({ entry, values }: Command): boolean =>
    state.effectOf(entry, values).force === 'none';
  return setupFor(chip, panel).find(endsForcing) ?? chip.driver.invert(false);
}
