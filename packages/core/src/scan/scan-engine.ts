import type { Gddram } from '../gddram/gddram.js';
import type { Chip } from '../profile/chip.js';
import { pinsBetween, type Panel } from '../profile/panel.js';
import type { ChipState } from '../profile/state.js';
import { FrameCounter, frameRate } from './frame-timing.js';
import { DARK, scanRowsOnGlass } from './rows.js';

/** Where the scan is at one moment. */
export interface ScanPosition {
  /** Frames a second, as the registers stand, whether or not the display is on. */
  readonly frameRate: number;
  /** Whole frames scanned so far. The scan stands still while the display is off. */
  readonly frame: number;
  /** The row of the scan being driven. */
  readonly row: number;
  /** The level of FR: always low on a chip that has no such pin. */
  readonly framePin: boolean;
}

/** Which RAM reaches which part of the glass. */
export interface GlassMap {
  /** For each column of the glass from the left: its SEG pin, and its stored RAM column. */
  readonly segments: readonly number[];
  readonly storedColumns: readonly number[];
  /** For each row of the glass from the top: its row of the scan and of RAM, or `DARK`. */
  readonly scanRows: readonly number[];
  readonly ramRows: readonly number[];
}

/** Scans RAM onto a panel as time passes. */
export class ScanEngine {
  /** Whether the panel has its supply. */
  vcc = true;
  private readonly frames = new FrameCounter();
  private scrollStartFrame: number | undefined;
  private scrollSteps = 0;
  private scrolledRows = 0;
  private cachedMap: GlassMap | undefined;

  constructor(
    readonly chip: Chip,
    readonly panel: Panel,
    readonly state: ChipState,
    readonly ram: Gddram,
  ) {}

  /** Whether the outputs drive the glass. */
  get isDriving(): boolean {
    return this.vcc && this.state.registers.power !== 'off';
  }

  get map(): GlassMap {
    return (this.cachedMap ??= this.buildMap());
  }

  /** Follows a change of the registers. */
  update(timeNs: number): void {
    const { power, scrolling } = this.state.registers;
    this.frames.setRate(timeNs, power === 'off' ? 0 : frameRate(this.chip, this.panel, this.state));
    if (scrolling) {
      this.scrollStartFrame ??= this.frames.at(timeNs);
    } else {
      this.scrollStartFrame = undefined;
      this.scrollSteps = this.scrolledRows = 0;
    }
    this.cachedMap = undefined;
  }

  /** Makes the scroll steps that are due. */
  scrollTo(timeNs: number): void {
    const { scroll } = this.state.registers;
    if (this.scrollStartFrame === undefined || !scroll) return;
    const due = Math.floor((this.frames.at(timeNs) - this.scrollStartFrame) / scroll.interval);
    const steps = due - this.scrollSteps;
    this.scrollSteps = due;
    if (steps <= 0) return;
    this.ram.rotate(scroll, steps);
    this.scrolledRows = (this.scrolledRows + scroll.rows * steps) % this.chip.ram.rows;
    this.cachedMap = undefined;
  }

  position(timeNs: number): ScanPosition {
    const { multiplex, power } = this.state.registers;
    const frames = this.frames.at(timeNs);
    const row = Math.floor((frames % 1) * multiplex);
    return {
      frameRate: frameRate(this.chip, this.panel, this.state),
      frame: Math.floor(frames),
      row,
      framePin: this.chip.scan.hasFramePin && power !== 'off' && row === 0,
    };
  }

  /** When the next frame starts; infinite while the display is off. */
  nextFrameNs(timeNs: number): number {
    return this.frames.timeOf(Math.floor(this.frames.at(timeNs)) + 1);
  }

  private buildMap(): GlassMap {
    const { registers } = this.state;
    const segments = pinsBetween(this.panel.segments);
    const scanRows = scanRowsOnGlass(this.chip, this.panel, registers);
    const firstRow = registers.startLine + this.scrolledRows;
    return {
      segments,
      storedColumns: segments.map((segment) => this.ram.storedColumnOfSegment(segment)),
      scanRows,
      ramRows: scanRows.map((row) => (row === DARK ? DARK : (row + firstRow) % this.chip.ram.rows)),
    };
  }
}
