import type { ChipObserver } from '../emulator/observer.js';
import type { Position, Timeline } from '../emulator/timeline.js';
import type { Command, CommandEntry } from '../profile/command.js';
import type { ScanEngine } from '../scan/scan-engine.js';
import type { VisibleRam } from './visible-ram.js';

/** Tells the settings of the set-up from those that a program changes as it runs, on purpose. */
export class SettingHistory implements Partial<ChipObserver> {
  /** Whether the display has been on since the last reset. */
  wasOn = false;
  /** Traffic without a reset may have begun after the set-up. */
  hasSeenReset = false;
  private hasShownPicture = false;
  private isRamUnchecked = false;
  private readonly records = new Map<CommandEntry, SettingRecord>();

  constructor(
    private readonly scan: ScanEngine,
    private readonly timeline: Timeline,
    private readonly visible: VisibleRam,
  ) {}

  /** What is known of the last command of a kind, if one has come since the last reset. */
  of(entry: CommandEntry | undefined): Readonly<SettingRecord> | undefined {
    return entry && this.records.get(entry);
  }

  settingChanging({ entry, bytes }: Command): void {
    if (!this.hasShownPicture && this.isRamUnchecked && this.visible.isShowing) {
      this.hasShownPicture = this.scan.ram.words.some((word) => word !== 0);
      this.isRamUnchecked = false;
    }
    const last = this.records.get(entry);
    if (last?.bytes.every((byte, at) => byte === bytes[at])) return;
    this.records.set(entry, {
      bytes,
      at: this.timeline.commandStart,
      isAfterSetUp: this.hasShownPicture || (last !== undefined && this.wasOn),
    });
  }

  runStarted(): void {
    this.isRamUnchecked = true;
  }

  drawingStarting(): void {
    this.isRamUnchecked = true;
  }

  scanChanged(): void {
    this.wasOn ||= this.scan.isDriving;
  }

  reset(): void {
    this.wasOn = this.hasShownPicture = this.isRamUnchecked = false;
    this.hasSeenReset = true;
    this.records.clear();
  }
}

/** The last command of one kind that changed something. */
export interface SettingRecord {
  readonly bytes: Uint8Array;
  readonly at: Position;
  /** Whether the glass had shown a picture, or the display had been on with another value. */
  readonly isAfterSetUp: boolean;
}
