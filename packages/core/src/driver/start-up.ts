import type { BusEvent } from '../bus/events.js';
import { requireKnownKeys } from '../common/options.js';
import type { Chip } from '../profile/chip.js';
import type { Command } from '../profile/command.js';
import { resolvePanel, setupFor, type Panel } from '../profile/panel.js';
import { areaAt, layoutOf } from './layout.js';
import type { Link } from './link.js';
import { boxOf } from './planner/plane.js';
import { Traffic } from './traffic.js';

/** Brings a chip in any state to one that is known, with the display off. Uses RES# if it is wired. */
export function resetChip(link: Link, isPowerOn: boolean): void {
  const { driver, power } = link.chip;
  if (link.transport.hasReset) {
    if (isPowerOn) link.wait(power.beforeReset);
    link.add({ type: 'reset' });
    link.wait(Math.max(power.resetRecovery, isPowerOn ? power.beforeCommands : 0));
  } else {
    if (isPowerOn) link.wait(power.beforeCommands);
    completeAnyCommand(link);
  }
  link.state.reset();
  link.forgetPointer();
  unlock(link);
  link.send(driver.off);
  link.resetModes();
}

/** Readies a chip in any state to take commands, without changing what a healthy one shows. */
export function regainAttention(link: Link): void {
  // A chip that the user has locked should not be sent commands that it would ignore.
  if (link.registers.locked) unlock(link);
  completeAnyCommand(link);
  unlock(link);
}

/** A command that still waits for parameters takes NOPs as the rest. It may then draw. */
function completeAnyCommand(link: Link): void {
  const { commands, driver, parameters, ram } = link.chip;
  // Where parameters have D/C# high, any opcode ends the command before it.
  if (parameters === 'command') {
    const counts = Object.values(commands).map(({ entry }) => entry.parameterCount);
    for (let left = Math.max(...counts); left > 0; left--) link.send(driver.nop);
  }
  if (driver.drawing) link.waitForDrawing(ram.columns * ram.rows);
}

function unlock(link: Link): void {
  for (const command of present([link.chip.driver.unlock])) link.send(command);
}

/**
 * The traffic that readies a panel: its own settings, display on, and its window. Feed it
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
  return new Traffic(
    chip,
    present([driver.unlock, ...setupFor(chip, panel), driver.on, ...window]),
  ).take();
}

function present(commands: readonly (Command | undefined)[]): Command[] {
  return commands.filter((command) => command !== undefined);
}
