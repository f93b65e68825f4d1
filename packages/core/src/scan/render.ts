import type { Picture } from '../common/frame.js';
import { setupFor, type Panel } from '../profile/panel.js';
import { RegisterFile, type ChipState } from '../profile/state.js';
import { DARK } from './rows.js';
import type { ScanEngine } from './scan-engine.js';
import { levelAsByte, shownLevel, subpixelsOf, type Subpixel } from './subpixels.js';

/** `levels` is exact, for tests. `light` is what the eye would see: an illustration. */
export type View = 'levels' | 'light';

/** For each sub-pixel of a column, its RGBA contribution at each RAM level. */
type Palette = Uint32Array[];

// Pixels are written as little-endian words, which every platform that runs Node or Chrome has.
const OPAQUE = 0xff000000;
const CHANNELS = { red: 0x000001, green: 0x000100, blue: 0x010000, white: 0x010101 };

/** Makes pictures of the glass. */
export class Renderer {
  /** The state whose full level is the `light` view's white. */
  private readonly panelState: ChipState;

  constructor(private readonly scan: ScanEngine) {
    this.panelState = new RegisterFile(scan.chip, setupFor(scan.chip, scan.panel));
  }

  render(view: View): Picture {
    const { panel, state, chip } = this.scan;
    const data = new Uint8ClampedArray(panel.width * panel.height * 4);
    const pixels = new Uint32Array(data.buffer).fill(OPAQUE);
    if (this.scan.isDriving) {
      const { swapColors, colorDepth } = state.registers;
      const subpixels = subpixelsOf(panel.glass, swapColors, chip.ram);
      const zones =
        view === 'light' && chip.scan.zone ? this.zonesOnGlass(chip.scan.zone) : undefined;
      const palettes =
        view === 'light'
          ? this.lightPalettes(subpixels, zones ?? [0])
          : [this.palette(subpixels, (at, level) => levelAsByte(level, subpixels[at], colorDepth))];
      if (panel.glass.type === 'rgb' && !zones) this.paintRgb(pixels, subpixels, palettes[0]);
      else this.paintAny(pixels, subpixels, palettes, zones);
      if (view === 'light') tint(data, panel);
    }
    return { width: panel.width, height: panel.height, data };
  }

  private zonesOnGlass(zoneAt: NonNullable<ScanEngine['chip']['scan']['zone']>): number[] {
    const { map, state } = this.scan;
    return map.scanRows.flatMap((row) =>
      map.segments.map((segment) => (row === DARK ? 0 : zoneAt(state, segment, row))),
    );
  }

  private palette(
    subpixels: Subpixel[],
    byteOf: (subpixel: number, level: number) => number,
  ): Palette {
    const { registers } = this.scan.state;
    return subpixels.map(({ top, color }, at) => {
      const entries = new Uint32Array(top + 1);
      for (let level = 0; level <= top; level++)
        entries[level] = byteOf(at, shownLevel(level, top, registers)) * CHANNELS[color];
      return entries;
    });
  }

  private lightPalettes(subpixels: Subpixel[], zones: readonly number[]): Palette[] {
    const { chip, state } = this.scan;
    const lightOf = (source: ChipState, { output }: Subpixel, zone: number): number[] => {
      const { current, light = current, pulseWidths } = chip.scan.drive(source, output, zone);
      return pulseWidths.map((width) => light * width);
    };
    const whites = subpixels.map(
      (subpixel) => lightOf(this.panelState, subpixel, 0)[subpixel.top] || 1,
    );
    const lights = [...new Set(zones)].map((zone) => ({
      zone,
      shares: subpixels.map((subpixel, at) =>
        lightOf(state, subpixel, zone).map((light) => light / whites[at]),
      ),
    }));
    // A panel driven above its own settings would burn out to white, so adapt as the eye does.
    const exposure = Math.max(
      1,
      ...lights.map(({ shares }) => Math.min(...shares.map((levels) => Math.max(...levels)))),
    );
    const gain = this.scan.fadeShare / exposure;
    const palettes: Palette[] = [];
    for (const { zone, shares } of lights)
      palettes[zone] = this.palette(subpixels, (at, level) => toSrgb(shares[at][level] * gain));
    return palettes;
  }

  private paintRgb(
    pixels: Uint32Array,
    [red, green, blue]: Subpixel[],
    [reds, greens, blues]: Palette,
  ): void {
    const { words, columns } = this.scan.ram;
    const { storedColumns, ramRows } = this.scan.map;
    const [redShift, greenShift, blueShift] = [red.shift, green.shift, blue.shift];
    const [redTop, greenTop, blueTop] = [red.top, green.top, blue.top];
    for (let y = 0; y < ramRows.length; y++) {
      if (ramRows[y] === DARK) continue;
      const source = ramRows[y] * columns;
      for (let x = 0, at = y * storedColumns.length; x < storedColumns.length; x++, at++) {
        const word = words[source + storedColumns[x]];
        pixels[at] =
          OPAQUE |
          reds[(word >> redShift) & redTop] |
          greens[(word >> greenShift) & greenTop] |
          blues[(word >> blueShift) & blueTop];
      }
    }
  }

  private paintAny(
    pixels: Uint32Array,
    subpixels: Subpixel[],
    palettes: Palette[],
    zones: number[] | undefined,
  ): void {
    const { ram, map, panel } = this.scan;
    const pixelsPerColumn = panel.width / map.storedColumns.length;
    map.ramRows.forEach((ramRow, y) => {
      if (ramRow === DARK) return;
      for (let x = 0, at = y * map.storedColumns.length; x < map.storedColumns.length; x++, at++) {
        const word = ram.pixelAt(map.storedColumns[x], ramRow);
        const palette = palettes[zones ? zones[at] : 0];
        for (let index = 0; index < subpixels.length; index++) {
          const { pixel, shift, top } = subpixels[index];
          pixels[at * pixelsPerColumn + pixel] |= palette[index][(word >> shift) & top];
        }
      }
    });
  }
}

/** Gives each band of the glass its colour. */
function tint(data: Uint8ClampedArray, { tints = [], width }: Panel): void {
  let at = 0;
  for (const { rows, color } of tints) {
    for (const end = Math.min(data.length, at + 4 * rows * width); at < end; at += 4) {
      for (let channel = 0; channel < 3; channel++) data[at + channel] *= color[channel] / 255;
    }
  }
}

function toSrgb(light: number): number {
  const linear = Math.min(1, light);
  return Math.round(
    255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055),
  );
}
