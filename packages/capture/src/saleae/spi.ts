import { PIN } from '@oledkit/core/bus';
import { quote } from '@oledkit/core/text';
import { parsePins } from '@oledkit/core/wiring';
import { TimeColumn } from '../csv/times.js';
import type { TextFile } from '../input/text.js';
import { badInput } from '../limits.js';
import type { CaptureOptions } from '../types.js';
import type { Drawing } from './drawing.js';
import { bytePitch, Pen, spanOf } from './pen.js';
import { EXPORT_RAW, scanRows, type AnalyserTable, type Row } from './table.js';
import { createValueReader, type ValueReader } from './values.js';

const SAMPLED_ROWS = 4096;
const MOST_ANALYSERS = 16;
/** D/C# may change in mid-byte, by the firmware's fault or the analyser's; but seldom. */
const LEAST_STEADY_SHARE = 0.8;

/** The first words of one analyser of a table. */
interface Sample {
  readonly rows: Row[];
  /** The first two different cells of its MISO column, from any part of the file. */
  readonly misos: Set<string>;
}

/** Reads an SPI analyser's export, in which D/C# was assigned to MISO or words have nine bits. */
export async function drawSpi(
  file: TextFile,
  table: AnalyserTable,
  options: CaptureOptions,
): Promise<Drawing> {
  const samples = await sampleAnalysers(file, table, options);
  if (samples.size === 0) throw badInput('the SPI export holds no bytes');
  const isDcOnMiso = parsePins(options.pins).some(
    ([pin, channel]) => pin === 'dc' && /^miso$/i.test(channel),
  );
  const failures: unknown[] = [];
  for (const [name, sample] of samples) {
    const cells = sample.rows.flatMap(({ mosi, miso }) => [mosi, miso]);
    const read = createValueReader([...cells, ...sample.misos], table.hasTypes);
    try {
      const isThreeWire = options.bus === 'spi3' || hasNineBits(sample, read);
      if (!isThreeWire && !isDcOnMiso) requireDc(sample, read);
      const remarks = [isThreeWire ? 'D/C# is the first of nine bits.' : 'D/C# is read from MISO.'];
      if (samples.size > 1) remarks.push(`Of ${samples.size} analysers, ${quote(name)} is read.`);
      const pitchNs = bytePitch(sample.rows, table);
      return { ...createDrawing(table, { name, read, isThreeWire, pitchNs }), remarks };
    } catch (error) {
      failures.push(error);
    }
  }
  throw failures[0];
}

async function sampleAnalysers(
  file: TextFile,
  table: AnalyserTable,
  options: CaptureOptions,
): Promise<Map<string, Sample>> {
  const samples = new Map<string, Sample>();
  await scanRows(file, table, options, (row) => {
    if (row.mosi === '' || (!samples.has(row.name) && samples.size === MOST_ANALYSERS))
      return false;
    const sample = samples.get(row.name) ?? { rows: [], misos: new Set<string>() };
    samples.set(row.name, sample);
    if (sample.rows.length < SAMPLED_ROWS) sample.rows.push(row);
    if (sample.misos.size < 2) sample.misos.add(row.miso);
    return [...samples.values()].every(
      ({ rows, misos }) => rows.length === SAMPLED_ROWS && misos.size > 1,
    );
  });
  return samples;
}

function hasNineBits({ rows }: Sample, read: ValueReader): boolean {
  const words = rows
    .filter(({ mosi }) => mosi.length > 2)
    .map(({ mosi, line }) => read(mosi, line));
  return words.some((word) => word > 0xff) && words.every((word) => word <= 0x1ff);
}

/** D/C# holds for a whole byte, so on MISO it reads as 00h or FFh. A loose MISO reads as one. */
function requireDc({ rows, misos }: Sample, read: ValueReader): void {
  const isSteady = (cell: string): boolean => {
    try {
      return [0, 0xff].includes(read(cell, 0));
    } catch {
      return false;
    }
  };
  const steady = rows.filter(({ miso }) => isSteady(miso)).length;
  if (misos.size > 1 && steady >= LEAST_STEADY_SHARE * rows.length) return;
  const [only] = misos;
  const way = misos.size === 1 && isSteady(only) ? ' (if it is there, give the pin dc=miso)' : '';
  throw badInput(
    'the SPI export has no D/C#, so commands cannot be told from pixels; ' +
      `${EXPORT_RAW}, or assign D/C# to the analyser's MISO${way}`,
  );
}

function createDrawing(
  table: AnalyserTable,
  analyser: { name: string; read: ValueReader; isThreeWire: boolean; pitchNs: number },
): Omit<Drawing, 'remarks'> {
  const { name, read, isThreeWire, pitchNs } = analyser;
  const bits = isThreeWire ? 9 : 8;
  // A duration runs from the first clock edge of a word to its last.
  const stretch = table.hasTypes ? bits / (bits - 0.5) : 1;
  return {
    format: 'saleae-spi',
    bus: isThreeWire ? 'spi3' : 'spi4',
    createPainter(changes) {
      const pen = new Pen(changes, PIN.cs | PIN.sclk);
      const times = new TimeColumn(table.unitNs);
      return (row) => {
        if (row.name !== name || row.type === 'enable' || row.type === 'error') return;
        if (table.hasTypes && row.type !== 'result' && row.type !== 'disable')
          throw badInput(`${quote(row.type)} is not enable, result or disable`, row.line);
        const timeNs = times.read(row.time, row.line);
        if (row.type === 'disable') return pen.set(timeNs, PIN.cs, true);
        const word = read(row.mosi, row.line);
        if (word >= 2 ** bits)
          throw badInput(`${quote(row.mosi)} is not a word of ${bits} bits`, row.line);
        // The chip takes D/C# at the last clock of a byte.
        const isData = !isThreeWire && (read(row.miso, row.line) & 1) === 1;
        pen.set(timeNs, PIN.dc, isData);
        pen.set(timeNs, PIN.cs, false);
        pen.shift(word, bits, timeNs, spanOf(row, table, pitchNs) * stretch);
      };
    },
  };
}
