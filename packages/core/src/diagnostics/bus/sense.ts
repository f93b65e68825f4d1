// How much sense one reading of some traffic makes to a chip. Readings are compared by it.
import { I2C_ADDRESSES, wordWidth, type Bus } from '../../bus/buses.js';
import type { BusEvent, I2cEvent, WordsEvent } from '../../bus/events.js';
import { RESERVED_CONTROL_BITS, unframeI2c } from '../../bus/i2c.js';
import type { Chip } from '../../profile/chip.js';
import type { Command, CommandEntry } from '../../profile/command.js';
import { areaHeight, areaWidth } from '../../profile/drawing.js';
import type { PixelCodec } from '../../profile/pixel-format.js';
import { windowOf, type Registers } from '../../profile/registers.js';
import { BAD_VALUE, MISREAD, Scorer, type Score } from '../scorer.js';

/** The start of some traffic, or a stretch of it. */
export interface Sample {
  readonly bus: Bus;
  readonly events: readonly BusEvent[];
  /** The display's I²C address. By default, the first of its two that is written to. */
  readonly address?: number;
}

/** The pixel words between two commands. */
export interface PixelRun {
  words: number;
  /** The length of each I²C write that carried them, its control byte included. */
  readonly writes: number[];
  /** The address that was last sent. */
  readonly column: number;
  readonly row: number;
  /** The words that the window holds, and its rows. */
  readonly room: number;
  readonly rows: number;
  /** Whether the window ends at RAM's last column, as one does that serves as a cursor. */
  readonly isOpenEnded: boolean;
  /** Whether an address command came since the run before. */
  readonly isAddressed: boolean;
  /** Whether it fills its window, or is as wide as a panel. Undefined while it goes on. */
  isFull?: boolean;
}

/** What a chip makes of a sample. */
export interface Sense extends Score {
  readonly chip: Chip;
  readonly commandWords: number;
  /** How often D/C# differs from one word to the next. */
  readonly levelChanges: number;
  /** Opcodes that are unknown, and address commands that are replaced before they are used. */
  readonly senselessWords: number;
  readonly runs: readonly PixelRun[];
  /** The addressed runs that are full, or long and still going at the end. */
  readonly fullRuns: number;
  /** Whether it holds a set-up, as opposed to drawing alone. */
  readonly setsUp: boolean;
  /** Which of the commands that switch the display off and on it holds. */
  readonly switches: readonly Command[];
}

/** A set-up and some drawing. More would cost time, and tell nothing new. */
const COMMAND_WORDS_TO_JUDGE = 1024;
const ADDRESSED_RUN = 2;
const FULL_RUN = 1;
const DRAWING = 1;
const LONG_RUN_WORDS = 256;
/** Drawing alone sends fewer of the set-up's commands: a window, perhaps the contrasts. */
const LEAST_SETTINGS = 8;

/** Reads a sample as a chip would, up to a number of command words. */
export function senseOf(chip: Chip, sample: Sample, limit = COMMAND_WORDS_TO_JUDGE): Sense {
  const reader = new SenseReader(chip, sample.bus, limit);
  const address = addressOf(sample);
  for (const event of sample.events) {
    if (event.type !== 'i2c' || event.address === address) reader.read(event);
    if (reader.commandWords >= limit) break;
  }
  return reader.sense();
}

/** The sense of a sample to the chip that it suits best. `chips` is not empty. */
export function bestSense(chips: readonly Chip[], sample: Sample): Sense {
  const senses = chips.map((chip) => senseOf(chip, sample));
  return senses.reduce((best, sense) => (sense.fit > best.fit ? sense : best));
}

/** Where the display is on the I²C bus, if anything in the sample is for it. */
export function addressOf({ address, events }: Sample): number | undefined {
  const isForDisplay = (event: BusEvent): event is I2cEvent =>
    event.type === 'i2c' && event.bytes.length > 0 && I2C_ADDRESSES.includes(event.address);
  return address ?? events.find(isForDisplay)?.address;
}

/** Adds to the evidence of the command table that of how addresses and pixels go together. */
class SenseReader extends Scorer {
  commandWords = 0;
  private senselessWords = 0;
  private levelChanges = -1;
  private level: WordsEvent['type'] | undefined;
  private readonly runs: PixelRun[] = [];
  private run: PixelRun | undefined;
  /** The formats that the run may be in, and the pixels that its window holds. */
  private codecs: readonly PixelCodec[] = [];
  private area = 0;
  private followsReset = false;
  private isDepthKnown = false;
  private writeLength: number | undefined;
  /** The address commands that no pixel or drawing has used yet. */
  private readonly unused = new Set<CommandEntry>();

  constructor(
    chip: Chip,
    private readonly bus: Bus,
    private readonly limit: number,
  ) {
    super(chip);
  }

