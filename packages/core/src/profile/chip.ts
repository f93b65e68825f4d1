import type { Bus } from '../bus/buses.js';
import type { BusTiming } from '../bus/timing.js';
import { OledError } from '../common/errors.js';
import type { PixelFormat } from './pixel-format.js';
import type { DriveRule, RowRule, ZoneRule } from './scan-rules.js';
import { hex } from '../common/format.js';
import type { CommandEntry, CommandSet } from './command.js';
import type { Electrical } from './electrical.js';
import type { Panel } from './panel.js';
import type { DriverRecipes } from './recipes.js';
import type { Registers } from './registers.js';
import type { ChipState } from './state.js';

/** The shape of a chip's display RAM. */
export interface RamShape {
  readonly columns: number;
  /** Rows of pixels, which is also the number of COM pins. */
  readonly rows: number;
  /** `pixels`: a word for each pixel. `pages`: a byte for eight rows of a column. */
  readonly layout: 'pixels' | 'pages';
  /** With `pixels`, the bits of outputs A, B and C in a word, lowest first. The default is 5, 6, 5. */
  readonly levelBits?: readonly number[];
  /** Whether a command must open RAM before each run of pixels. */
  readonly gated: boolean;
  /** Whether column remap acts as RAM is written or as it is scanned. */
  readonly mirrorAt: 'write' | 'scan';
  /** Whether the datasheet says so. If not, a remap over a drawn picture is reported as unproven. */
  readonly isMirrorDocumented?: boolean;
}

/** How a chip turns RAM into light. */
export interface ScanParts {
  readonly rows: RowRule;
  readonly drive: DriveRule;
  /** For chips that drive parts of the matrix differently. */
  readonly zone?: ZoneRule;
  /** The oscillator's typical frequency, and the setting at which the datasheet gives it. */
  readonly oscillator: { readonly hz: number; readonly level: number };
  /** Display clocks in each row after phases 1 and 2. */
  driveClocks(state: ChipState): number;
  /** Whether the chip has an FR output. */
  readonly hasFramePin: boolean;
}

/** The times of the power-on and power-off sequences, in ns. */
export interface PowerTiming {
  /** From a stable VDD to the reset pulse. */
  readonly beforeReset: number;
  /** From the reset pulse to the moment when the chip is ready. */
  readonly resetRecovery: number;
  /** From a stable VDD to the first command. */
  readonly beforeCommands: number;
  /** From display-on to the start of the outputs. */
  readonly outputsOn: number;
  /** From VCC off to VDD off. */
  readonly vccOff: number;
}

/** A behaviour that no source settles, and what the model does about it. */
export interface Assumption {
  readonly name: string;
  readonly text: string;
}

/** A controller outside oledkit whose drivers are run on this chip by mistake. */
export interface Lookalike {
  readonly name: string;
  /** Opcodes that it has and this chip lacks. */
  readonly opcodes: readonly number[];
  /** What to do instead. */
  readonly advice: string;
}

/** One description of a chip, which gives its driver, its emulator and its reference page. */
export interface Chip<Commands extends CommandSet = CommandSet> {
  /** In lower case, as in a bus log's header. */
  readonly name: string;
  readonly description: string;
  /** Typed builders for every command. */
  readonly commands: Commands;
  /** The D/C# level of parameters: `command` is low and `data` is high. */
  readonly parameters: 'command' | 'data';
  readonly ram: RamShape;
  /** Every colour depth at every bus width. */
  readonly pixelFormats: readonly PixelFormat[];
  readonly scan: ScanParts;
  /** The buses that it has, with their AC tables. */
  readonly buses: Readonly<Partial<Record<Bus, BusTiming>>>;
  readonly power: PowerTiming;
  /** Without these figures, the emulator estimates no current. */
  readonly electrical?: Electrical;
  /** The status byte, where its bits are known. */
  status?(registers: Readonly<Registers>): number;
  /** Whether, on SPI, a NOP must follow pixels before CS# rises. */
  readonly needsNopAfterData?: boolean;
  readonly driver: DriverRecipes;
  /** The first is the default. */
  readonly panels: readonly Panel[];
  readonly assumptions: readonly Assumption[];
  /** What is unknown, and so left out of the model. */
  readonly unknowns: readonly string[];
  readonly lookalikes?: readonly Lookalike[];
  /** Chips with nearly the same commands, by name. Traffic that suits one as well is taken as its. */
  readonly yieldsTo?: readonly string[];
}

/** A chip's name as its maker writes it. */
export function chipLabel(chip: Chip): string {
  return chip.name.toUpperCase();
}

/** Rows of pixels that share one RAM address. */
export function rowsPerAddress(ram: RamShape): number {
  return ram.layout === 'pages' ? 8 : 1;
}

/** Every opcode that starts a command. */
export function opcodesOf(entry: CommandEntry): number[] {
  let opcodes = [entry.opcode, ...(entry.aliases ?? [])];
  for (const field of Object.values(entry.fields)) {
    if (field.byte !== 0) continue;
    const patterns =
      field.kind === 'choice'
        ? [...Object.values(field.options), ...Object.keys(field.aliases ?? {}).map(Number)]
        : [...Array(2 ** field.bits).keys()];
    opcodes = opcodes.flatMap((opcode) => patterns.map((bits) => opcode | (bits << field.shift)));
  }
  return opcodes;
}

/** Kept, as the search for pins and for faults of the bus reads with each chip hundreds of times. */
const opcodeTables = new WeakMap<Chip['commands'], readonly (CommandEntry | undefined)[]>();

/** A chip's commands by opcode. */
export function opcodeTable(chip: Chip): (CommandEntry | undefined)[] {
  const table = opcodeTables.get(chip.commands) ?? buildOpcodeTable(chip);
  opcodeTables.set(chip.commands, table);
  return table.slice();
}

function buildOpcodeTable(chip: Chip): (CommandEntry | undefined)[] {
  const table = new Array<CommandEntry | undefined>(256).fill(undefined);
  for (const { entry } of Object.values(chip.commands)) {
    for (const opcode of opcodesOf(entry)) {
      const other = table[opcode];
      if (other) {
        throw new OledError(
          'bad-argument',
          `${chip.name}: ${other.name} and ${entry.name} both use opcode ${hex(opcode)}`,
        );
      }
      table[opcode] = entry;
    }
  }
  return table;
}
