// Part 2 of table 9-1.
import type { Finding } from '@oledkit/core';
import {
  action,
  choiceField,
  numberField,
  scrollBandCheck,
  scrollSwitchCommand,
  setting,
  type ChipState,
  type ScrollSetup,
} from '@oledkit/core/profile';
import { at, COLUMNS, LAST_PAGE, ROWS } from './matrix.js';

const FRAMES = { '2': 7, '3': 4, '4': 5, '5': 0, '25': 6, '64': 1, '128': 2, '256': 3 };

const direction = choiceField(0, { right: 0, left: 1 }, { bits: 1 });
const firstPage = numberField(2, { max: LAST_PAGE });
const frames = choiceField(3, FRAMES, { bits: 3 });
const lastPage = numberField(4, { max: LAST_PAGE });
/** The datasheet asks for 00h and FFh here (the `scroll-columns` assumption). */
const columnRange = { firstColumn: numberField(5), lastColumn: numberField(6) };

interface Pages {
  readonly firstPage: number;
  readonly lastPage: number;
}

const common = {
  fixed: [{ byte: 1, mask: 0xff, value: 0 }],
  check: (pages: Pages): Finding | undefined =>
    pages.firstPage <= pages.lastPage
      ? undefined
      : {
          code: 'bad-window',
          severity: 'warning',
          message: `it starts at page ${pages.firstPage} but ends at ${pages.lastPage}. Send the lower page first.`,
        },
};

function stepOf(
  side: 'right' | 'left',
  values: Pages & { readonly firstColumn?: number; readonly lastColumn?: number },
): ScrollSetup {
  const [first, last] = [values.firstColumn ?? 0, values.lastColumn ?? 0xff].map(
    (column) => column % COLUMNS,
  );
  return {
    columns: side === 'right' ? 1 : -1,
    along: 'address',
    ...(first < last ? { firstColumn: first, span: last - first + 1 } : { span: COLUMNS }),
    firstRow: values.firstPage,
    rowCount: values.lastPage - values.firstPage + 1,
    rows: 0,
    interval: 1,
  };
}

const diagonalScroll = (side: 'right' | 'left', opcode: number) =>
  action({
    ...at(opcode),
    ...common,
    title: `Scroll set-up, up and ${side}`,
    fields: { firstPage, frames, lastPage, rows: numberField(5, { max: ROWS - 1 }) },
    effect: (values) => ({
      scroll: { ...stepOf(side, values), rows: values.rows, interval: Number(values.frames) },
    }),
  });

/** Notes 3a and 3b on A3h. */
function checkBand({ registers: { scroll, startLine, bandRows } }: ChipState): Finding | undefined {
  if (!scroll?.rows || Math.max(scroll.rows, startLine) < bandRows) return undefined;
  return {
    code: 'scroll-conflict',
    severity: 'warning',
    message: `the step of ${scroll.rows} and the start line, ${startLine}, must be less than the ${bandRows} rows that A3h lets scroll. Lower them, or widen the area.`,
  };
}

export const scrollCommands = {
  horizontalScroll: action({
    ...at(0x26),
    ...common,
    title: 'Scroll set-up, sideways',
    fields: { direction, firstPage, frames, lastPage, ...columnRange },
    effect: (values) => ({
      scroll: { ...stepOf(values.direction, values), interval: Number(values.frames) },
    }),
  }),
  diagonalScrollRight: diagonalScroll('right', 0x29),
  diagonalScrollLeft: diagonalScroll('left', 0x2a),
  scrollOneColumn: action({
    ...common,
    opcode: 0x2c,
    source: 'not in revision 1.5; owners’ reports',
    evidence: 'drivers',
    title: 'Scroll by one column',
    fields: { direction, firstPage, lastPage, ...columnRange },
    scrollOnce: (values) => stepOf(values.direction, values),
  }),
  stopScroll: scrollSwitchCommand(false, at(0x2e)),
  startScroll: { ...scrollSwitchCommand(true, at(0x2f)), checkState: checkBand },
  verticalScrollArea: setting({
    ...at(0xa3),
    title: 'Vertical scroll area',
    fields: {
      firstRow: numberField(1, { max: ROWS - 1 }),
      rowCount: numberField(2, { max: ROWS }),
    },
    reset: { firstRow: 0, rowCount: ROWS },
    check: scrollBandCheck(ROWS),
    effect: ({ firstRow, rowCount }) => ({ bandStart: firstRow, bandRows: rowCount }),
  }),
};
