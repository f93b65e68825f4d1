import type { BusEvent, BusLogHeader, ChipFit } from '@oledkit/core';
import { createSerialReader, type SerialReader } from '@oledkit/core/bus';
import { createTally, type TrafficCounts } from '../tally.js';
import { skippedInput, wordCount } from '../traffic.js';
import { LineSplitter } from './line-splitter.js';
import { refuseOtherFormat } from './other-formats.js';
import { Pace } from './pace.js';
import type { FollowOptions, LiveDisplay, LogFollower } from './types.js';
import { isSameWiring, judge, type Judgement } from './wiring.js';

/** This much traffic holds any chip's set-up, even at a byte a line. */
const OPENING_EVENTS = 1000;
const OPENING_WORDS = 4096;

/** Starts following a log that is still being written. */
export function followLog(options: FollowOptions): LogFollower {
  return new Follower(options);
}

class Follower implements LogFollower {
  ranking: readonly ChipFit[] = [];
  private readonly lines = new LineSplitter();
  private readonly reader: SerialReader;
  private readonly pace = new Pace();
  private readonly tally: ReturnType<typeof createTally>;
  private header: BusLogHeader;
  private wiring: Judgement['wiring'];
  private display: LiveDisplay | undefined;
  private isSettled = false;
  private isAtStart = true;
  /** The traffic that the display is being judged by, which a new display must hear too. */
  private opening: { events: BusEvent[]; words: number; isJudged: boolean } | undefined;
  private lastTick: { wallMs: number; timeNs: number } | undefined;

  constructor(private readonly options: FollowOptions) {
    const { bus, onOtherOutput, address } = options;
    this.reader = createSerialReader({ bus, onOtherOutput, isLive: true });
    this.header = this.reader.header;
    this.tally = createTally(address);
    this.startOpening();
    this.judgeOpening(false);
  }

  get counts(): TrafficCounts {
    return this.tally.counts;
  }

  write(bytes: Uint8Array): void {
    if (this.isAtStart && this.options.refusesOtherFormats) refuseOtherFormat(bytes);
    this.isAtStart = false;
    for (const event of this.reader.read(this.lines.write(bytes))) this.hear(event);
    this.noteHeader();
    if (this.opening?.isJudged === false && !this.isSettled) this.judgeOpening(false);
  }

  tick(nowMs: number): void {
    if (!this.display) return;
    const { emulator } = this.display;
    const last = this.lastTick ?? { wallMs: nowMs, timeNs: emulator.timeNs };
    const quietNs = Math.round((nowMs - last.wallMs) * 1e6 - (emulator.timeNs - last.timeNs));
    const isMoving = emulator.state.registers.scrolling;
    if (quietNs > 0 && (isMoving || this.options.keepsRealTime)) {
      const ns = this.pace.pass(quietNs, isMoving);
      if (ns > 0) this.passOn({ type: 'wait', ns });
    }
    this.lastTick = { wallMs: nowMs, timeNs: emulator.timeNs };
  }

  interrupt(): void {
    if (this.lines.takeRest().trim() === '') return;
    const message = 'The source broke off in the middle of a line, which was left out.';
    this.hear(skippedInput('broken', message));
  }

  end(): void {
    for (const event of this.reader.end(this.lines.takeRest())) this.hear(event);
    this.noteHeader();
    if (this.opening) this.judgeOpening(true);
  }

  private hear(event: BusEvent): void {
    this.noteHeader();
    // A board that starts again may have new firmware, for another chip.
    if (event.type === 'reset' && !this.opening && this.wiring?.chipBy === 'traffic')
      this.startOpening();
    this.tally.add(event);
    this.passOn(this.pace.hear(event));
    const { opening } = this;
    if (!opening) return;
    opening.isJudged = false;
    if (opening.events.length >= OPENING_EVENTS || opening.words >= OPENING_WORDS)
      this.judgeOpening(true);
  }

  private passOn(event: BusEvent): void {
    const { opening } = this;
    const last = opening?.events.at(-1);
    this.display?.feed(event);
    if (!opening) return;
    opening.words += wordCount(event);
    // Quiet time comes in small pieces, and may never end.
    if (event.type === 'wait' && last?.type === 'wait' && event.line === undefined)
      opening.events[opening.events.length - 1] = { ...last, ns: last.ns + event.ns };
    else opening.events.push(event);
  }

  private noteHeader(): void {
    if (this.header === this.reader.header) return;
    this.header = this.reader.header;
    if (this.isSettled || !this.opening) this.startOpening();
    this.judgeOpening(false);
  }

  private startOpening(): void {
    this.opening = { events: [], words: 0, isJudged: true };
  }

  /** Makes a new display if the opening calls for one. A whole opening settles it. */
  private judgeOpening(isWhole: boolean): void {
    const { opening, options } = this;
    if (!opening) return;
    opening.isJudged = true;
    if (isWhole) this.opening = undefined;
    // Pixels alone do not show that the bus is no longer I²C.
    const bus = this.header.bus ?? (this.counts.i2c > 0 ? 'i2c' : undefined);
    const {
      wiring = this.wiring,
      ranking,
      doubts,
    } = judge({ ...this.header, bus }, opening.events, options);
    if (!this.isSettled) this.ranking = ranking;
    if (!wiring) {
      if (!isWhole) return;
      options.onUnclaimed?.(opening.events);
      return this.startOpening();
    }
    if (isSameWiring(wiring, this.wiring) && (this.isSettled || !isWhole)) return;
    this.wiring = wiring;
    this.isSettled ||= isWhole;
    this.lastTick = undefined;
    this.display = options.createDisplay({ ...wiring, isSettled: this.isSettled });
    for (const event of [...doubts, ...opening.events]) this.display.feed(event);
  }
}
