import type { Bus } from '../bus/buses.js';
import { OledError } from '../common/errors.js';
import { requireKnownKeys, requireOneOf, requireRange } from '../common/options.js';
import type { Chip } from '../profile/chip.js';
import type { Command } from '../profile/command.js';
import { withOutput, type ColorDepth } from '../profile/registers.js';
import type { ChipState } from '../profile/state.js';
import { pixelFormatFor } from './formats.js';
import type { Layout } from './layout.js';
import type { Rotation } from './rotation.js';

/** The share of the panel's own current that each colour gets, from 0 to 1. */
export interface ColorBalance {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
}

/** How a display shows frames. */
export interface DisplaySettings {
  /** Applies from the next frame on. At 90 and 270, the display's width and height change places. */
  readonly rotation: Rotation;
  /** How pixels travel, from the next frame on. `256` halves the bytes of the default, `65k`. */
  readonly colorDepth: ColorDepth;
  /** The share of the panel's own current, from 0 to 1. */
  readonly brightness: number;
  readonly balance: ColorBalance;
  /** Light follows a level raised to this power, from 0.25 to 4. The default is 1; sRGB wants 2.2. */
  readonly gamma: number;
  readonly invert: boolean;
}

/** Some settings. Those left out, and the colours left out of `balance`, stay as they are. */
export type SettingChanges = Partial<Omit<DisplaySettings, 'balance'>> & {
  readonly balance?: Partial<ColorBalance>;
};

export type SettingName = keyof DisplaySettings;

/** What a change of settings is checked against. */
export interface Hardware {
  readonly chip: Chip;
  readonly bus: Bus;
  readonly layout: Layout;
}

export function defaultSettings(colorDepth: ColorDepth): DisplaySettings {
  const balance = { red: 1, green: 1, blue: 1 };
  return { rotation: 0, colorDepth, brightness: 1, balance, gamma: 1, invert: false };
}

/** Settings with some changes. Throws if one is bad, or more than the hardware can do. */
export function changeSettings(
  present: DisplaySettings,
  changes: SettingChanges,
  { chip, bus, layout }: Hardware,
): DisplaySettings {
  const balance = Object.freeze(overlay(present.balance, changes.balance ?? {}));
  const settings = overlay(present, { ...changes, balance });
  requireOneOf('rotation', settings.rotation, [0, 90, 180, 270]);
  requireRange('brightness', settings.brightness, 0, 1);
  requireRange('gamma', settings.gamma, 0.25, 4);
  requireOneOf('invert', settings.invert, [true, false]);
  pixelFormatFor(chip, bus, settings.colorDepth);
  for (const color of ['red', 'green', 'blue'] as const) {
    requireRange(`balance.${color}`, balance[color], 0, 1);
    if (balance[color] !== 1 && layout.panel.glass.type !== 'rgb') {
      throw new OledError('unsupported', 'a panel of one colour has no colour balance');
    }
  }
  if (settings.gamma !== 1 && !chip.driver.gamma) {
    throw new OledError('unsupported', `${chip.name} has no grey tables to set a gamma with`);
  }
  return Object.freeze(settings);
}

/** The settings that some changes give a value. */
export function namesIn(changes: SettingChanges): SettingName[] {
  return (Object.keys(changes) as SettingName[]).filter((name) => changes[name] !== undefined);
}

/** The commands that send the named settings, in groups that are sent whole or not at all. */
export function commandsFor(
  settings: DisplaySettings,
  names: ReadonlySet<SettingName>,
  { chip, layout }: Hardware,
  state: ChipState,
): Command[][] {
  const { driver } = chip;
  const groups: Command[][] = [];
  if (names.has('colorDepth') && driver.colorDepth) {
    groups.push([driver.colorDepth(settings.colorDepth, state)]);
  }
  if (names.has('brightness') || names.has('balance')) {
    let levels = layout.contrast;
    for (const { output, color } of layout.subpixels) {
      const share = settings.brightness * (color === 'white' ? 1 : settings.balance[color]);
      levels = withOutput(levels, output, Math.round(layout.contrast[output] * share));
    }
    groups.push(...inGroups(driver.contrast(levels, layout.panel)));
  }
  if (names.has('gamma') && driver.gamma) groups.push(driver.gamma(settings.gamma));
  if (names.has('invert')) groups.push([driver.invert(settings.invert)]);
  return groups;
}

/** Each command alone, except those that the chip must get one after another. */
function inGroups(commands: readonly Command[]): Command[][] {
  const groups: Command[][] = [];
  for (const [at, command] of commands.entries()) {
    if (commands[at - 1]?.entry.followedBy === command.entry.name) groups.at(-1)?.push(command);
    else groups.push([command]);
  }
  return groups;
}

function overlay<T extends object>(present: T, changes: Partial<T>): T {
  requireKnownKeys(changes, Object.keys(present));
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return { ...present, ...Object.fromEntries(given) };
}
