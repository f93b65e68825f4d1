import type { Chip } from '../profile/chip.js';
import { pinsBetween, type Panel } from '../profile/panel.js';
import type { Registers } from '../profile/registers.js';

/** Marks a COM line that the scan never reaches. */
export const DARK = -1;

type ComLayout = Pick<Panel, 'splitCom' | 'swapComHalves'>;

/** The line that a COM pin carries (SSD1331 table 12). */
function lineOnPin(pin: number, { splitCom, swapComHalves }: ComLayout, count: number): number {
  const half = count / 2;
  const unswappedPin = swapComHalves ? (pin + half) % count : pin;
  if (!splitCom) return unswappedPin;
  return unswappedPin < half ? 2 * unswappedPin : 2 * (unswappedPin - half) + 1;
}

/** The COM pin that a panel's row is wired to. */
export function pinOfLine(
  line: number,
  { splitCom, swapComHalves }: ComLayout,
  count: number,
): number {
  const half = count / 2;
  const unswappedPin = splitCom ? (line >> 1) + (line & 1) * half : line;
  return swapComHalves ? (unswappedPin + half) % count : unswappedPin;
}

/** For each row of the glass from the top, the row of the scan that lights it, or `DARK`. */
export function scanRowsOnGlass(
  chip: Chip,
  panel: Panel,
  registers: Readonly<Registers>,
): number[] {
  const count = chip.ram.rows;
  return pinsBetween(panel.lines).map((wired) => {
    const line = lineOnPin(pinOfLine(wired, panel, count), registers, count);
    const row = chip.scan.rows(line, registers, count);
    return row < registers.multiplex ? row : DARK;
  });
}

/** The row of RAM that a row of the scan shows, once vertical scrolling has gone `scrolled` rows. */
export function ramRowOf(scanRow: number, registers: Readonly<Registers>, scrolled = 0): number {
  const { startLine, bandStart, bandRows, doubleRows } = registers;
  const row = doubleRows ? scanRow >> 1 : scanRow;
  const inBand = row - bandStart;
  if (inBand < 0 || inBand >= bandRows) return row;
  return bandStart + ((inBand + startLine + scrolled) % bandRows);
}
