import { quote } from '@oledkit/core/text';
import { readDecimal } from '../input/quantities.js';
import type { TextFile } from '../input/text.js';
import type { LevelFile } from '../levels/level-file.js';
import type { LineReader } from '../levels/read-lines.js';
import { textPasses, type LevelSink } from '../levels/text-levels.js';
import { badInput, exceeded, LIMITS } from '../limits.js';
import type { CaptureOptions } from '../types.js';
import { isBlank, isComment, splitCells } from './cells.js';
import { isLevel, levelOf, type DigitalLayout } from './digital-layout.js';
import { isDate, isTimeTitle, TimeColumn, unitOf } from './times.js';

/** How a table's rows get their times: from a column, or else one `unitNs` after another. */
interface Timing {
  readonly column: number | undefined;
  readonly unitNs: number;
}

/** Tables give their times to the ns at best. */
const TICK_NS = 1;
/** A few changes may share a moment, but not this many. */
const LEAST_STILL_ROWS = 16;

/** Opens a table of levels, as sigrok, Saleae's Logic and most other analysers export it. */
export function openDigitalCsv(
  file: TextFile,
  layout: DigitalLayout,
  options: CaptureOptions,
): LevelFile {
  const { titles, rows, names } = layout;
  if (Math.max(titles.length, rows[0].length) > LIMITS.channels)
    throw exceeded(`a table holds at most ${LIMITS.channels} channels`);
  const timeColumn = findTimeColumn(layout);
  const others = (titles.length > 0 ? titles : rows[0])
    .map((_, column) => column)
    .filter((column) => column !== timeColumn);
  const nameOf = (column: number): string => {
    const place = column > (timeColumn ?? Infinity) ? column - 1 : column;
    const title = titles[column] ?? '';
    return title && !/^logic$/i.test(title) ? title : (names[place] ?? `Channel ${place}`);
  };
  const columns = others.filter((column) => holdsLevels(layout, column));
  if (columns.length === 0) {
    throw badInput(
      'no column of the table holds levels of 0 and 1; export the digital channels, with one column for each',
    );
  }
  const sampleRate = options.sampleRate ?? layout.sampleRate;
  const timing = timingOf(layout, timeColumn, sampleRate);
  return {
    format: layout.sigrokVersion ? 'sigrok-csv' : 'digital-csv',
    channels: columns.map((column) => ({ name: nameOf(column) })),
    sampleRate,
    ...textPasses(file, {
      firstLine: layout.firstLine,
      channelCount: columns.length,
      tickNs: TICK_NS,
      createReader: (sink) => new RowReader(sink, layout.delimiter, timing, columns),
    }),
  };
}

function holdsLevels({ rows, titles }: DigitalLayout, column: number): boolean {
  if (/^V( [AD]C)?$/i.test(titles[column] ?? '')) return false;
  return rows.filter((row) => isLevel(row[column] ?? '')).length > rows.length / 2;
}

function findTimeColumn(layout: DigitalLayout): number | undefined {
  const timed = layout.titles.flatMap((title, column) =>
    // Beyond the first column, a short name such as T may be a channel's.
    isTimeTitle(title) && (column === 0 || /time/i.test(title)) ? column : [],
  );
  if (timed.length > 1) {
    throw badInput(
      'the table has a column of times for each channel; export it with one row for each change of any channel',
    );
  }
  return timed[0] ?? (holdsLevels(layout, 0) ? undefined : 0);
}

function timingOf(
  layout: DigitalLayout,
  column: number | undefined,
  sampleRate: number | undefined,
): Timing {
  if (column === undefined || !standsStill(layout, column))
    return { column, unitNs: timeUnit(layout, column, sampleRate) };
  if (!sampleRate) {
    const time = quote(layout.rows[0][column]);
    throw badInput(
      `the time stays at ${time} from row to row, and no sample rate is stated; give the sample rate`,
    );
  }
  return { column: undefined, unitNs: 1e9 / sampleRate };
}

/** sigrok-cli writes 0 for every time when it learns the sample rate too late. */
function standsStill({ rows }: DigitalLayout, column: number): boolean {
  return (
    rows.length >= LEAST_STILL_ROWS &&
    rows.slice(0, -1).every((row) => row[column] === rows[0][column])
  );
}

function timeUnit(
  { titles, rows, sigrokVersion }: DigitalLayout,
  column: number | undefined,
  sampleRate: number | undefined,
): number {
  const title = column === undefined ? 'samples' : (titles[column] ?? '');
  const isCount = column === undefined || /^sample(?!.*time)/i.test(title);
  const named = isCount ? undefined : unitOf(title);
  const hasFractions = (at: number): boolean => rows.some((row) => readDecimal(row[at] ?? '') % 1);
  if (!isCount && (hasFractions(column) || isDate(rows[0][column]))) return named ?? 1e9;
  if (named && !(sigrokVersion && sampleRate)) return named;
  if (!sampleRate) {
    throw badInput(
      isCount
        ? 'the table has no times and does not state its sample rate; give the sample rate'
        : 'the times have no unit; name it in the header, as in Time [ns], or give the sample rate',
    );
  }
  if (isCount) return 1e9 / sampleRate;
  // sigrok counts in the largest unit that a sample lasts one of. Up to 0.5 it rounds the length
  // of a sample down to whole units, and so loses 1.6% at 24 MHz.
  const unitNs = named ?? 1e9 / 1000 ** Math.ceil(Math.log10(sampleRate) / 3);
  const period = 1e9 / sampleRate / unitNs;
  const isRounded = /^0\.[0-5]\./.test(sigrokVersion ?? '') && period >= 1;
  return isRounded ? (unitNs * period) / Math.floor(period) : unitNs;
}

class RowReader implements LineReader {
  private readonly times: TimeColumn;
  private readonly channels: readonly number[];
  private rows = 0;
  private timeNs = 0;
  private lastText: string | undefined;

  constructor(
    private readonly sink: LevelSink,
    private readonly delimiter: string,
    private readonly timing: Timing,
    /** The column of each channel. */
    private readonly columns: readonly number[],
  ) {
    this.times = new TimeColumn(timing.unitNs);
    this.channels = [...columns.keys()].filter((channel) => sink.wants(channel));
  }

  read(text: string, line: number): void {
    // A table of samples mostly repeats its last row.
    if (text === this.lastText) return void this.rows++;
    if (isBlank(text) || isComment(text)) return;
    const cells = splitCells(text, this.delimiter);
    const { column, unitNs } = this.timing;
    this.timeNs =
      column === undefined ? this.rows * unitNs : this.times.read(cells[column] ?? '', line);
    this.setLevels(cells, line);
    this.sink.commit(this.timeNs);
    this.lastText = text;
    this.rows++;
  }

  end(): void {
    const { column, unitNs } = this.timing;
    if (this.rows > 0) this.sink.end(column === undefined ? this.rows * unitNs : this.timeNs);
  }

  private setLevels(cells: readonly string[], line: number): void {
    for (const channel of this.channels) {
      const column = this.columns[channel];
      const cell = cells[column] ?? '';
      const level = cell === '0' ? 0 : cell === '1' ? 1 : levelOf(cell);
      if (level !== undefined) this.sink.set(channel, Boolean(level));
      else if (!isLevel(cell))
        throw badInput(`column ${column + 1} holds ${quote(cell)}, not a level of 0 or 1`, line);
    }
  }
}