  read(event: BusEvent): void {
    if (event.type === 'command' || event.type === 'data') this.readWords(event);
    else if (event.type === 'i2c') this.readWrite(event.bytes);
    else if (event.type === 'finding' && event.finding.code === 'partial-word')
      this.weigh('partial word', MISREAD);
    else if (event.type === 'reset') {
      this.run = undefined;
      this.unused.clear();
      this.followsReset = this.isDepthKnown = true;
      this.reset();
    }
  }

  sense(): Sense {
    const { chip, commandWords, senselessWords, levelChanges, runs } = this;
    const { setup, on, off } = chip.driver;
    const wasSent = ({ entry }: Command): boolean => this.state.sent.has(entry.name);
    const switches = [on, off].filter(wasSent);
    const setsUp = setup.filter(wasSent).length >= LEAST_SETTINGS || switches.length === 2;
    const fullRuns = runs.filter(
      ({ isAddressed, isFull, words, room }) =>
        isAddressed && (isFull ?? (words === room || (words >= LONG_RUN_WORDS && words < room))),
    ).length;
    return {
      ...this.score(),
      chip,
      commandWords,
      senselessWords,
      levelChanges,
      runs,
      fullRuns,
      setsUp,
      switches,
    };
  }

  override beginCommand(opcode: number, entry: CommandEntry | undefined): void {
    this.endRun();
    super.beginCommand(opcode, entry);
  }

  protected override takeUnknown(opcode: number): void {
    this.senselessWords++;
    // A sample may begin in the middle of a command.
    if (this.followsReset || this.state.sent.size > 0) super.takeUnknown(opcode);
  }

  protected override takeEffect(entry: CommandEntry, effect: Partial<Registers>): void {
    this.isDepthKnown ||= 'colorDepth' in effect;
    if (entry.draw) {
      this.unused.clear();
      this.weigh('drawing', DRAWING);
    }
    if (!('column' in effect || 'row' in effect)) return;
    if (!this.unused.has(entry)) return void this.unused.add(entry);
    this.weigh(`unused ${entry.name}`, BAD_VALUE);
    this.senselessWords++;
  }

  protected override takePixels(count: number): void {
    if (this.chip.ram.gated && this.state.registers.access !== 'write') return;
    const run = (this.run ??= this.beginRun());
    run.words += count;
    if (this.writeLength !== undefined) run.writes.push(this.writeLength);
  }

  private readWords({ type, words }: WordsEvent): void {
    const taken = type === 'command' ? words.subarray(0, this.limit - this.commandWords) : words;
    if (type === 'command') this.commandWords += taken.length;
    if (type !== this.level) this.levelChanges++;
    this.level = type;
    this.take({ type, words: taken }, false);
  }

  private readWrite(bytes: Uint8Array): void {
    this.writeLength = bytes.length;
    for (const run of unframeI2c(bytes)) {
      if (run.control & RESERVED_CONTROL_BITS) this.weigh('control byte', MISREAD);
      this.readWords(run);
    }
    this.writeLength = undefined;
  }

  private beginRun(): PixelRun {
    const { chip, state, unused } = this;
    const { registers } = state;
    const formats = chip.pixelFormats.filter(({ width }) => width === wordWidth(this.bus));
    const inForce = formats.filter(({ depth }) => depth === registers.colorDepth);
    const rows = areaHeight(windowOf(registers));
    this.codecs = (this.isDepthKnown ? inForce : formats).map(({ codec }) => codec);
    this.area = areaWidth(registers) * rows;
    const run = {
      words: 0,
      writes: [],
      column: registers.column,
      row: registers.row,
      room: inForce.length > 0 ? wordsFor(this.area, inForce[0].codec) : this.area,
      rows,
      isOpenEnded: registers.columnEnd === chip.ram.columns - 1,
      isAddressed: unused.size > 0,
    };
    if (run.isAddressed) this.weigh('addressed pixels', ADDRESSED_RUN);
    this.runs.push(run);
    unused.clear();
    return run;
  }

  private endRun(): void {
    const { run, chip, codecs, area } = this;
    if (!run) return;
    this.run = undefined;
    const isPanelWide = chip.panels.some(({ width }) => width === run.words);
    const fills = codecs.some((codec) => run.words === wordsFor(area, codec));
    run.isFull = fills || (chip.ram.layout === 'pages' && isPanelWide);
    if (!run.isAddressed) return;
    if (run.isFull) this.weigh('full window', FULL_RUN);
    else if (codecs.every(({ words }) => run.words % words !== 0))
      this.weigh('part of a pixel', BAD_VALUE);
  }
}

function wordsFor(pixelCount: number, { words, pixels }: PixelCodec): number {
  return Math.ceil(pixelCount / pixels) * words;
}
