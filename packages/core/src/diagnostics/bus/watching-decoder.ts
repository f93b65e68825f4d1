import type { BusEvent } from '../../bus/events.js';
import { Decoder, type PinDecoder, type PinDecoderOptions } from '../../bus/pins/decoder.js';
import { PIN } from '../../bus/pins/levels.js';
import type { Chip } from '../../profile/chip.js';
import { DeselectedTraffic } from './deselected.js';
import type { BusFault } from './fault.js';
import { LevelWindow } from './level-window.js';
import { Looks } from './looks.js';
import { provePinFault } from './pin-faults.js';
import { betterOf, makesSense } from './proof.js';
import { Stretch } from './stretch.js';
import { hasSuspectWords } from './suspicion.js';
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

/** A pin decoder that also takes many changes at once, which is faster. */
export interface BatchDecoder extends PinDecoder {
  /** Does what `update` would with each time and its levels, which hold only `PIN` bits. */
  updateAll(timesNs: Float64Array, levels: Int32Array): void;
}

/** Makes a pin decoder that also reports the faults that only pin levels can show. */
export function createWatchingDecoder(options: WatchingDecoderOptions): BatchDecoder {
  const { chips = [], repair } = options;
  if (chips.length > 0 && !repair) return new WatchingDecoder(chips, options);
  const decoder = new Decoder(options);
  const sink = repair?.undoLevels?.(decoder, options);
  if (!sink) return decoder;
  return {
    update: (timeNs, levels) => (sink.update(timeNs, levels), levels),
    updateAll: (timesNs, all) => all.forEach((levels, at) => sink.update(timesNs[at], levels)),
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

const { dc: DC } = PIN;

/** Keeps the latest levels in a window, and examines some of the windows for faults. */
class WatchingDecoder implements BatchDecoder {
  private readonly decoder: Decoder;
  private readonly deselected = new DeselectedTraffic();
  private readonly looks: Looks;
  /** Undefined once a fault has been found. */
  private window: LevelWindow | undefined = new LevelWindow();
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
    this.looks = new Looks(options.wired?.cs === false ? 0 : PIN.cs);
    this.isResetSettled = options.wired?.res === false;
  }

  get clock(): number | undefined {
    return this.decoder.clock;
  }

  update(timeNs: number, levels: number): number {
    const { window } = this;
    // A window best begins with a command.
    const beginsCommand = (this.levels & ~levels & DC) !== 0;
    this.levels = levels;
    if (window && (beginsCommand || this.isTurnDue || window.room <= 0))
      this.turnIfDue(beginsCommand);
    window?.add(timeNs, levels);
    return this.decoder.update(timeNs, levels);
  }

  updateAll(timesNs: Float64Array, levels: Int32Array): void {
    for (let at = 0; at < levels.length;) {
      this.update(timesNs[at], levels[at++]);
      const end = this.nextTurn(levels, at);
      if (end === at) continue;
      const [someTimesNs, someLevels] = [timesNs.subarray(at, end), levels.subarray(at, end)];
      this.window?.addAll(someTimesNs, someLevels);
      this.decoder.updateAll(someTimesNs, someLevels);
      this.levels = levels[end - 1];
      at = end;
    }
  }

  spiBytes(startNs: number, periodNs: number, bytes: Uint8Array): boolean {
    if (!this.decoder.spiBytes(startNs, periodNs, bytes)) return false;
    for (let index = 0; index < bytes.length; index++) {
      if (this.isTurnDue || (this.window && this.window.room <= 0)) this.turnIfDue(false);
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
    if (event.type === 'data' || event.type === 'i2c') this.hasData = true;
    else if (event.type === 'reset') this.isResetSettled = true;
    this.looks.note(event);
    this.options.onEvent(event);
  }

  /** The first of some changes, from `from` on, before which the window may have to turn. */
  private nextTurn(levels: Int32Array, from: number): number {
    const { window } = this;
    if (!window) return levels.length;
    if (this.isTurnDue) return from;
    const end = Math.min(levels.length, from + Math.max(0, window.room));
    let at = Math.min(end, from + Math.max(0, window.roomToHalf));
    while (at < end && !(levels[at - 1] & ~levels[at] & DC)) at++;
    return at;
  }

  private turnIfDue(isGoodMoment: boolean): void {
    const { window } = this;
    if (!window || window.roomToHalf > 0) return;
    this.isTurnDue ||= isGoodMoment || window.room <= 0;
    if (!this.isTurnDue || !(this.decoder.isBetweenWords || window.isFull)) return;
    this.examine(window);
    window.restart();
    this.isTurnDue = false;
  }

  private examine(window: LevelWindow): void {
    const { chips, options, looks } = this;
    const skipBits = looks.windowCount === 0 ? options.skipBits : 0;
    const look = looks.endWindow(window.held, !this.hasMadeSense);
    if (!look) return;
    const stretch = new Stretch(chips, { ...options, skipBits }, (sink) => window.replay(sink));
    const { plain, sample } = stretch;
    const isSuspect = look.hasOddEdges || hasSuspectWords(stretch);
    const ofPins = isSuspect && provePinFault(stretch, this.hasMadeSense && this.hasData);
    if (ofPins) {
      // A fault of the words is the emulator's to report.
      const best = betterOf(proveWordFault(chips, sample, plain), ofPins);
      return best === ofPins
        ? this.report(stretch.withClock(best.fault))
        : void (this.window = undefined);
    }
    this.deselected.examineHeard(stretch);
    if (isSuspect) this.deselected.examineIgnored(stretch);
    this.hasMadeSense ||= makesSense(plain);
    if (makesSense(plain) && plain.setsUp && !this.isResetSettled) this.reportNoReset();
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
