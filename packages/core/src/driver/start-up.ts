import type { BusEvent } from '../bus/events.js';
import { requireKnownKeys } from '../common/options.js';
import type { Chip } from '../profile/chip.js';
import type { Command } from '../profile/command.js';
import { resolvePanel, setupFor, type Panel } from '../profile/panel.js';
import { areaAt, layoutOf } from './layout.js';
import type { Link } from './link.js';
import { boxOf } from './planner/plane.js';
import { stepsOf } from './traffic.js';

/** Brings a chip in any state, even in mid-command, to one that is known, with the display off. */
export function takeControl(link: Link, isPowerOn: boolean): void {
  const { chip, transport } = link;
  const { driver, power, ram } = chip;
  if (transport.hasReset) {
    if (isPowerOn) link.wait(power.beforeReset);
    link.add({ type: 'reset' });
    link.wait(Math.max(power.resetRecovery, isPowerOn ? power.beforeCommands : 0));
  } else {
    if (isPowerOn) link.wait(power.beforeCommands);
    // A command that waits for parameters takes these as the rest; it may then draw.
    if (chip.parameters === 'command') {
      const counts = Object.values(chip.commands).map(({ entry }) => entry.parameterCount);
      for (let left = Math.max(...counts); left > 0; left--) link.send(driver.nop);
    }
    if (driver.drawing) link.waitForDrawing(ram.columns * ram.rows);
  }
  link.state.reset();
  link.forgetPointer();
  const { unlock, off, scroll, drawing } = driver;
  for (const command of present([unlock, off, scroll?.stop, drawing?.prepare])) link.send(command);
}

/**
 * The traffic that readies a panel: its recommended settings, display on, and its window. Feed it
 * to an emulator before a capture that started after the firmware's own set-up.
 */
export function defaultSetup(
  chip: Chip,
  options: { readonly panel?: string | Panel } = {},
): BusEvent[] {
  requireKnownKeys(options, ['panel']);
  const panel = resolvePanel(chip, options.panel);
  const { driver, ram } = chip;
  const { firstColumn, columns, firstRow, rows } = layoutOf(chip, panel);
  const bottom = Math.min(ram.rows, firstRow + rows);
  const glass = boxOf(0, ram.layout === 'pages' ? firstRow >> 3 : firstRow, columns, bottom);
  const window = driver.address(areaAt(glass, firstColumn), 'write');
  return stepsOf(chip, present([driver.unlock, ...setupFor(chip, panel), driver.on, ...window]));
}

function present(commands: readonly (Command | undefined)[]): Command[] {
  return commands.filter((command) => command !== undefined);
}
