import {
  action,
  setting,
  type CommandSpec,
  type NoFields,
  type Origin,
  type Setting,
} from '../../profile/command.js';
import {
  choiceField,
  numberField,
  type ChoiceField,
  type NumberField,
  type NumberShape,
} from '../../profile/fields.js';
import { withOutput, type Output, type Registers } from '../../profile/registers.js';

/** What the panel shows: RAM, RAM inverted, or the same everywhere. */
export type DisplayMode = 'normal' | 'allOn' | 'allOff' | 'inverse';

type Level = { level: NumberField };

const POWER_TITLES = { on: 'Display on', off: 'Display off', dim: 'Display on, dimmed' };

/** Switches the display. */
export function powerCommand(power: Registers['power'], origin: Origin): CommandSpec<NoFields> {
  return action({ ...origin, title: POWER_TITLES[power], fields: {}, effect: () => ({ power }) });
}

/** Four opcodes in a row, in the chip's own order. */
export function displayModeCommand(
  modes: Record<DisplayMode, number>,
  origin: Origin,
): Setting<{ mode: ChoiceField<DisplayMode> }> {
  return setting({
    ...origin,
    title: 'Display mode',
    fields: { mode: choiceField(0, modes, { bits: 2 }) },
    reset: { mode: 'normal' },
    effect: ({ mode }) => ({
      force: mode === 'allOn' ? 'on' : mode === 'allOff' ? 'off' : 'none',
      inverse: mode === 'inverse',
    }),
  });
}

/** A setting of one number, such as a voltage, that leaves the modelled picture as it is. */
export function levelCommand(
  title: string,
  shape: NumberShape & { reset: number },
  origin: Origin,
): Setting<Level> {
  return setting({
    ...origin,
    title,
    fields: { level: numberField(1, shape) },
    reset: { level: shape.reset },
  });
}

/** The contrast of one output. */
export function contrastCommand(output: Output, origin: Origin): Setting<Level> {
  return {
    ...levelCommand(`Contrast ${'ABC'[output]}`, { reset: 0x80 }, origin),
    effect: ({ level }, { contrast }) => ({ contrast: withOutput(contrast, output, level) }),
  };
}

/** The contrast of all three outputs at once. */
export function jointContrastCommand(
  reset: number,
  origin: Origin,
): Setting<Record<'a' | 'b' | 'c', NumberField>> {
  return setting({
    ...origin,
    title: 'Contrast',
    fields: { a: numberField(1), b: numberField(2), c: numberField(3) },
    reset: { a: reset, b: reset, c: reset },
    effect: ({ a, b, c }) => ({ contrast: [a, b, c] }),
  });
}

/** Scales every output's current by (level + 1) / 16. */
export function masterCurrentCommand(origin: Origin): Setting<Level> {
  return {
    ...levelCommand('Master current', { max: 15, reset: 15 }, origin),
    effect: ({ level }) => ({ masterCurrent: level }),
  };
}
