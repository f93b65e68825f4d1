// What the SSD1357, the SSD1333 and their relatives share: parameters with D/C# high, RAM that a
// command opens, and a grey table for each output.
import type { Chip, Lookalike } from '../profile/chip.js';
import type { Command, CommandBuilder } from '../profile/command.js';
import { separateGamma } from './commands/grey.js';
import { pseudo262kFormats } from './pixel-formats.js';
import { windowedRecipes } from './windowed-recipes.js';

/** The settings that the driver sends with their reset values, in this order. */
const SETUP = [
  'remap',
  'multiplex',
  'displayOffset',
  'startLine',
  'displayMode',
  'displayClock',
  'phaseLengths',
  'secondPrecharge',
  'linearGreyTable',
  'prechargeVoltage',
  'vcomh',
  'contrast',
  'masterCurrent',
] as const;

/** The commands that such a chip has, under their usual names. */
type GatedCommands = Parameters<typeof windowedRecipes>[0] &
  Parameters<typeof separateGamma>[0] &
  Record<(typeof SETUP)[number], () => Command> & {
    readonly lock: CommandBuilder<{ locked: boolean }>;
    readonly contrast: CommandBuilder<Record<'a' | 'b' | 'c', number>>;
  };

const TFT_CONTROLLERS: Lookalike = {
  name: 'ST7735 and other TFT controllers',
  opcodes: [0x2a, 0x2b, 0x2c, 0x36, 0x3a],
  advice: 'Here the window is 15h and 75h with one byte for each address, and pixels follow 5Ch.',
};

/** The keys of a profile that are the same on each such chip, with RAM of `size` by `size`. */
export function gatedColorChip(
  commands: GatedCommands,
  size: number,
  lookalikes: readonly Lookalike[] = [],
): Pick<Chip, 'parameters' | 'ram' | 'pixelFormats' | 'driver' | 'lookalikes'> {
  return {
    parameters: 'data',
    ram: { columns: size, rows: size, layout: 'pixels', gated: true, mirrorAt: 'write' },
    pixelFormats: pseudo262kFormats(),
    driver: {
      ...windowedRecipes(commands),
      unlock: commands.lock({ locked: false }),
      setup: SETUP.map((name) => commands[name]()),
      contrast: ([a, b, c]) => [commands.contrast({ a, b, c })],
      gamma: separateGamma(commands),
    },
    lookalikes: [...lookalikes, TFT_CONTROLLERS],
  };
}
