import type { Chip } from '../profile/chip.js';
import type { Panel } from '../profile/panel.js';
import type { ChipState } from '../profile/state.js';

/** The `oscillator-curve` assumption. */
const GAIN_PER_OSCILLATOR_LEVEL = 1.032;

/** The display clock (DCLK) in Hz. */
export function displayClock(chip: Chip, panel: Panel, { registers }: ChipState): number {
  const { hz, level } = chip.scan.oscillator;
  const oscillator = hz * GAIN_PER_OSCILLATOR_LEVEL ** (registers.oscillator - level);
  return (panel.externalClock ?? oscillator) / registers.divider;
}

/** Display clocks in one row: the datasheets' K. */
export function clocksPerRow(chip: Chip, state: ChipState): number {
  return state.registers.phase1 + state.registers.phase2 + chip.scan.driveClocks(state);
}

/** Frames a second: Fosc / (D × K × multiplex), as in SSD1331 7.3.1. */
export function frameRate(chip: Chip, panel: Panel, state: ChipState): number {
  return displayClock(chip, panel, state) / (clocksPerRow(chip, state) * state.registers.multiplex);
}

/** Counts frames as time passes, through changes of rate. */
export class FrameCounter {
  private sinceNs = 0;
  private framesBefore = 0;
  private framesPerNs = 0;

  /** Frames scanned so far; the fraction is the way through the present one. */
  at(timeNs: number): number {
    return this.framesBefore + (timeNs - this.sinceNs) * this.framesPerNs;
  }

  /** When the count will reach a value, at the present rate. */
  timeOf(frames: number): number {
    return this.sinceNs + (frames - this.framesBefore) / this.framesPerNs;
  }

  /** A rate of 0 stops the scan, and the next rate starts it on a new frame. */
  setRate(timeNs: number, hz: number): void {
    if (hz / 1e9 === this.framesPerNs) return;
    this.framesBefore = this.framesPerNs === 0 ? Math.ceil(this.framesBefore) : this.at(timeNs);
    this.sinceNs = timeNs;
    this.framesPerNs = hz / 1e9;
  }
}
