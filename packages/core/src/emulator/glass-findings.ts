// Why a panel is noisy, partly empty or dark, in words.
import type { Finding } from '../common/finding.js';
import { Mark } from '../gddram/gddram.js';
import type { Command } from '../profile/command.js';
import type { Area } from '../profile/drawing.js';
import { setupFor } from '../profile/panel.js';
import type { Registers } from '../profile/registers.js';
import { DARK } from '../scan/rows.js';
import type { ScanEngine } from '../scan/scan-engine.js';
import { hex } from '../common/format.js';
import type { GlassReach } from './glass-reach.js';
import { commandLabel, counted, hexList } from '../diagnostics/phrases.js';

/** What the traffic says about a picture that stays hidden. */
export interface DarkHistory {
  readonly hasHeardCommands: boolean;
  /** Whether RAM has been written since the glass last showed it. */
  readonly hasUnseenDrawing: boolean;
  /** The last command that took the opcode of display-on as its last parameter. */
  readonly swallower: Command | undefined;
}

/** RAM on the glass that was never written. */
export function unwrittenRam(scan: ScanEngine, reach: GlassReach): Finding | undefined {
  const { marks } = scan.ram;
  const unwritten = reach.boundsOf((at, onGlass) => onGlass && marks[at] === Mark.unwritten);
  if (!unwritten) return undefined;
  const [where, shown] = [reach.describe(unwritten), reach.describe(reach.shown())];
  const message =
    `The glass shows RAM that was never written (in ${where}), which is random dots on a real panel. ` +
    `Write all ${where === shown ? 'of it' : `that it shows (${shown})`} before ${displayOn(scan)}.`;
  return { code: 'unwritten-ram', severity: 'warning', message };
}

/** RAM that was written after display-on, but before the outputs could show it. */
export function writtenJustInTime(scan: ScanEngine): Finding {
  const message = `The display is switched on before RAM is written. The writes that follow win the race with the outputs here, but a slower host would show random dots. Write RAM before ${displayOn(scan)}.`;
  return { code: 'unwritten-ram', severity: 'note', message };
}

/** Lit pixels that no part of the glass has shown. */
export function offGlass(scan: ScanEngine, reach: GlassReach): Finding | undefined {
  const { words, marks } = scan.ram;
  const missed = reach.boundsOf(
    (at, onGlass) => !onGlass && words[at] !== 0 && marks[at] === Mark.written,
  );
  if (!missed) return undefined;
  const shown = reach.shown();
  const message = `Lit pixels in ${reach.describe(missed)} miss the glass, which shows ${reach.describe(shown)}. ${adviseOnMiss(scan, missed, shown)}`;
  return { code: 'off-glass', severity: 'warning', message };
}

/** A picture that the display's state hides. */
export function neverShown(scan: ScanEngine, history: DarkHistory): Finding | undefined {
  const { chip, state, ram } = scan;
  const { power, force } = state.registers;
  const dark = (message: string, severity: Finding['severity'] = 'warning'): Finding => ({
    code: 'display-off',
    severity,
    message,
  });
  if (power === 'off' && force === 'on') {
    return dark(`All pixels are forced on, but the display is off. Send ${displayOn(scan)}.`);
  }
  if (!ram.words.some((word) => word !== 0)) return undefined;
  if (scan.isDriving && force === 'none') {
    const outputs = chip.ram.layout === 'pages' ? ([0] as const) : ([0, 1, 2] as const);
    if (outputs.some((output) => chip.scan.drive(state, output, 0).current > 0)) return undefined;
    return dark('The display is on, but with no current: the contrast is 0. Raise it.', 'note');
  }
  if (!history.hasUnseenDrawing) return undefined;
  return dark(`A picture was written but never shown: ${whyHidden(scan, history)}`);
}

function whyHidden(scan: ScanEngine, { hasHeardCommands, swallower }: DarkHistory): string {
  const { power, force } = scan.state.registers;
  const on = displayOn(scan);
  if (!hasHeardCommands) {
    return `no command came at all. Check that D/C# goes low for commands, and send ${on}.`;
  }
  if (power === 'off' && swallower) {
    return `the display is off. ${on} came, but as a parameter of ${commandLabel(swallower.entry)}: send that command's parameters in full, then ${on}.`;
  }
  if (power === 'off') return `the display is off, as it is after every reset. Send ${on}.`;
  if (!scan.vcc) return 'VCC is off. Switch it on before the display.';
  return `the display mode forces every pixel ${force}. On this chip, send ${followRam(scan)} to show RAM.`;
}

function adviseOnMiss(scan: ScanEngine, missed: Area, shown: Area | undefined): string {
  const darkRows = scan.map.scanRows.filter((row) => row === DARK).length;
  if (darkRows > 0 || !shown) {
    const settings = setupFor(scan.chip, scan.panel).filter((command) =>
      ['multiplex', 'offset', 'reverseScan'].some((key) => key in effectOf(scan, command)),
    );
    const usual = settings.map(({ bytes }) => hexList(bytes)).join(', ');
    return `The scan leaves ${counted(darkRows, 'row')} of the glass dark: the multiplex ratio, display offset and scan direction must suit the panel, as ${usual} do.`;
  }
  if (missed.columnStart < shown.columnStart) {
    return `Add the panel's offset, ${shown.columnStart}, to every column address.`;
  }
  return 'Keep the addresses within that, or check the start line and that the right panel is chosen.';
}

/** The opcode of the set-up command that ends "all on" and "all off". */
function followRam(scan: ScanEngine): string {
  const setup = setupFor(scan.chip, scan.panel);
  const command = setup.find((candidate) => effectOf(scan, candidate).force === 'none');
  return hexList((command ?? scan.chip.driver.invert(false)).bytes);
}

function effectOf(scan: ScanEngine, { entry, values }: Command): Partial<Registers> {
  return entry.effect?.(values, scan.state.registers) ?? {};
}

function displayOn(scan: ScanEngine): string {
  return hex(scan.chip.driver.on.bytes[0]);
}
