import type { Position } from '../../emulator/timeline.js';
import { asRgb565 } from '../../profile/ram-words.js';
import type { Rule } from '../rule.js';

/** Neighbours in a gradient or a photograph differ by at most this many 64ths in all. */
const SMALL_STEP = 6;
/** Fewer colours than this may be smoother by chance. */
const FEWEST_COLORS = 12;
/** So many pixels, and this share of the coloured ones, are not pure by chance. */
const FEWEST_PURE = 16;
const PURE_SHARE = 0.1;
/** How many times as much must speak for the exchange as against it. */
const LEAD = 4;
const CHANNELS = [0xf800, 0x07e0, 0x001f];

/** RGB565 pixels that are sent low byte first. */
export const byteOrder: Rule = (context) => {
  let firstAt: Position | undefined;
  return {
    fillEnded({ format, at }) {
      if (format.depth === '65k') firstAt ??= at;
    },
    atEnd(report) {
      const last = context.lastFill();
      const at = firstAt ?? (last?.format.depth === '65k' ? last.at : undefined);
      if (!at || context.panel.glass.type !== 'rgb') return;
      const words = asRgb565(context.ram.words, context.chip.ram);
      if (!isSmootherExchanged(words) && !isPurerExchanged(words)) return;
      const message =
        'The colours look scrambled, and the picture is much smoother or purer with the two bytes of each pixel exchanged. Send the high byte first.';
      report({ code: 'byte-order', severity: 'note', message }, at);
    },
  };
};

function isSmootherExchanged(words: Uint16Array): boolean {
  const colors = new Set<number>();
  let [asSent, exchanged] = [0, 0];
  for (let at = 1; at < words.length; at++) {
    const word = words[at];
    const before = words[at - 1];
    if (word === before) continue;
    if (distance(word, before) <= SMALL_STEP) asSent++;
    else if (distance(swap(word), swap(before)) <= SMALL_STEP) {
      exchanged++;
      colors.add(word);
    }
  }
  return colors.size >= FEWEST_COLORS && exchanged > LEAD * (asSent + 1);
}

function isPurerExchanged(words: Uint16Array): boolean {
  let [colored, asSent, exchanged] = [0, 0, 0];
  for (const word of words) {
    if (word === swap(word)) continue;
    colored++;
    if (isPure(word)) asSent++;
    else if (isPure(swap(word))) exchanged++;
  }
  return exchanged >= Math.max(FEWEST_PURE, PURE_SHARE * colored, LEAD * asSent);
}

function swap(word: number): number {
  return ((word & 0xff) << 8) | (word >> 8);
}

/** The sum of the differences in red, green and blue, in 64ths. */
function distance(a: number, b: number): number {
  return (
    2 * Math.abs((a >> 11) - (b >> 11)) +
    Math.abs(((a >> 5) & 63) - ((b >> 5) & 63)) +
    2 * Math.abs((a & 31) - (b & 31))
  );
}

/** Whether red, green and blue are each off or full. */
function isPure(word: number): boolean {
  return CHANNELS.every((mask) => (word & mask) === 0 || (word & mask) === mask);
}
