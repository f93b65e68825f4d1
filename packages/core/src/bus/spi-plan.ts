// From steps to the bytes that an SPI controller with 8-bit words sends.
import type { Words, WordsEvent } from './events.js';
import { packSpi3 } from './spi3.js';
import { isRun, type Pause } from './steps.js';

type Step = WordsEvent | Pause;

/** Bytes to send at one level of the D/C# line. */
export interface SpiPiece {
  readonly type: 'piece';
  readonly bytes: Words;
  readonly dc: 0 | 1;
  /** Whether CS# rises after it. */
  readonly last: boolean;
}

/**
 * Turns what `simplifySteps` gave into pieces and the pauses between them. `holdCs` tells whether
 * CS# can stay low from one piece to the next.
 */
export function planSpi(
  bus: 'spi4' | 'spi3',
  steps: readonly (WordsEvent | Pause)[],
  holdCs: boolean,
): (SpiPiece | Pause)[] {
  return bus === 'spi4' ? planSpi4(steps) : planSpi3(steps, holdCs);
}

/** 4-wire SPI: one piece for each run, and one selection for them all. */
function planSpi4(steps: readonly Step[]): (SpiPiece | Pause)[] {
  const lastRun = steps.map(isRun).lastIndexOf(true);
  return steps.map((step, index) =>
    isRun(step)
      ? {
          type: 'piece',
          bytes: step.words,
          dc: step.type === 'data' ? 1 : 0,
          last: index === lastRun,
        }
      : step,
  );
}

/**
 * 3-wire SPI. The words of a selection form one stream of bits, as padding in its middle would be
 * taken for a word. Before a pause, the last byte is filled with the first bits of the next word,
 * which the chip acts on only at its ninth bit. A reset would lose those bits, so it ends the
 * selection; so does every pause if CS# cannot be held.
 */
function planSpi3(steps: readonly Step[], holdCs: boolean): (SpiPiece | Pause)[] {
  const selections: Step[][] = [[]];
  for (const step of steps) {
    selections[selections.length - 1].push(step);
    if (holdCs ? step.type === 'reset' : !isRun(step)) selections.push([]);
  }
  return selections.flatMap(planStream);
}

function planStream(steps: readonly Step[]): (SpiPiece | Pause)[] {
  const stream = packSpi3(steps.filter((step): step is WordsEvent => isRun(step)));
  const plan: (SpiPiece | Pause)[] = [];
  let words = 0;
  let start = 0;
  steps.forEach((step, index) => {
    if (!isRun(step)) return void plan.push(step);
    words += step.words.length;
    if (index + 1 < steps.length && isRun(steps[index + 1])) return;
    const end = Math.ceil((words * 9) / 8);
    const bytes = stream.subarray(start, end);
    plan.push({ type: 'piece', bytes, dc: 0, last: end === stream.length });
    start = end;
  });
  return plan;
}
