import type { RamShape } from '../profile/chip.js';
import type { Glass } from '../profile/panel.js';
import { fiveBitsAsSix, levelBitsOf } from '../profile/ram-words.js';
import type { ColorDepth, Output, Registers } from '../profile/registers.js';

/** One light of a glass column: the output that drives it, and its bits in a RAM word. */
export interface Subpixel {
  readonly output: Output;
  readonly color: 'red' | 'green' | 'blue' | 'white';
  /** Which of the column's pixels it is part of: only grey glass has more than one. */
  readonly pixel: number;
  readonly shift: number;
  /** Its highest level, which is also its mask. */
  readonly top: number;
}

const RGB = ['red', 'green', 'blue'] as const;

/** The lights of each column of a glass: red, green and blue, or left to right. */
export function subpixelsOf(glass: Glass, swapColors: boolean, ram: RamShape): Subpixel[] {
  if (glass.type === 'mono') return [{ output: 0, color: 'white', pixel: 0, shift: 0, top: 1 }];
  const first = glass.type === 'rgb' ? glass.red : glass.left;
  const outputs: Output[] = first === 'A' ? [0, 1, 2] : [2, 1, 0];
  const bits = levelBitsOf(ram);
  const shifts = [0, bits[0], bits[0] + bits[1]];
  return outputs.map((output, at) => ({
    output,
    color: glass.type === 'rgb' ? RGB[at] : 'white',
    pixel: glass.type === 'rgb' ? 0 : at,
    shift: shifts[swapColors ? 2 - output : output],
    top: 2 ** bits[output] - 1,
  }));
}

/** A level after the display mode. */
export function shownLevel(
  level: number,
  top: number,
  { force, inverse }: Readonly<Registers>,
): number {
  if (force !== 'none') return force === 'on' ? top : 0;
  return inverse ? top - level : level;
}

/** Widens a level to eight bits by repeating its top bits. */
export function widen(level: number, top: number): number {
  if (top === 63) return (level << 2) | (level >> 4);
  return top === 31 ? (level << 3) | (level >> 2) : Math.round((level * 255) / top);
}

/**
 * A sub-pixel's level in eight bits. One that came as five bits and is stored in six is widened
 * from the five, so that an RGB565 picture comes out the same on every chip.
 */
export function levelAsByte(level: number, { output, top }: Subpixel, depth: ColorDepth): number {
  const wasFiveBits =
    top === 63 && output !== 1 && depth === '65k' && level === fiveBitsAsSix(level >> 1);
  return wasFiveBits ? widen(level >> 1, 31) : widen(level, top);
}
