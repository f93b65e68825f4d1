// The faults that only pin levels can show: what each looks like, and its wording.
import { cyclesPerWord, isSpi } from '../../bus/buses.js';
import { PIN } from '../../bus/pins/levels.js';
import { BitCounter } from './bit-counter.js';
import { busError } from './fault.js';
import { betterOf, makesSense, prove, type Proof, type Suspect } from './proof.js';
import type { Stretch } from './stretch.js';
import {
  delayDc,
  dropFirstClock,
  dropLastClock,
  mapLevels,
  steadyData,
  swapPins,
  type DcDelay,
} from './undo-levels.js';

/** Fewer signs than this may be a glitch, or pins being set up. */
export const LEAST_SIGNS = 8;
const LEAST_LONG_SELECTIONS = 3;
/** A host resets its display once or twice. */
const MOST_RESET_EDGES = 16;
const DATA_CHANGES_ON_CLOCKS = 32;
/** A port's shift register and its FIFO hold this many bytes, or the whole transfer. */
const DC_DELAYS: readonly DcDelay[] = [0, 'selection', 'burst before', 'burst', 1, 2, 3, 4];

/**
 * Tries the faults of pins on a stretch. `isWiredWell` says that earlier traffic made sense, so
 * that no line is crossed or inverted.
 */
export function provePinFault(stretch: Stretch, isWiredWell: boolean): Proof | undefined {
  const suspects = [
    ...(isWiredWell ? [] : [...crossedLines(stretch), ...invertedReset(stretch)]),
    ...(isSpi(stretch.options.bus)
      ? [...wrongMode(stretch), ...extraClocks(stretch), ...earlyDc(stretch)]
      : []),
  ];
  const proof = prove(suspects, stretch.plain, ({ undoLevels }) => stretch.senseWith(undoLevels));
  return proof ?? proveModeByTiming(stretch);
}

function* crossedLines(stretch: Stretch): Generator<Suspect> {
  const { signs, plain } = stretch;
  // The middle of a frame, in a capture that begins late.
  const isOnlyPixels = plain.commandWords === 0 && plain.runs.length > 0;
  const isClocked = !isSpi(stretch.options.bus) || couldBeSpi(stretch, (pin) => pin);
  if (isOnlyPixels && isClocked && signs.ignoredClocks === 0) return;
  const lines = linesOf(stretch);
  for (const [index, [firstName, first]] of lines.entries()) {
    for (const [secondName, second] of lines.slice(index + 1)) {
      const swap = (levels: number): number => swapPins(levels, first, second);
      if (isSpi(stretch.options.bus) && !couldBeSpi(stretch, swap)) continue;
      // Crossed with D/C#, CS# is high for every pixel, while the commands may all arrive.
      const losesPixels = first === PIN.dc && second === PIN.cs && plain.runs.length === 0;
      const message = `${firstName} and ${secondName} are exchanged, so the display stays dark or shows noise. Exchange their wires, or their pin numbers in the firmware. If the display works, it is the probes or their names that are crossed.`;
      yield {
        finding: busError('swapped-lines', message),
        undoLevels: (next) => mapLevels(next, swap),
        hasSign: losesPixels && signs.ignoredClocks >= LEAST_SIGNS,
      };
    }
  }
}

function linesOf(stretch: Stretch): (readonly [name: string, pin: number])[] {
  const { bus } = stretch.options;
  const lines = [
    ['SCL', PIN.scl, bus === 'i2c'],
    ['SDA', PIN.sda, bus === 'i2c'],
    ['SCLK', PIN.sclk, isSpi(bus)],
    ['SDIN (MOSI)', PIN.sdin, isSpi(bus)],
    ['WR#', PIN.wr, bus.startsWith('8080')],
    ['E', PIN.e, bus.startsWith('6800')],
    ['D/C#', PIN.dc, bus !== 'spi3' && bus !== 'i2c'],
    ['CS#', PIN.cs, bus !== 'i2c' && stretch.has('cs')],
    ['RES#', PIN.res, stretch.has('res')],
  ] as const;
  return lines.filter(([, , isThere]) => isThere).map(([name, pin]) => [name, pin]);
}

/** SCLK is the busiest line of SPI, and RES# hardly moves. */
function couldBeSpi(stretch: Stretch, swap: (pin: number) => number): boolean {
  const { edges } = stretch.signs;
  const byPin = new Map(
    Object.entries(edges).map(([line, count]) => [PIN[line as keyof typeof edges], count]),
  );
  const edgesOf = (pin: number): number => byPin.get(swap(pin)) ?? 0;
  const isResetQuiet = !stretch.has('res') || edgesOf(PIN.res) <= MOST_RESET_EDGES;
  return isResetQuiet && edgesOf(PIN.sclk) === Math.max(...Object.values(edges));
}

function* invertedReset(stretch: Stretch): Generator<Suspect> {
  if (!stretch.has('res') || stretch.plain.commandWords > 0 || stretch.plain.runs.length > 0)
    return;
  if (stretch.signs.edges.res === 0) return;
  const message =
    'RES# is inverted, or left low: the traffic is sent while it holds the chip in reset, so the display stays dark. Pulse it low, and then keep it high.';
  yield {
    finding: busError('inverted-line', message),
    undoLevels: (next) => mapLevels(next, (levels) => levels ^ PIN.res),
  };
}

