// The faults that words alone can show, in a bus log or a plain emulator as well as a capture.
import { isParallel, isSpi, wordWidth, type Bus } from '../../bus/buses.js';
import type { BusEvent, WordsEvent } from '../../bus/events.js';
import type { Chip } from '../../profile/chip.js';
import { controlByteSuspects } from './control-bytes.js';
import { findCutWrite } from './cut-write.js';
import { busError, type BusFault } from './fault.js';
import { isInDoubt, prove, type Proof, type Suspect } from './proof.js';
import { bestSense, senseOf, type Sample, type Sense } from './sense.js';
import { findStuckLine, hasBothLevels } from './stuck-line.js';
import { dropPadding, invertLevel, onWords, reverseBits, reverseNineBits } from './undo-words.js';
import { WordSample } from './word-sample.js';

/** Where D/C# never moves, more senseless words than this are pixels, and the line is stuck. */
const MOST_QUIRKS = 8;
/** Fewer padding bytes than this may be parameters that happen to be alike. */
const LEAST_PADDED_WORDS = 6;
/** A set-up and the first windows. */
const FIRST_COMMAND_WORDS = 128;
/** Traffic that fits another chip this well came over a sound bus. */
const FIT_OF_OTHER_CHIP = 0.8;

/**
 * Looks for a fault of the bus in the first words of some traffic, which is for one of `chips`.
 * There is none if the words are simply for one of `otherChips`.
 */
export function findWordFault(
  chips: readonly Chip[],
  traffic: Sample,
  otherChips: readonly Chip[] = [],
): BusFault | undefined {
  const start = new WordSample();
  for (const event of traffic.events) start.add(event);
  return chips.length > 0
    ? judgeWords(chips, { ...traffic, events: start.events }, otherChips)
    : undefined;
}

/** As `findWordFault`, for a sample that is bounded already. */
export function judgeWords(
  chips: readonly Chip[],
  given: Sample,
  otherChips: readonly Chip[],
): BusFault | undefined {
  const sample = { ...given, bus: isOverI2c(given) ? 'i2c' : given.bus };
  const plain = bestSense(chips, sample);
  const fault =
    proveWordFault(chips, sample, plain)?.fault ??
    findStuckLine(chips, sample) ??
    findCutWrite(plain);
  if (!fault || sample.bus === 'i2c') return fault;
  const others = otherChips.filter((other) => chips.every(({ name }) => name !== other.name));
  // A twin of the chip reads the words in the same way, and so explains nothing.
  const fits = others.map((other) => senseOf(other, sample).fit);
  return fits.some((fit) => fit >= FIT_OF_OTHER_CHIP && fit !== plain.fit) ? undefined : fault;
}

/**
 * Whether the start of some traffic rules out every fault of the words, which would have spoiled
 * it too. On I²C it cannot, as only a long write may be split or cut.
 */
export function rulesOutWordFaults(chip: Chip, start: Sample): boolean {
  if (isOverI2c(start) || !hasBothLevels(start)) return false;
  if ([...paddingSuspects(start)].length > 0) return false;
  const sense = senseOf(chip, start, FIRST_COMMAND_WORDS);
  return sense.commandWords >= FIRST_COMMAND_WORDS && !isInDoubt(sense);
}

function isOverI2c({ bus, events }: Sample): boolean {
  return bus === 'i2c' || events.some(({ type }) => type === 'i2c');
}

/** Tries the faults that can be undone on words. */
export function proveWordFault(
  chips: readonly Chip[],
  sample: Sample,
  plain: Sense,
): Proof | undefined {
  const suspects = sample.bus === 'i2c' ? controlByteSuspects(sample) : suspectsOf(sample);
  return prove(suspects, plain, ({ undoWords }) =>
    bestSense(chips, {
      ...sample,
      events: sample.events.flatMap(undoWords?.() ?? ((same) => [same])),
    }),
  );
}

function* suspectsOf(sample: Sample): Generator<Suspect> {
  const { bus } = sample;
  yield {
    finding: busError('inverted-line', describeInvertedDc(bus)),
    undoWords: () => onWords(invertLevel),
    requires: ({ senselessWords }) => senselessWords <= MOST_QUIRKS || hasBothLevels(sample),
  };
  const finding = busError('bit-order', describeBitOrder(bus));
  yield { finding, undoWords: () => onWords((run) => reverseBits(run, wordWidth(bus))) };
  if (bus === 'spi3') yield { finding, undoWords: () => onWords(reverseNineBits) };
  if (isSpi(bus)) yield* paddingSuspects(sample);
}

function describeInvertedDc(bus: Bus): string {
  const what = bus === 'spi3' ? 'The D/C# bit' : 'D/C#';
  return `${what} is inverted: commands arrive as pixels and pixels as commands, so the display stays dark or shows noise. Make it low for a command and high for data.`;
}

function describeBitOrder(bus: Bus): string {
  const result = 'so the chip gets other commands, and the display stays dark or shows noise';
  return isParallel(bus)
    ? `The data lines are in reverse order, ${result}. Wire bit 0 to D0, or if only the probes are reversed, put those right.`
    : `Each byte is sent with its lowest bit first, ${result}. Set the SPI bit order to MSB first.`;
}

/** A port that is set to 16 bits sends each byte with a constant one before or after it. */
function* paddingSuspects({ events }: Sample): Generator<Suspect> {
  for (const place of [0, 1]) {
    const padding = paddingOf(events, 'command', place);
    const isMeant = (event: BusEvent): boolean =>
      event.type === 'command' && event.words.some((word) => word !== padding);
    // With nothing but padding, SDIN is stuck.
    if (padding === undefined || !events.some(isMeant)) continue;
    const message = `Every other byte is ${padding === 0 ? '00h' : 'FFh'}: the SPI port sends each byte in a 16-bit frame, so the chip takes the padding for commands and parameters, and the display stays dark or shows noise. Set the port to 8-bit frames, and write to it a byte at a time.`;
    // Pixels may go as true 16-bit words, beside padded commands.
    const isDataPadded = paddingOf(events, 'data', place) === padding;
    yield {
      finding: busError('word-size', message),
      undoWords: () => dropPadding(place, isDataPadded),
      hasSign: true,
    };
  }
}

/** The byte that stands at one place of every pair of one type, if it is all zeros or all ones. */
function paddingOf(
  events: readonly BusEvent[],
  type: WordsEvent['type'],
  place: number,
): number | undefined {
  let [padding, count, index] = [-1, 0, 0];
  for (const event of events) {
    if (event.type !== 'command' && event.type !== 'data') continue;
    if (event.type !== type) {
      index = 0;
      continue;
    }
    for (const word of event.words) {
      if (index++ % 2 !== place) continue;
      if (count++ === 0) padding = word;
      if (word !== padding) return undefined;
    }
  }
  return count >= LEAST_PADDED_WORDS && (padding === 0 || padding === 0xff) ? padding : undefined;
}
