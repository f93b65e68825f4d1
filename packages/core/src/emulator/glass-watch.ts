import type { Finding } from '../common/finding.js';
import { Mark } from '../gddram/gddram.js';
import type { Command } from '../profile/command.js';
import { ROW_MAPPING, type Registers } from '../profile/registers.js';
import { frameRate } from '../scan/frame-timing.js';
import type { ScanEngine } from '../scan/scan-engine.js';
import type { DiagnosticLog, Position, Tally } from '../diagnostics/log.js';
import { neverShown, offGlass, unwrittenRam, writtenJustInTime } from './glass-findings.js';
import { GlassReach } from './glass-reach.js';
import type { Timeline } from './timeline.js';

/** Compares what was drawn with what reaches the glass, to explain a dark or noisy panel. */
export class GlassWatch {
  private cachedReach: GlassReach | undefined;
  private wasDriving = false;
  private outputsOnNs = 0;
  private isAllWritten = false;
  private hasHeardCommands = false;
  /** Traffic without a reset may have begun after the firmware cleared RAM. */
  private hasSeenReset = false;
  /** Scrolling carries pixels on and off the glass, so none can be said to miss it. */
  private hasScrolled = false;
  private swallower: Command | undefined;
  /** The command that last put new RAM on the glass, until that RAM has been looked at. */
  private exposedAt: Position | undefined;
  private switchedOnEarlyAt: Position | undefined;
  private drawnHiddenAt: Position | undefined;
  private drawnAsideAt: Position | undefined;

  constructor(
    private readonly scan: ScanEngine,
    private readonly timeline: Timeline,
    private readonly log: DiagnosticLog,
  ) {}

  reset(): void {
    this.hasSeenReset = true;
    this.swallower = undefined;
  }

  /** Hears of each command that the chip carries out. */
  hear(command: Command): void {
    const { parameters, driver } = this.scan.chip;
    const { bytes } = command;
    this.hasHeardCommands = true;
    if (parameters === 'data' || bytes[bytes.length - 1] !== driver.on.bytes[0]) return;
    this.swallower = bytes.length > 1 ? command : undefined;
  }

  /** Hears of a write to RAM that begins at an address. */
  drawn(column: number, row: number, at: Position): void {
    if (!this.showsRam) this.drawnHiddenAt ??= at;
    if (this.drawnAsideAt) return;
    const { places, rows } = this.reach;
    if (!rows.has(row) || !places.has(this.scan.ram.placeOfColumn(column))) this.drawnAsideAt = at;
  }

  /** Pixels that a new mapping takes off the glass did not miss it. */
  beforeChange(effect: Partial<Registers>): void {
    const { ram, state, isDriving } = this.scan;
    const remaps = ROW_MAPPING.some((key) => key in effect && effect[key] !== state.registers[key]);
    if (!isDriving || !remaps) return;
    const { rows, places } = this.reach;
    for (const row of rows) {
      for (const place of places) {
        const at = row * ram.columns + place;
        if (ram.marks[at] !== Mark.unwritten) ram.marks[at] = Mark.shown;
      }
    }
  }

  afterChange(at: Position): void {
    const { scan, timeline } = this;
    if (scan.isDriving && !this.wasDriving) {
      this.outputsOnNs = timeline.nowNs + scan.chip.power.outputsOn;
      if (this.hasSeenReset && !this.switchedOnEarlyAt && this.unwritten())
        this.switchedOnEarlyAt = at;
    }
    this.wasDriving = scan.isDriving;
    this.hasScrolled ||= scan.state.registers.scrolling;
    if (!this.showsRam) return;
    this.drawnHiddenAt = undefined;
    if (this.exposedAt || this.isAllWritten) return;
    this.isAllWritten = !scan.ram.marks.includes(Mark.unwritten);
    this.exposedAt = at;
    // RAM that is filled before the outputs start, or within a frame, is never seen unwritten.
    const frameNs = 1e9 / frameRate(scan.chip, scan.state);
    timeline.at(timeline.nowNs + frameNs, () => this.lookAtGlass(at));
  }

  /** What is wrong if the traffic ends here. */
  conclude(): Tally[] {
    const { scan, hasHeardCommands, swallower, switchedOnEarlyAt } = this;
    const history = { hasHeardCommands, swallower, hasUnseenDrawing: !!this.drawnHiddenAt };
    const wasLucky =
      switchedOnEarlyAt && !this.log.has('unwritten-ram') && !unwrittenRam(scan, this.reach);
    const found: [Finding | undefined, Position | undefined][] = [
      [this.unwritten(), this.exposedAt],
      [wasLucky ? writtenJustInTime(scan) : undefined, switchedOnEarlyAt],
      [neverShown(scan, history), this.drawnHiddenAt],
      [this.hasScrolled ? undefined : offGlass(scan, this.reach), this.drawnAsideAt],
    ];
    const end = this.timeline.position;
    return found.flatMap(([finding, at = end]) => (finding ? [{ ...finding, count: 1, at }] : []));
  }

  private get showsRam(): boolean {
    return this.scan.isDriving && this.scan.state.registers.force === 'none';
  }

  private get reach(): GlassReach {
    if (this.cachedReach?.map !== this.scan.map) this.cachedReach = new GlassReach(this.scan);
    return this.cachedReach;
  }

  private lookAtGlass(at: Position): void {
    if (this.timeline.nowNs < this.outputsOnNs) {
      return this.timeline.at(this.outputsOnNs, () => this.lookAtGlass(at));
    }
    this.exposedAt = undefined;
    const finding = this.unwritten();
    if (finding) this.log.add(finding, at);
  }

  private unwritten(): Finding | undefined {
    return this.showsRam && !this.isAllWritten ? unwrittenRam(this.scan, this.reach) : undefined;
  }
}
