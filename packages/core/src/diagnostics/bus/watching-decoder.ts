import type { BusEvent } from '../../bus/events.js';
import {
  createPinDecoder,
  Decoder,
  type PinDecoder,
  type PinDecoderOptions,
} from '../../bus/pins/decoder.js';
import { PIN } from '../../bus/pins/levels.js';
import type { Chip } from '../../profile/chip.js';
import { DeselectedTraffic } from './deselected.js';
import type { BusFault } from './fault.js';
import { LevelWindow } from './level-window.js';
import { provePinFault } from './pin-faults.js';
import { betterOf, makesSense } from './proof.js';
import { Stretch } from './stretch.js';
import { proveWordFault } from './word-faults.js';

/** How to read pin levels as a display's traffic. */
export interface WatchingDecoderOptions extends PinDecoderOptions {
  /** The chips that it may be for. Without one no fault can be proven, and none is looked for. */
  readonly chips?: readonly Chip[];
  /** Hears the fault of the pins, if one is found. Its finding goes to `onEvent` too. */
  readonly onFault?: (fault: BusFault) => void;
  /** A fault that an earlier pass found, to be undone in this one. */
  readonly repair?: BusFault;
}

/** Makes a pin decoder that also reports the faults that only pin levels can show. */
export function createWatchingDecoder(options: WatchingDecoderOptions): PinDecoder {
  const { chips = [], repair } = options;
  if (chips.length > 0 && !repair) return new WatchingDecoder(chips, options);
  const decoder = createPinDecoder(options);
  const sink = repair?.undoLevels?.(decoder, options);
  if (!sink) return decoder;
  return {
    update: (timeNs, levels) => (sink.update(timeNs, levels), levels),
    flush: () => decoder.flush(),
    end(timeNs) {
      sink.end?.();
      decoder.end(timeNs);
    },
    get clock() {
      return decoder.clock;
    },
  };
}

/** What a window may hold that makes it worth a look. With these come the edges of D/C# and RES#. */
const Mark = {
  dataWhileHigh: 1,
  ignoredCommand: 2,
  ignoredData: 4,
  partialWord: 8,
  command: 16,
} as const;
const { sclk: SCLK, dc: DC, res: RES } = PIN;
const DATA_WHILE_HIGH = Mark.dataWhileHigh;
/** Until the traffic has made sense, so many windows of each kind are examined without a gap. */
const LOOKS_WHILE_IN_DOUBT = 6;

/**
 * Keeps the latest levels in a window, and marks what it holds. Windows with the same marks are
 * examined ever more rarely, so that sound traffic pays for only a few.
 */
class WatchingDecoder implements PinDecoder {
  private readonly decoder: Decoder;
  private readonly deselected = new DeselectedTraffic();
  private readonly looks = new Map<number, { count: number; nextWindow: number }>();
  private readonly csMask: number;
  /** Undefined once a fault has been found. */
  private window: LevelWindow | undefined = new LevelWindow();
  private windowCount = 0;
  private marks = 0;
  private levels = -1;
  private isTurnDue = false;
  private hasMadeSense = false;
  private hasData = false;
  private isResetSettled: boolean;

  constructor(
    private readonly chips: readonly Chip[],
    private readonly options: WatchingDecoderOptions,
  ) {
    this.decoder = new Decoder({ ...options, onEvent: (event) => this.pass(event) });
    this.csMask = options.wired?.cs === false ? 0 : PIN.cs;
    this.isResetSettled = options.wired?.res === false;
  }

  get clock(): number | undefined {
    return this.decoder.clock;
  }

  update(timeNs: number, levels: number): number {
    const { window } = this;
    const changed = this.levels ^ levels;
    this.levels = levels;
    // A window best begins with a command.
    const beginsCommand = (changed & ~levels & DC) !== 0;
    if (window && (beginsCommand || this.isTurnDue || window.isNearlyFull))
      this.turnIfDue(beginsCommand);
    window?.add(timeNs, levels);
    this.marks |= (changed & (DC | RES)) | ((changed >> 1) & levels & DATA_WHILE_HIGH);
    if (levels & this.csMask && changed & SCLK)
      this.marks |= levels & DC ? Mark.ignoredData : Mark.ignoredCommand;
    return this.decoder.update(timeNs, levels);
  }