const MODE_ADVICE =
  'Use SPI mode 0 or 3. If another device shares the port, set the mode again before each transfer.';

function* wrongMode({ signs }: Stretch): Generator<Suspect> {
  if (signs.dataWhileHigh < LEAST_SIGNS) return;
  const message = `SDIN changes as SCLK rises, which is when the chip samples it: the port is in SPI mode 1 or 2. Bytes arrive shifted by a bit, so the display stays dark or shows noise. ${MODE_ADVICE}`;
  for (const meant of ['after', 'before'] as const) {
    yield {
      finding: busError('spi-mode', message),
      undoLevels: (next) => steadyData(next, meant),
      hasSign: true,
    };
  }
}

/** In a wrong mode the bytes may still decode, as the samples happen to fall on the right side. */
function proveModeByTiming(stretch: Stretch): Proof | undefined {
  const { signs, plain, options } = stretch;
  const { timing, resolutionNs = 0 } = options;
  if (!timing?.dataHold || signs.dataOnClocks < DATA_CHANGES_ON_CLOCKS) return undefined;
  // Coarse samples join a change that came in good time to its clock, but never every one.
  const isAlways = signs.dataOffClocks === 0 && signs.periodNs >= 4 * resolutionNs;
  if (resolutionNs >= timing.dataHold && !isAlways) return undefined;
  const message = `SDIN changes as SCLK rises, which is when the chip samples it: the port is in SPI mode 1 or 2. The bytes decode here, but a chip may take either level, and then stays dark or shows noise. ${MODE_ADVICE}`;
  const finding = { ...busError('spi-mode', message), severity: 'warning' } as const;
  const proofs = [...wrongMode(stretch)].map(({ undoLevels }) => ({
    fault: { finding, undoLevels, chip: plain.chip },
    sense: stretch.senseWith(undoLevels),
  }));
  const best = betterOf(proofs.at(0), proofs.at(1));
  return best && makesSense(best.sense) && best.sense.against <= plain.against ? best : undefined;
}

function* extraClocks({ signs, plain, options }: Stretch): Generator<Suspect> {
  const { selections, longSelections } = signs;
  const hasSign = longSelections >= Math.max(LEAST_LONG_SELECTIONS, selections / 2);
  // A wrong mode shifts the bits as well.
  const isModeWrong = signs.dataWhileHigh > signs.dataOffClocks;
  if (!hasSign && (plain.commandWords === 0 || isModeWrong)) return;
  const wordBits = cyclesPerWord(options.bus);
  const causes = {
    last: 'Look for a loop that runs once too often, or a clock that returns to rest with CS# low',
    first: 'Set up the port and its mode before lowering CS#, so that SCLK is already at rest',
  };
  // Black pixels read alike however they are shifted, so of equal readings the likelier is first.
  const likeliest = !hasSign && signs.longBursts >= LEAST_LONG_SELECTIONS ? 'burst' : 'selection';
  for (const unit of new Set([likeliest, 'selection', 'burst', 'word'] as const)) {
    for (const [which, drop] of [
      ['last', dropLastClock],
      ['first', dropFirstClock],
    ] as const) {
      const result =
        which === 'last' && unit === 'selection'
          ? 'The chip drops the odd bit when CS# rises, but any byte that follows without that is shifted'
          : 'The bits are shifted, so the display stays dark or shows noise';
      const message =
        unit === 'word'
          ? `Each word has ${wordBits + 1} clocks, and on ${options.bus} the chip takes ${wordBits}. ${result}. Set the port to ${wordBits}-bit frames.`
          : `Each transfer has one clock pulse too many, at its ${which === 'last' ? 'end' : 'start'}. ${result}. ${causes[which]}.`;
      yield {
        finding: busError('word-size', message),
        undoLevels: (next, { skipBits = 0 }) =>
          drop(next, unit, new BitCounter(wordBits, skipBits)),
        hasSign,
      };
    }
  }
}

function* earlyDc({ signs, plain, options }: Stretch): Generator<Suspect> {
  const { dcInWord, dcInBurst } = signs;
  if (options.bus !== 'spi4' || dcInWord + (plain.misfits.size > 0 ? dcInBurst : 0) === 0) return;
  const where = dcInWord > 0 ? 'in the middle of a byte' : 'while bytes still wait in its FIFO';
  const message = `D/C# changes before the SPI port has finished, ${where}. The last bytes of a transfer arrive at the next one's level, so commands are spoiled and pixels are lost or out of place. Wait until the port is idle, not just ready for another byte, before changing D/C#.`;
  for (const delay of DC_DELAYS) {
    yield {
      finding: busError('dc-timing', message),
      undoLevels: (next, { skipBits = 0 }) => delayDc(next, delay, skipBits),
      hasSign: true,
      // A delay moves edges. To do away with them would also excuse parameters at the wrong level.
      requires: (undone) =>
        makesSense(undone) && undone.levelChanges >= 0.9 * plain.levelChanges - 1,
    };
  }
}
