import { hex } from '../../common/format.js';
import { I2C_ADDRESSES } from '../buses.js';
import { CONTROL, unframeI2c } from '../i2c.js';
import type { Timeline } from './timeline.js';

// Above the largest frame, and even, so that a cut never parts a control byte from its one word.
const LONGEST_WRITE = 65_536;

/** Gathers I²C bytes into transfers, and tells a missing display from a scan of the bus. */
export class I2cTransfers {
  /** When the open transfer began, or Infinity. */
  startNs = Infinity;
  /** Its 7-bit address, or -1 until that has come. */
  address = -1;
  isRead = false;
  /** Whether its address was acknowledged. */
  isAnswered = false;
  private readonly bytes = new Uint8Array(LONGEST_WRITE);
  private length = 0;
  private readonly displayAddresses: readonly number[];
  private readonly answered = new Set<number>();
  private unanswered = -1;

  constructor(
    private readonly timeline: Timeline,
    displayAddress: number | undefined,
  ) {
    this.displayAddresses = displayAddress === undefined ? I2C_ADDRESSES : [displayAddress];
  }

  get isForDisplay(): boolean {
    return this.displayAddresses.includes(this.address);
  }

  start(timeNs: number): void {
    this.stop(timeNs);
    this.startNs = timeNs;
  }

  /** Takes the byte after a START: the address and the R/W# bit. */
  addressed(byte: number, acknowledged: boolean): void {
    this.address = byte >> 1;
    this.isRead = (byte & 1) === 1;
    this.isAnswered = acknowledged;
    if (this.isForDisplay && acknowledged) this.answered.add(this.address);
  }

  written(byte: number, acknowledged: boolean, timeNs: number): void {
    if (this.length === LONGEST_WRITE) this.cut(timeNs);
    this.bytes[this.length++] = byte;
    if (acknowledged || !this.isAnswered || !this.isForDisplay) return;
    this.timeline.report(
      { code: 'no-ack', severity: 'warning', subject: 'byte' },
      () =>
        `The display at ${hex(this.address)} acknowledged its address but not a later byte. ` +
        'Check the pull-up resistors and the supply, and try a slower clock.',
    );
  }

  stop(timeNs: number): void {
    if (this.address >= 0) {
      if (!this.isRead) this.send(timeNs);
      if (!this.isAnswered) this.noteSilence();
    }
    this.startNs = Infinity;
    this.address = -1;
    this.length = 0;
  }

  /** Closes the open transfer, and reports a display that was called only once, in vain. */
  end(timeNs: number): void {
    this.stop(timeNs);
    if (this.unanswered >= 0 && this.answered.size === 0) this.reportSilence(this.unanswered);
    this.unanswered = -1;
  }

  private send(timeNs: number): void {
    this.timeline.i2cWrite(this.address, this.bytes.slice(0, this.length), this.startNs, timeNs);
  }

  /** Keeps memory flat in an endless write, by going on under the control byte in force. */
  private cut(timeNs: number): void {
    const control = [...unframeI2c(this.bytes)].at(-1)?.control ?? CONTROL.oneByteOnly;
    this.send(timeNs);
    this.startNs = timeNs;
    this.bytes[0] = control;
    this.length = control & CONTROL.oneByteOnly ? 0 : 1;
  }

  private noteSilence(): void {
    const { address, answered } = this;
    if (!this.isForDisplay && !I2C_ADDRESSES.includes(address)) return;
    // One empty call is how a scan looks, and how a driver finds which address SA0 selects.
    const isRetry = address === this.unanswered && answered.size === 0;
    const isReported = this.length > 0 || answered.has(address) || isRetry;
    if (isReported) this.reportSilence(address);
    if (!isReported || isRetry) this.unanswered = address;
  }

  private reportSilence(address: number): void {
    this.timeline.report(
      { code: 'no-ack', severity: 'error', subject: hex(address) },
      () =>
        `Nothing acknowledged address ${hex(address)}. SA0 (the D/C# pin) selects 3Ch when low ` +
        'and 3Dh when high; the chip answers only with RES# high and D1 tied to D2.',
    );
  }
}
