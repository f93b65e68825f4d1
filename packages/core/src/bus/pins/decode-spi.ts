import { PIN } from './levels.js';
import type { Outputs, Receiver } from './receiver.js';

const { sclk: SCLK, sdin: SDIN, dc: DC, cs: CS } = PIN;

/** The shift register of 4- and 3-wire SPI. Only rising edges count, so modes 0 and 3 both work. */
export class SpiReceiver implements Receiver {
  private readonly wordBits: number;
  private bits = 0;
  private shifted = 0;
  private firstEdgeAt = 0;
  private roseAt = -Infinity;
  private fellAt = -Infinity;
  private dataAt = -Infinity;
  private dcAt = -Infinity;
  private selectedAt = -Infinity;
  private latchedAt = -Infinity;
  private hasWords = false;

  constructor(
    private readonly out: Outputs,
    private readonly threeWire: boolean,
    private skipBits: number,
  ) {
    this.wordBits = threeWire ? 9 : 8;
  }

  get busySinceNs(): number {
    return this.bits > 0 ? this.firstEdgeAt : Infinity;
  }

  step(timeNs: number, before: number, levels: number): number {
    const changed = before ^ levels;
    const { check } = this.out;
    // An edge in the same sample as a change of CS# counts: the host meant it to.
    const selected = (before & levels & CS) === 0;
    if (changed & SDIN) {
      const heldNs = timeNs - this.roseAt;
      if (heldNs < check.least.dataHold) check.breach('dataHold', heldNs);
      this.dataAt = timeNs;
    }
    if (changed & DC && !this.threeWire) {
      check.measure('dcHold', timeNs - this.latchedAt);
      this.dcAt = timeNs;
    }
    if (changed & before & CS) {
      this.selectedAt = timeNs;
      // Levels that began with CS# high began between words.
      this.skipBits = 0;
    }
    if (changed & SCLK && selected) {
      if (levels & SCLK) this.rise(timeNs, levels);
      else {
        const highNs = timeNs - this.roseAt;
        if (highNs < check.least.clockHigh) check.breach('clockHigh', highNs);
        this.fellAt = timeNs;
      }
    }
    if (changed & levels & CS) this.deselect(timeNs);
    return levels;
  }

  /** Latches bytes as their edges would. SCLK rises in the middle of each period. */
  takeBytes(startNs: number, periodNs: number, bytes: Uint8Array, levels: number): boolean {
    if (this.threeWire || this.bits > 0 || this.skipBits > 0 || levels & CS) return false;
    if (bytes.length === 0) return true;
    const { timeline, check, meter } = this.out;
    const kind = levels & DC ? 'data' : 'command';
    const byteNs = 8 * periodNs;
    const fromNs = startNs - periodNs / 2;
    if (!this.hasWords) check.measure('csSetup', fromNs + periodNs - this.selectedAt);
    for (let index = 0; index < bytes.length; index++)
      timeline.cycle(kind, bytes[index], fromNs + index * byteNs, fromNs + (index + 1) * byteNs);
    check.endWord(7 * periodNs, 7);
    meter.add(periodNs);
    this.roseAt = this.latchedAt = fromNs + bytes.length * byteNs;
    this.hasWords = true;
    return true;
  }

  clear(): void {
    this.bits = this.shifted = 0;
  }

  end(): void {}

  private rise(timeNs: number, levels: number): void {
    if (this.skipBits > 0) return void this.skipBits--;
    const { check } = this.out;
    const { least } = check;
    if (timeNs - this.roseAt < least.cycle) check.breach('cycle', timeNs - this.roseAt);
    if (timeNs - this.fellAt < least.clockLow) check.breach('clockLow', timeNs - this.fellAt);
    if (timeNs - this.dataAt < least.dataSetup) check.breach('dataSetup', timeNs - this.dataAt);
    this.roseAt = timeNs;
    if (this.bits === 0) {
      this.firstEdgeAt = timeNs;
      if (!this.hasWords) check.measure('csSetup', timeNs - this.selectedAt);
    }
    this.shifted = (this.shifted << 1) | ((levels & SDIN) >> 1);
    if (++this.bits === this.wordBits) this.latch(timeNs, levels);
  }

  private latch(timeNs: number, levels: number): void {
    const { timeline, check, meter } = this.out;
    const spanNs = timeNs - this.firstEdgeAt;
    const periodNs = spanNs / (this.wordBits - 1);
    const isData = this.threeWire ? this.shifted & 0x100 : levels & DC;
    timeline.cycle(isData ? 'data' : 'command', this.shifted, this.firstEdgeAt - periodNs, timeNs);
    check.measure('dcSetup', timeNs - this.dcAt);
    check.endWord(spanNs, this.wordBits - 1);
    meter.add(periodNs);
    if (this.dcAt > this.firstEdgeAt) this.reportEarlyDc();
    this.bits = this.shifted = 0;
    this.latchedAt = timeNs;
    this.hasWords = true;
  }

  private deselect(timeNs: number): void {
    const { timeline, check } = this.out;
    // Hosts with 8-bit controllers pad 9-bit words with zeros. And a selection that was under way
    // when the capture began may have lost its first bits.
    const isPadding = this.threeWire && this.hasWords && this.shifted === 0 && this.bits < 8;
    if (this.bits > 0 && !isPadding && this.selectedAt > -Infinity) this.reportPartialWord(timeNs);
    if (this.hasWords) {
      check.measure('csHold', timeNs - this.latchedAt);
      timeline.send({ type: 'deselect' });
    }
    this.hasWords = false;
    this.skipBits = 0;
    this.clear();
  }

  private reportPartialWord(timeNs: number): void {
    this.out.timeline.advanceTo(timeNs);
    this.out.timeline.report(
      { code: 'partial-word', severity: 'error', subject: 'cs' },
      () =>
        `CS# rose after ${this.bits} of a word's ${this.wordBits} bits, so the word was lost. ` +
        'Let the transfer finish before raising CS#, and set the SPI mode before lowering it.',
    );
  }

  private reportEarlyDc(): void {
    this.out.timeline.report(
      { code: 'bus-timing', severity: 'note', subject: 'dcInWord' },
      () =>
        'D/C# changed in the middle of a byte, and the chip takes its level at the eighth clock. ' +
        'If the change was meant for the next byte, let the transfer finish first.',
    );
  }
}
