import type { Electrical } from '../profile/electrical.js';
import { clocksPerRow } from './frame-timing.js';
import { DARK } from './rows.js';
import type { ScanEngine } from './scan-engine.js';
import { shownLevel, subpixelsOf, type Subpixel } from './subpixels.js';

/** The currents for the present picture, in µA. They are calculated, and leave out pre-charge. */
export interface CurrentEstimate {
  /** From the panel supply, as a mean over a frame: the lit pixels and the chip itself. */
  readonly vccUa: number;
  /** From the logic supply. */
  readonly vddUa: number;
  /** Into the COM pin of the row that draws most, while all its lit pixels are driven. */
  readonly peakRowUa: number;
  /** The segment current (ISEG) of outputs A, B and C, or of a mono chip's only output. */
  readonly segmentUa: readonly number[];
}

/** How an output loads the supply at each level of RAM. */
interface OutputLoad extends Pick<Subpixel, 'output' | 'shift' | 'top'> {
  readonly segmentUa: number;
  /** The share of a row's time for which that current flows. */
  readonly duties: Float64Array;
}

/** Estimates what a chip and its glass draw from their supplies. */
export function estimateCurrent(scan: ScanEngine, electrical: Electrical): CurrentEstimate {
  const { power, multiplex } = scan.state.registers;
  const { vcc, vdd } = electrical;
  const vddUa = power === 'off' ? vdd.sleepUa : vdd.onUa;
  const segmentUa = outputLoads(scan, electrical, 0).map((load) => load.segmentUa);
  if (!scan.isDriving) {
    const isAsleep = scan.vcc && power === 'off';
    return { vccUa: isAsleep ? vcc.sleepUa : 0, vddUa, peakRowUa: 0, segmentUa };
  }
  const { sumUa, peakRowUa } = rowCurrents(scan, electrical);
  return { vccUa: vcc.onUa + sumUa / multiplex, vddUa, peakRowUa, segmentUa };
}

/** The sum of each row's mean current while it is scanned, and the highest peak of any row. */
function rowCurrents(
  scan: ScanEngine,
  electrical: Electrical,
): { sumUa: number; peakRowUa: number } {
  const { chip, state, ram } = scan;
  const { segments, storedColumns, scanRows, ramRows } = scan.map;
  const zones: OutputLoad[][] = [];
  let sumUa = 0;
  let peakRowUa = 0;
  for (let y = 0; y < scanRows.length; y++) {
    if (scanRows[y] === DARK) continue;
    let peakUa = 0;
    for (let x = 0; x < segments.length; x++) {
      const word = ram.pixelAt(storedColumns[x], ramRows[y]);
      const zone = chip.scan.zone?.(state, segments[x], scanRows[y]) ?? 0;
      zones[zone] ??= outputLoads(scan, electrical, zone);
      for (const { shift, top, segmentUa, duties } of zones[zone]) {
        const duty = duties[(word >> shift) & top];
        sumUa += segmentUa * duty;
        if (duty > 0) peakUa += segmentUa;
      }
    }
    peakRowUa = Math.max(peakRowUa, peakUa);
  }
  return { sumUa, peakRowUa };
}

/** The loads of a column in one zone, from output A on. */
function outputLoads(scan: ScanEngine, electrical: Electrical, zone: number): OutputLoad[] {
  const { chip, panel, state } = scan;
  const fullUa = (panel.irefUa ?? electrical.irefUa) * electrical.segmentGain;
  const driveClocks = chip.scan.driveClocks(state);
  const rowClocks = clocksPerRow(chip, state);
  return subpixelsOf(panel.glass, state.registers.swapColors, chip.ram)
    .map(({ output, shift, top }) => {
      const { current, pulseWidths } = chip.scan.drive(state, output, zone);
      const duties = Float64Array.from({ length: top + 1 }, (_, level) => {
        const pulseWidth = pulseWidths[shownLevel(level, top, state.registers)];
        return Math.min(pulseWidth, driveClocks) / rowClocks;
      });
      return { output, shift, top, segmentUa: fullUa * current * scan.fadeShare, duties };
    })
    .sort((first, second) => first.output - second.output);
}
