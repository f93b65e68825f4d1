import type { Gddram } from '../gddram/gddram.js';
import type { Chip } from '../profile/chip.js';
import { pinsBetween, type Panel } from '../profile/panel.js';
import type { Fade } from '../profile/registers.js';
import type { ChipState } from '../profile/state.js';
import { FrameCounter, frameRate } from './frame-timing.js';
import { DARK, ramRowOf, scanRowsOnGlass } from './rows.js';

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
  /** Whether the host has switched the module's supply on. */
  vcc = true;
  private readonly frames = new FrameCounter();
  private scrollStartFrame: number | undefined;
  private scrollSteps = 0;
  private scrolledRows = 0;
  private fading: { fade: Fade; startFrame: number } | undefined;
  private nowNs = 0;
  private cachedMap: GlassMap | undefined;

  constructor(
    readonly chip: Chip,
    readonly panel: Panel,
    readonly state: ChipState,
    readonly ram: Gddram,
  ) {}

  /** Whether the outputs drive the glass. */
  get isDriving(): boolean {
    return this.vcc && this.state.registers.power !== 'off' && !this.lacksInternalVcc;
  }

  /** Whether the panel depends on the chip's own supply, and that is off. */
  get lacksInternalVcc(): boolean {
    return this.panel.supply === 'internal' && !this.state.registers.internalVcc;
  }

  /** The share of the current that a fade leaves now. */
  get fadeShare(): number {
    if (!this.fading) return 1;
    const { mode, steps, interval } = this.fading.fade;
    const done = Math.floor((this.frames.at(this.nowNs) - this.fading.startFrame) / interval);
    const left = mode === 'out' ? steps - done : Math.abs(steps - (done % (2 * steps)));
    return Math.max(0, Math.min(1, left / steps));
  }

  get map(): GlassMap {
    return (this.cachedMap ??= this.buildMap());
  }

  /** Follows a change of the registers. */
  update(timeNs: number): void {
    const { power, scrolling, fade } = this.state.registers;
    this.frames.setRate(timeNs, power === 'off' ? 0 : frameRate(this.chip, this.panel, this.state));
    if (fade !== this.fading?.fade)
      this.fading = fade && { fade, startFrame: this.frames.at(timeNs) };
    if (scrolling) {
      this.scrollStartFrame ??= this.frames.at(timeNs);
    } else {
      this.scrollStartFrame = undefined;
      this.scrollSteps = this.scrolledRows = 0;
    }
    this.cachedMap = undefined;
  }

  /** Follows the time, and makes the scroll steps that are due. */
  scrollTo(timeNs: number): void {
    const { scroll, bandRows } = this.state.registers;
    this.nowNs = timeNs;
    if (this.scrollStartFrame === undefined || !scroll) return;
    const due = Math.floor((this.frames.at(timeNs) - this.scrollStartFrame) / scroll.interval);
    const steps = due - this.scrollSteps;
    this.scrollSteps = due;
    if (steps <= 0) return;
    this.ram.rotate(scroll, steps);
    this.scrolledRows = (this.scrolledRows + scroll.rows * steps) % (bandRows || 1);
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
    return {
      segments,
      storedColumns: segments.map((segment) => this.ram.storedColumnOfSegment(segment)),
      scanRows,
      ramRows: scanRows.map((row) =>
        // A band may be set to run past the end of RAM.
        row === DARK ? DARK : ramRowOf(row, registers, this.scrolledRows) % this.chip.ram.rows,
      ),
    };
  }
}
