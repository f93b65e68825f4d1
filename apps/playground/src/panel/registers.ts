import type { Emulator } from '@oledkit/core';
import type { Registers } from '@oledkit/core/profile';
import { formatCurrent } from '@oledkit/core/text';
import { counted, sentence } from '../format.js';

/** A heading, and what the registers under it hold. */
export type RegisterLine = readonly [name: string, words: string];

const DEPTHS = {
  mono: '1 bit, in pages',
  '256': '256 colours',
  '65k': '65k colours',
  '65k-format2': '65k colours, format 2',
  '262k': '262k colours',
  '262k-format2': '262k colours, format 2',
};

/** A chip's registers in words. */
export function describeRegisters(emulator: Emulator): RegisterLine[] {
  const { chip, panel, state, scan } = emulator;
  const { registers } = state;
  const { columnStart, columnEnd, rowStart, rowEnd, column, row, multiplex } = registers;
  const isPaged = chip.ram.layout === 'pages';
  const contrast = registers.power === 'dim' ? registers.dimContrast : registers.contrast;
  const lines: RegisterLine[] = [
    ['Display', listed([describeDisplay(registers, panel), describeCurrent(emulator)])],
    ['Pixels', DEPTHS[registers.colorDepth] + (registers.swapColors ? ', A and C swapped' : '')],
    [
      'Window',
      registers.pageAddressing
        ? `page ${row}`
        : `columns ${columnStart}–${columnEnd}, ${isPaged ? 'pages' : 'rows'} ${rowStart}–${rowEnd}`,
    ],
    [
      'Pointer',
      `column ${column}, ${isPaged ? 'page' : 'row'} ${row}, going ${registers.verticalIncrement ? 'down' : 'across'}`,
    ],
    ['Remap', describeRemap(registers)],
    ['Rows', `${multiplex} from line ${registers.startLine}, offset ${registers.offset}`],
    [
      'Contrast',
      isPaged
        ? `${contrast[0]} of 255`
        : `A ${contrast[0]}, B ${contrast[1]}, C ${contrast[2]}, at ${registers.masterCurrent + 1}/16`,
    ],
    [
      'Scan',
      `${scan.frameRate.toFixed(0)} Hz, phases of ${registers.phase1} and ${registers.phase2} clocks`,
    ],
  ];
  if (chip.driver.scroll) lines.push(['Scrolling', describeScroll(registers)]);
  return lines.map(([name, words]) => [name, sentence(words)]);
}

function describeDisplay(registers: Registers, { supply }: Emulator['panel']): string {
  const { power, force, inverse, locked, internalVcc, fade, doubleRows } = registers;
  const mode = force === 'none' ? inverse && 'inverse' : `every pixel ${force}`;
  return listed([
    power === 'dim' ? 'dimmed' : power,
    mode,
    supply === 'internal' && !internalVcc && 'charge pump off',
    fade !== undefined && (fade.mode === 'out' ? 'fading out' : 'blinking'),
    doubleRows && 'zoomed',
    locked && 'commands locked',
  ]);
}

function describeCurrent(emulator: Emulator): string {
  const current = emulator.estimateCurrent();
  return current ? `an estimated ${formatCurrent(current.vccUa)} from VCC` : '';
}

function describeRemap(registers: Registers): string {
  const changes = listed([
    registers.mirrorColumns && 'mirrored',
    registers.reverseScan && 'scan reversed',
    registers.splitCom && 'COM split',
    registers.swapComHalves && 'COM halves swapped',
  ]);
  return changes || 'none';
}

function describeScroll({ scroll, scrolling, bandRows }: Registers): string {
  if (!scroll || !scrolling) return scroll ? 'set up, stopped' : 'off';
  // A step of nearly a whole turn is a small one the other way.
  const shortest = (step: number, turn: number): number =>
    Math.min(Math.abs(step), turn - Math.abs(step));
  const step = listed([
    scroll.columns !== 0 && counted(shortest(scroll.columns, scroll.span), 'column'),
    scroll.rows !== 0 && counted(shortest(scroll.rows, bandRows), 'row'),
  ]);
  return `${step || 'nothing'} every ${counted(scroll.interval, 'frame')}`;
}

function listed(parts: readonly (string | false)[]): string {
  return parts.filter(Boolean).join(', ');
}