  spiBytes(startNs: number, periodNs: number, bytes: Uint8Array): boolean {
    if (!this.decoder.spiBytes(startNs, periodNs, bytes)) return false;
    for (let index = 0; index < bytes.length; index++) {
      if (this.isTurnDue || this.window?.isNearlyFull) this.turnIfDue(false);
      this.window?.addByte(startNs + 8 * index * periodNs, periodNs, bytes[index], this.levels);
    }
    return true;
  }

  /** The window goes without them: a write that the display acknowledges has sound pins. */
  i2cBytes(startNs: number, periodNs: number, bytes: Uint8Array): boolean {
    return this.decoder.i2cBytes(startNs, periodNs, bytes);
  }

  flush(timeNs?: number): void {
    this.decoder.flush(timeNs);
  }

  end(timeNs?: number): void {
    this.decoder.end(timeNs);
    if (this.window && this.levels >= 0) this.examine(this.window);
    const fault = this.window && this.deselected.fault();
    if (fault) this.report(fault);
  }

  private pass(event: BusEvent): void {
    if (event.type === 'command') this.marks |= Mark.command;
    else if (event.type === 'data' || event.type === 'i2c') this.hasData = true;
    else if (event.type === 'reset') this.isResetSettled = true;
    else if (event.type === 'finding' && event.finding.code === 'partial-word')
      this.marks |= Mark.partialWord;
    this.options.onEvent(event);
  }

  private turnIfDue(isGoodMoment: boolean): void {
    const { window } = this;
    if (!window?.isHalfFull) return;
    this.isTurnDue ||= isGoodMoment || window.isNearlyFull;
    if (!this.isTurnDue || !(this.decoder.isBetweenWords || window.isFull)) return;
    this.examine(window);
    window.restart();
    this.windowCount++;
    this.marks = 0;
    this.isTurnDue = false;
  }

  private examine(window: LevelWindow): void {
    if (!this.takeLook()) return;
    const { chips, options } = this;
    const skipBits = this.windowCount === 0 ? options.skipBits : 0;
    const stretch = new Stretch(chips, { ...options, skipBits }, (sink) => window.replay(sink));
    const { plain, sample } = stretch;
    const ofPins = provePinFault(stretch, this.hasMadeSense && this.hasData);
    if (ofPins) {
      // A fault of the words is the emulator's to report.
      const best = betterOf(proveWordFault(chips, sample, plain), ofPins);
      return best === ofPins
        ? this.report(stretch.withClock(best.fault))
        : void (this.window = undefined);
    }
    this.deselected.examine(stretch);
    this.hasMadeSense ||= makesSense(plain);
    if (makesSense(plain) && plain.setsUp && !this.isResetSettled) this.reportNoReset();
  }

  private takeLook(): boolean {
    const { marks, windowCount } = this;
    if (marks === 0 && windowCount > 0) return false;
    const { count, nextWindow } = this.looks.get(marks) ?? { count: 0, nextWindow: 0 };
    if (windowCount < nextWindow) return false;
    const isUrgent = !this.hasMadeSense && count < LOOKS_WHILE_IN_DOUBT;
    const gap = isUrgent ? 1 : 16 ** (count + 1);
    this.looks.set(marks, { count: count + 1, nextWindow: windowCount + gap });
    return true;
  }

  private report(fault: BusFault): void {
    this.window = undefined;
    this.options.onFault?.(fault);
    this.options.onEvent({ type: 'finding', finding: fault.finding });
  }

  private reportNoReset(): void {
    this.isResetSettled = true;
    const message =
      'RES# is never pulsed before the set-up. After power-up the chip may then ignore it or keep other settings, so that the display works only at times. Hold RES# low for at least 3 µs first, unless that came before the capture.';
    const finding = { code: 'no-reset', severity: 'note', message } as const;
    this.options.onEvent({ type: 'finding', finding });
  }
}
