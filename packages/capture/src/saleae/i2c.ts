import { I2C_ADDRESSES, PIN } from '@oledkit/core/bus';
import { quote } from '@oledkit/core/text';
import { TimeColumn } from '../csv/times.js';
import type { TextFile } from '../input/text.js';
import type { Changes } from '../levels/changes.js';
import { badInput } from '../limits.js';
import type { CaptureOptions } from '../types.js';
import type { Drawing } from './drawing.js';
import { bytePitch, Pen, spanOf } from './pen.js';
import { scanRows, type AnalyserTable, type Row } from './table.js';
import { createValueReader, type ValueReader } from './values.js';

const SAMPLED_ROWS = 8192;
/** Between two writes come a STOP, a START and an address: at least one byte's time. */
const NEW_WRITE_PITCHES = 1.6;
/** In a control byte, these are zero. */
const RESERVED_BITS = 0x3f;
const [READ, WRITE] = [/^(r|read|true|1)$/, /^(w|write|false|0|)$/];
const [REFUSED, ACKNOWLEDGED] = [/^(nac?k|missing.*|false|0)$/, /^(ack|true|1|)$/];

/** How a table is to be read, as its first rows show. */
interface Style {
  readonly table: AnalyserTable;
  readonly name: string;
  readonly read: ValueReader;
  readonly pitchNs: number;
  /** Whether addresses include the R/W bit. */
  readonly isShifted: boolean;
  readonly hasPacketIds: boolean;
}

/** Reads an I²C analyser's export. */
export async function drawI2c(
  file: TextFile,
  table: AnalyserTable,
  options: CaptureOptions,
): Promise<Drawing> {
  const all: Row[] = [];
  await scanRows(file, table, options, (row) => all.push(row) === SAMPLED_ROWS);
  const addressed = all.filter(({ address }) => address !== '');
  if (addressed.length === 0) throw badInput('the I²C export holds no transfers');
  const cells = all.flatMap(({ address, data }) => [address, ...bytesIn(data)]);
  const read = createValueReader(cells, table.hasTypes);
  // The last row may have been cut short.
  const judged = addressed.slice(0, Math.max(1, addressed.length - 1));
  const addresses = judged.map(({ address, line }) => read(address, line));
  const isDisplay = (address: number): boolean => I2C_ADDRESSES.includes(address);
  const isShifted =
    addresses.some((address) => address > 0x7f) ||
    (!table.hasTypes && !addresses.some(isDisplay) && addresses.some((it) => isDisplay(it >> 1)));
  const { name } = judged[Math.max(0, addresses.findIndex(isDisplay))];
  const rows = all.slice(0, -1).filter((row) => row.name === name && row.data !== '');
  const hasPacketIds = new Set(rows.map(({ packet }) => packet).filter(Boolean)).size > 1;
  const hasWholeTransfers = !table.hasTypes && all.some(({ data }) => bytesIn(data).length > 1);
  // An address goes before the bytes of each whole transfer.
  const lengthOf = ({ data }: Row): number => (hasWholeTransfers ? bytesIn(data).length + 1 : 1);
  const pitchNs = bytePitch(rows, table, lengthOf);
  const style = { table, name, read, pitchNs, isShifted, hasPacketIds };
  const remarks = [
    isShifted && 'The addresses include the R/W bit.',
    !table.hasTypes &&
      !hasWholeTransfers &&
      !hasPacketIds &&
      'No packet IDs part the writes, so pauses do.',
    all.some((row) => row.name !== name) && `Of several analysers, ${quote(name)} is read.`,
  ];
  return {
    format: 'saleae-i2c',
    bus: 'i2c',
    remarks: remarks.filter((remark) => remark !== false),
    createPainter(changes) {
      const painter = new I2cPainter(changes, style);
      if (hasWholeTransfers) return (row) => painter.paintTransfer(row);
      return (row) => (table.hasTypes ? painter.paintFrame(row) : painter.paintByte(row));
    },
  };
}

class I2cPainter {
  private readonly pen: Pen;
  private readonly times: TimeColumn;
  private last: { row: Row; timeNs: number; address: string } | undefined;

  constructor(
    changes: Changes,
    private readonly style: Style,
  ) {
    this.pen = new Pen(changes, PIN.scl | PIN.sda);
    this.times = new TimeColumn(style.table.unitNs);
  }

