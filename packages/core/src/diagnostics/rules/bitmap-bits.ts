import { countBits } from '../../common/bits.js';
import type { Position } from '../../emulator/timeline.js';
import { isOnlyLineLength } from '../pixel-pattern.js';
import type { Rule, RuleContext } from '../rule.js';

/** With fewer different bytes, a pattern fits another layout by chance. */
const FEWEST_VALUES = 12;
/** An edge is a pair of unlike neighbours. Another layout must have under this share of them. */
const SMOOTHER = 0.8;
/** The two counts of edges must differ by this many standard deviations. */
const LEAST_DEVIATIONS = 3;
/** Rows that differ by less than this share of what neighbouring bits do are tiles. */
const TILES = 0.125;

const LAYOUT =
  'The chip takes each byte as a column of 8 pixels, with the top one in bit 0. Convert the bitmap to that';
const IN_ROWS = `The picture looks like noise, and is much smoother if each byte is a row of 8 pixels. ${LAYOUT}: tools call it vertical.`;
const UPSIDE_DOWN = `Each band of 8 rows looks upside down: the picture is much smoother with the top pixel in bit 7. ${LAYOUT}: reverse the bits of each byte.`;

/** A bitmap in paged RAM whose bytes hold rows, or have their top pixel in the top bit. */
export const bitmapBits: Rule = (context) => {
  if (context.chip.ram.layout !== 'pages') return {};
  let firstAt: Position | undefined;
  return {
    fillEnded({ at }) {
      firstAt ??= at;
    },
    atEnd(report) {
      const at = firstAt ?? context.lastFill()?.at;
      // In vertical order, `addressing-mode` is the likelier cause of the same noise.
      if (!at || context.state.registers.verticalIncrement) return;
      const pages = pagesOnGlass(context);
      if (new Set(pages.flat()).size < FEWEST_VALUES) return;
      const message = holdsRows(pages) ? IN_ROWS : isUpsideDown(pages) ? UPSIDE_DOWN : undefined;
      if (message)
        report({ code: 'bitmap-layout', severity: 'note', subject: 'bits', message }, at);
    },
  };
};

/** The bytes that the glass shows, by page and then by column address. None if any is unwritten. */
function pagesOnGlass({ ram, visible }: RuleContext): number[][] {
  const area = visible.bounds();
  const pages: number[][] = [];
  for (let page = area?.rowStart ?? 0; area && page <= area.rowEnd; page++) {
    const bytes: number[] = [];
    for (let column = area.columnStart; column <= area.columnEnd; column++) {
      const at = page * ram.columns + ram.storedColumn(column);
      if (!ram.written[at]) return [];
      bytes.push(ram.words[at]);
    }
    pages.push(bytes);
  }
  return pages;
}

/** In a bitmap of rows, a byte is like the one that is an eighth of the width further on. */
function holdsRows(pages: readonly number[][]): boolean {
  const bytes = pages.flat();
  const stride = Math.ceil(pages[0].length / 8);
  const edgesAt = (distance: number): number =>
    bytes.reduce((sum, byte, at) => sum + countBits(byte ^ (bytes[at - distance] ?? byte)), 0);
  // In a right picture, neighbours across are no less alike than those within a byte.
  const within = bytes.reduce((sum, byte) => sum + countBits((byte ^ (byte >> 1)) & 0x7f), 0);
  const [across, down] = [edgesAt(1), edgesAt(stride)];
  if (across < within || down < TILES * within || !isClearlyFewer(down, across)) return false;
  return isOnlyLineLength(stride, 2 * stride, edgesAt);
}

/** Only the edges between pages tell. A horizontal line counts once, and around the glass is black. */
function isUpsideDown(pages: readonly number[][]): boolean {
  let [asSent, reversed] = [0, 0];
  for (let page = 0; page <= pages.length; page++) {
    const pairs = pages[0].map(
      (_, x) => ((pages[page - 1]?.[x] ?? 0) << 8) | (pages[page]?.[x] ?? 0),
    );
    for (const pair of new Set(pairs)) {
      asSent += ((pair >> 15) ^ pair) & 1;
      reversed += ((pair >> 8) ^ (pair >> 7)) & 1;
    }
  }
  return isClearlyFewer(reversed, asSent);
}

function isClearlyFewer(edges: number, than: number): boolean {
  return edges < SMOOTHER * than && than - edges > LEAST_DEVIATIONS * Math.sqrt(than + edges);
}
