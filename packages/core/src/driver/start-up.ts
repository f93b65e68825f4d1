import { BUSES, wordWidth, type Bus } from '../bus/buses.js';
import type { BusEvent } from '../bus/events.js';
import { requireKnownKeys, requireOneOf } from '../common/options.js';
import { rowsPerAddress, type Chip } from '../profile/chip.js';
import type { Command } from '../profile/command.js';
import { resolvePanel, setupFor, type Panel } from '../profile/panel.js';
import { unlockCommands } from '../profile/recipes.js';
import { layoutOf } from './layout.js';
import type { Link } from './link.js';
import { stepsOf } from './traffic.js';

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
  for (const command of unlockCommands(link.chip.driver)) link.send(command);
}

/** A chip's set-up for a panel, after the command that selects the bus, if it has one. */
export function setupOver(chip: Chip, panel: Panel, bus: Bus): Command[] {
  const selection = chip.driver.busWidth?.(wordWidth(bus));
  const setup = setupFor(chip, panel).filter(({ entry }) => entry !== selection?.entry);
  return selection ? [selection, ...setup] : setup;
}

/**
 * The traffic that readies a panel: its own settings, display on, and its window. Feed it
 * to an emulator before a capture that started after the firmware's own set-up. `bus` matters
 * where a command selects the width of the bus.
 */
export function defaultSetup(
  chip: Chip,
  options: { readonly panel?: string | Panel; readonly bus?: Bus } = {},
): BusEvent[] {
  requireKnownKeys(options, ['panel', 'bus']);
  const { bus = 'spi4' } = options;
  requireOneOf('bus', bus, BUSES);
  const panel = resolvePanel(chip, options.panel);
  const { driver, ram } = chip;
  const { firstColumn, columns, firstRow, startLine, rows } = layoutOf(chip, panel);
  const top = (firstRow + startLine) % ram.rows;
  const bottom = Math.min(ram.rows, top + rows);
  const perAddress = rowsPerAddress(ram);
  // Not from a planner's box, which would load the planner's planes with every emulator.
  const glass = {
    columnStart: firstColumn,
    rowStart: Math.floor(top / perAddress),
    columnEnd: firstColumn + columns - 1,
    rowEnd: Math.ceil(bottom / perAddress) - 1,
  };
  const setup = setupOver(chip, panel, bus);
  const isSetUp = ({ entry }: Command): boolean => setup.some((each) => each.entry === entry);
  return stepsOf(chip, [
    ...unlockCommands(driver),
    ...setup,
    ...(driver.beforeOn ?? []).filter((command) => !isSetUp(command)),
    driver.on,
    ...driver.address(glass, 'write'),
  ]);
}