  /** Logic 2 has a row for each START, address, byte and STOP. */
  paintFrame(row: Row): void {
    const { table, name, pitchNs } = this.style;
    if (row.name !== name) return;
    const timeNs = this.times.read(row.time, row.line);
    const spanNs = spanOf(row, table, pitchNs);
    const isAcknowledged = !says(row, 'ack', REFUSED, ACKNOWLEDGED);
    if (row.type === 'stop') this.condition(timeNs, true);
    else if (row.type === 'data')
      this.byte(this.value(row.data, row), isAcknowledged, timeNs, spanNs);
    else if (row.type === 'address') {
      this.condition(timeNs, false);
      this.byte(this.addressByte(row.address, row), isAcknowledged, timeNs, spanNs);
    } else if (row.type !== 'start')
      throw badInput(`${quote(row.type)} is not start, address, data or stop`, row.line);
  }

  /** Logic 1 has a row for each byte of data, and one for each address that nothing answered. */
  paintByte(row: Row): void {
    const { pitchNs } = this.style;
    const timeNs = this.times.read(row.time, row.line);
    const address = row.address || (this.last?.address ?? '');
    const data = row.data === '' ? undefined : this.value(row.data, row);
    const addressByte = this.addressByte(address, row);
    const isAcknowledged = !says(row, 'ack', REFUSED, ACKNOWLEDGED);
    if (data === undefined || this.startsTransfer(row, address, data, timeNs)) {
      const startNs = data === undefined ? timeNs : timeNs - pitchNs;
      if (this.last) this.condition(Math.min(this.last.timeNs + pitchNs, startNs), true);
      this.condition(startNs, false);
      this.byte(addressByte, data !== undefined || isAcknowledged, startNs, pitchNs);
    }
    if (data !== undefined) this.byte(data, isAcknowledged, timeNs, pitchNs);
    this.last = { row, timeNs, address };
  }

  /** KingstVIS has a row for each transfer, with all of its bytes in one cell. */
  paintTransfer(row: Row): void {
    const { pitchNs } = this.style;
    const timeNs = this.times.read(row.time, row.line);
    if (/^0x\w\w.* (?:0|0x\w?)$/i.test(row.data))
      throw badInput('the last byte of the row is cut short', row.line);
    const bytes = bytesIn(row.data).map((cell) => this.value(cell, row));
    const isAcknowledged = !says(row, 'ack', REFUSED, ACKNOWLEDGED);
    const addressByte = this.addressByte(row.address, row);
    this.condition(timeNs, false);
    for (const [at, byte] of [addressByte, ...bytes].entries())
      this.byte(byte, isAcknowledged || at < bytes.length, timeNs + at * pitchNs, pitchNs);
    this.condition(timeNs, true);
  }

  private startsTransfer(row: Row, address: string, data: number, timeNs: number): boolean {
    const { last, style } = this;
    if (!last || address !== last.address || row.read !== last.row.read) return true;
    if (last.row.data === '') return REFUSED.test(last.row.ack);
    if (style.hasPacketIds) return row.packet !== last.row.packet;
    // The host may pause within a write too, but a new one starts with a control byte.
    const isControl = (data & RESERVED_BITS) === 0;
    return isControl && timeNs - last.timeNs > NEW_WRITE_PITCHES * style.pitchNs;
  }

  private addressByte(cell: string, row: Row): number {
    const address = this.value(cell, row) >> Number(this.style.isShifted);
    if (address > 0x7f) throw badInput(`${quote(cell)} is not a 7-bit address`, row.line);
    return (address << 1) | Number(says(row, 'read', READ, WRITE));
  }

  private value(cell: string, { line }: Row): number {
    const value = this.style.read(cell, line);
    if (value > 0xff) throw badInput(`${quote(cell)} is not a byte`, line);
    return value;
  }

  private byte(value: number, isAcknowledged: boolean, startNs: number, spanNs: number): void {
    this.pen.shift((value << 1) | Number(!isAcknowledged), 9, startNs, spanNs);
  }

  /** SDA moves while SCL is high: up for a STOP, down for a START. */
  private condition(timeNs: number, isStop: boolean): void {
    this.pen.shift(Number(!isStop), 1, timeNs, 0);
    this.pen.set(timeNs, PIN.sda, isStop);
  }
}

/** The bytes of a cell, which has several only if they are numbers with spaces between them. */
function bytesIn(cell: string): string[] {
  if (cell === '') return [];
  return /^(?:0x[\da-f]+|0b[01]{8}|[\da-f]{2}|\d+)\s+[\da-f]/i.test(cell) && !cell.includes('(')
    ? cell.split(/\s+/)
    : [cell];
}

/** Reads a cell that says one of two things. */
function says(row: Row, column: 'read' | 'ack', yes: RegExp, no: RegExp): boolean {
  const cell = row[column];
  if (yes.test(cell) || no.test(cell)) return yes.test(cell);
  throw badInput(`${quote(cell)} makes no sense in the ${column} column`, row.line);
}
