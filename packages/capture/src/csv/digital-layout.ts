import { readSampleRate } from '../input/quantities.js';
import { splitLines } from '../input/text.js';
import { DELIMITERS, isBlank, isComment, splitCells } from './cells.js';
import { isTime, isTimeTitle } from './times.js';

/** Where things are in a table with a row for each sample or change, and a column a channel. */
export interface DigitalLayout {
  readonly delimiter: string;
  /** The number of the first line of levels. */
  readonly firstLine: number;
  /** Empty for a table without a header. */
  readonly titles: readonly string[];
  /** The first rows of levels. */
  readonly rows: readonly (readonly string[])[];
  /** What sigrok's comments say. */
  readonly names: readonly string[];
  readonly sampleRate: number | undefined;
  readonly sigrokVersion: string | undefined;
}

/** Where a table's levels begin, among the rows that are neither blank nor comments. */
type Start = Pick<DigitalLayout, 'delimiter' | 'titles'> & { readonly first: number };

const MOST_LINES_ABOVE = 200;
const SAMPLED_ROWS = 100;
/** A spreadsheet or NumPy writes 1 as `1.00` or `1.000e+00`. */
const NO_FRACTION = /(?<=^[01])(?:[.,]0+)?(?:e\+?0+)?$/;
const LEVELS = new Map<string, 0 | 1 | undefined>([
  ['0', 0],
  ['1', 1],
  ['x', undefined],
  ['z', 1],
  ['false', 0],
  ['true', 1],
  ['low', 0],
  ['high', 1],
]);

/** Tells whether a cell is a level, known or not. */
export function isLevel(cell: string): boolean {
  return LEVELS.has(plainLevel(cell));
}

/** The level in a cell, if it is known. */
export function levelOf(cell: string): 0 | 1 | undefined {
  return LEVELS.get(plainLevel(cell));
}

/** Finds the table in the start of a file, below any title and comments. */
export function findDigitalLayout(head: string): DigitalLayout | undefined {
  const lines = splitLines(head).slice(0, MOST_LINES_ABOVE + SAMPLED_ROWS);
  const rows = lines
    .map((text, index) => ({ text, line: index + 1 }))
    .filter(({ text }) => !isBlank(text) && !isComment(text));
  const texts = rows.map(({ text }) => text);
  for (let at = 0; at < Math.min(rows.length, MOST_LINES_ABOVE); at++) {
    const start = belowTimeHeader(texts, at) ?? atLevels(texts, at);
    if (!start) continue;
    const { delimiter, titles, first } = start;
    return {
      delimiter,
      firstLine: rows[first].line,
      titles,
      rows: texts.slice(first, first + SAMPLED_ROWS).map((text) => cellsOf(text, delimiter)),
      ...readComments(lines.slice(0, rows[first].line).join('\n')),
    };
  }
  return undefined;
}

/** A header with a column of times settles the table, even if its first rows are damaged. */
function belowTimeHeader(texts: readonly string[], at: number): Start | undefined {
  for (const delimiter of DELIMITERS) {
    const titles = cellsOf(texts[at], delimiter);
    const below = texts.slice(at + 1, at + 4);
    // A title that speaks of time is followed by the true header.
    if (titles.length < 2 || !titles.some(isTimeTitle) || /time/i.test(texts[at + 1])) continue;
    const isRow = (text: string): boolean =>
      fitsUnder(titles, text, delimiter) && cellsOf(text, delimiter).some(isLevel);
    if (!below.some(isRow)) continue;
    const hasUnitsRow = below.length > 1 && !/\d/.test(texts[at + 1]);
    return { delimiter, titles, first: at + (hasUnitsRow ? 2 : 1) };
  }
  return undefined;
}

/** Otherwise the table starts at the first row of nothing but numbers. */
function atLevels(texts: readonly string[], at: number): Start | undefined {
  const above = texts[at - 1] ?? '';
  const fitting = DELIMITERS.filter((each) => isDataRow(cellsOf(texts[at], each)));
  // With decimal commas, a comma may split a row plausibly too.
  const delimiter = fitting.find((each) => above.includes(each)) ?? fitting.at(-1);
  if (delimiter === undefined) return undefined;
  const titles = cellsOf(above, delimiter);
  const isHeader = fitsUnder(titles, texts[at], delimiter);
  return { delimiter, titles: isHeader ? titles : [], first: at };
}

function plainLevel(cell: string): string {
  return cell.length === 1 ? cell.toLowerCase() : cell.toLowerCase().replace(NO_FRACTION, '');
}

/** A row's cells, without the empty ones that a spreadsheet pads it with. */
function cellsOf(text: string, delimiter: string): string[] {
  const cells = splitCells(text, delimiter);
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** Tells whether a row has a cell for each title. The last ones may be empty. */
function fitsUnder(titles: readonly string[], text: string, delimiter: string): boolean {
  const filled = cellsOf(text, delimiter).length;
  return filled <= titles.length && titles.length <= splitCells(text, delimiter).length;
}

function isDataRow(cells: readonly string[]): boolean {
  const isNumbering = cells.length > 2 && cells.every((cell, index) => cell === String(index));
  return cells.length > 1 && !isNumbering && cells.every((cell) => isLevel(cell) || isTime(cell));
}

function readComments(text: string): Pick<DigitalLayout, 'names' | 'sampleRate' | 'sigrokVersion'> {
  const [, names = ''] = /channels \(\d+\/\d+\):(.*)/i.exec(text) ?? [];
  const [, rate = ''] = /sampl(?:e|ing)[ _]?(?:rate|frequency)\s*[:=](.*)/i.exec(text) ?? [];
  return {
    names: names
      .split(/[,;\t|]/)
      .map((name) => name.replaceAll('"', '').trim())
      .filter(Boolean),
    sampleRate: readSampleRate(rate),
    sigrokVersion: /libsigrok\w* (\S+)/i.exec(text)?.[1],
  };
}
