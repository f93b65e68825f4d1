// A line that never moves loses bits, so nothing can be undone. The words must show it alone.
import { isParallel, wordWidth } from '../../bus/buses.js';
import type { BusEvent, WordsEvent } from '../../bus/events.js';
import { RESERVED_CONTROL_BITS, unframeI2c } from '../../bus/i2c.js';
import { hex } from '../../common/format.js';
import { opcodeTable, type Chip } from '../../profile/chip.js';
import type { BusFault } from './fault.js';
import { makesSense } from './proof.js';
import { addressOf, bestSense, senseOf, type Sample, type Sense } from './sense.js';

/** The shortest set-up is longer than this. */
const LEAST_WORDS = 16;
const LEAST_COMMAND_WORDS = 3;
/** A driver for another chip has fewer unknown commands than this in its set-up. */
const LEAST_SENSELESS_WORDS = 64;
const COMMAND_WORDS_TO_JUDGE = 2 ** 14;
/** Few enough to end before the first pixels. */
const SET_UP_WORDS = 24;
const LEAST_FIT_OF_SET_UP = 0.6;
const CHECK = 'Check its wire and its probe';

/** Looks for an SDIN or a D/C# that stays at one level through a sample. */
export function findStuckLine(chips: readonly Chip[], given: Sample): BusFault | undefined {
  const isI2c = given.bus === 'i2c';
  const sample = isI2c ? unframed(given) : given;
  const runs = sample.events.filter(isRun);
  if (countWords(runs) < LEAST_WORDS) return undefined;
  // A capture may begin among pixels. Only what follows a reset must begin with commands.
  const reset = sample.events.findIndex(({ type }) => type === 'reset');
  const followsReset = reset >= 0 && countWords(sample.events.slice(reset)) >= LEAST_WORDS;
  const stuckData = isI2c ? undefined : findStuckData(sample, runs, followsReset);
  if (stuckData || hasBothLevels(sample)) return stuckData;

  const setUp = bestOfSetUp(chips, sample, runs);
  const chip = makesSense(setUp) ? setUp.chip : undefined;
  const [line, fix] =
    sample.bus === 'spi3'
      ? ['The D/C# bit', 'Send it before each byte: 0 for a command and 1 for data']
      : ['D/C#', `${CHECK}, that the firmware drives that pin, and that the pin is an output`];
  if (runs[0].type === 'data') {
    if (!chip && !followsReset) return undefined;
    if (isI2c) return oneControlByte('40h, so the chip takes no byte as a command', chip);
    const message = `${line} is never low, so the chip takes no byte as a command, and the display stays dark. ${fix}.`;
    return stuckLine(message, chip);
  }
  // Drawing commands for another chip are senseless too, but then so is the set-up.
  if (followsReset && setUp.fit < LEAST_FIT_OF_SET_UP) return undefined;
  if (!chips.every((each) => isSenseless(each, sample))) return undefined;
  if (isI2c) return oneControlByte('00h or 80h, so the chip takes pixels for commands', chip);
  const message = `${line} is never high, so the chip takes pixels for commands, and the display stays dark or shows noise. ${fix}.`;
  return stuckLine(message, chip);
}

/** Tells whether a sample holds both commands and data. */
export function hasBothLevels({ events }: Sample): boolean {
  const first = events.find(isRun);
  return events.some((event) => isRun(event) && event.type !== first?.type);
}

function stuckLine(message: string, chip?: Chip): BusFault {
  return { finding: { code: 'stuck-line', severity: 'error', subject: 'bus', message }, chip };
}

/** On I²C the control byte does what D/C# does on the other buses. */
function oneControlByte(which: string, chip: Chip | undefined): BusFault {
  const message = `Every I²C write has the control byte ${which}, and the display stays dark or shows noise. Send 00h before commands and 40h before pixels.`;
  return {
    finding: { code: 'bad-control-byte', severity: 'error', subject: 'bus', message },
    chip,
  };
}

/** The display's words without their framing, or none if a write lacks its control byte. */
function unframed(sample: Sample): Sample {
  const address = addressOf(sample);
  const events = sample.events.flatMap((event): BusEvent[] => {
    if (event.type !== 'i2c') return [event];
    return event.address === address ? [...unframeI2c(event.bytes)] : [];
  });
  const isBroken = (event: BusEvent): boolean =>
    event.type === 'i2c' &&
    event.address === address &&
    (event.bytes[0] & RESERVED_CONTROL_BITS) !== 0;
  return { ...sample, events: sample.events.some(isBroken) ? [] : events };
}

function findStuckData(
  { bus }: Sample,
  runs: readonly WordsEvent[],
  followsReset: boolean,
): BusFault | undefined {
  const [first] = runs[0].words;
  const isIdleLevel = first === 0 || first === 2 ** wordWidth(bus) - 1;
  if (!isIdleLevel || runs.some(({ words }) => words.some((word) => word !== first)))
    return undefined;
  const commands = runs.filter(({ type }) => type === 'command');
  if (countWords(commands) < LEAST_COMMAND_WORDS && !followsReset) return undefined;
  const level = first === 0 ? 'low' : 'high';
  const [what, fix] = isParallel(bus)
    ? [`The data lines stay ${level}`, 'Check their wires and probes, and that they are outputs']
    : [`SDIN (MOSI) stays ${level}`, `${CHECK}: it belongs on the host's MOSI pin, not on MISO`];
  const message = `${what} and never ${isParallel(bus) ? 'change' : 'changes'}, so every word is ${hex(first)} and the display stays dark. ${fix}.`;
  return stuckLine(message);
}

/** Drawing commands alone are fine. Pixels that are taken for commands are mostly senseless. */
function isSenseless(chip: Chip, sample: Sample): boolean {
  return senseOf(chip, sample, COMMAND_WORDS_TO_JUDGE).senselessWords >= LEAST_SENSELESS_WORDS;
}

/** Reads the first words as a set-up, at the D/C# levels that each chip's table gives them. */
function bestOfSetUp(chips: readonly Chip[], { bus }: Sample, runs: readonly WordsEvent[]): Sense {
  const words = runs
    .slice(0, SET_UP_WORDS)
    .flatMap((run) => [...run.words.subarray(0, SET_UP_WORDS)])
    .slice(0, SET_UP_WORDS);
  const senses = chips.map((chip) => {
    const table = opcodeTable(chip);
    const events: WordsEvent[] = [];
    for (let at = 0; at < words.length;) {
      const opcode = words[at++] & 0xff;
      const parameters = words.slice(at, (at += table[opcode]?.parameterCount ?? 0));
      events.push({ type: 'command', words: Uint8Array.of(opcode) });
      events.push({ type: chip.parameters, words: Uint8Array.from(parameters) });
    }
    return bestSense([chip], { bus, events });
  });
  return senses.reduce((best, sense) => (sense.fit > best.fit ? sense : best));
}

function isRun(event: BusEvent): event is WordsEvent {
  return (event.type === 'command' || event.type === 'data') && event.words.length > 0;
}

function countWords(events: readonly BusEvent[]): number {
  return events.reduce((sum, event) => sum + (isRun(event) ? event.words.length : 0), 0);
}
