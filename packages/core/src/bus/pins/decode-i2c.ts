import { I2cTransfers } from './i2c-transfers.js';
import { PIN, type ReadAnswer } from './levels.js';
import type { Outputs, Receiver } from './receiver.js';
import type { Limit } from './timing-check.js';

const { scl: SCL, sda: SDA } = PIN;

/** How the display takes part in an I²C bus. */
export interface I2cRole {
  readonly address: number | undefined;
  /** Whether it pulls SDA down itself. */
  readonly respond: boolean;
  readonly read: ReadAnswer | undefined;
}

/** The bit level of I²C. SDA that changes in the same sample as SCL is data, not START or STOP. */
export class I2cReceiver implements Receiver {
  private readonly transfers: I2cTransfers;
  /** Rising edges in this byte: the ninth is the acknowledgement. */
  private bits = 0;
  private shifted = 0;
  private pullsSda = false;
  /** The byte that the chip is sending, or -1. */
  private answer = -1;
  private isAnswering = false;
  private firstEdgeAt = 0;
  private roseAt = -Infinity;
  private fellAt = -Infinity;
  private dataAt = -Infinity;
  private stoppedAt = -Infinity;
  /** Breaches seen before the address says whether the transfer is the display's. */
  private readonly early = new Map<Limit, number>();

  constructor(
    private readonly out: Outputs,
    private readonly role: I2cRole,
  ) {
    this.transfers = new I2cTransfers(out.timeline, role.address);
  }

  get busySinceNs(): number {
    return this.transfers.startNs;
  }

  step(timeNs: number, hostBefore: number, hostLevels: number): number {
    const before = this.onWires(hostBefore);
    const isOpen = this.transfers.startNs < Infinity;
    if (isOpen && before & ~hostLevels & SCL) this.fall(timeNs);
    const levels = this.onWires(hostLevels);
    if ((before ^ levels) & SDA) {
      if (before & levels & SCL) this.condition(timeNs, (levels & SDA) !== 0);
      else if (isOpen) this.dataChange(timeNs);
    }
    if (isOpen && ~before & levels & SCL) this.rise(timeNs, (levels & SDA) >> 1);
    return levels;
  }

  /** Takes whole bytes in place of their edges, if the display is acknowledging a write. */
  takeBytes(startNs: number, periodNs: number, bytes: Uint8Array): boolean {
    const { transfers } = this;
    if (this.bits !== 0 || !transfers.isForDisplay || !transfers.isAnswered || transfers.isRead)
      return false;
    for (let at = 0; at < bytes.length; at++) {
      transfers.written(bytes[at], true, startNs + (9 * at + 8.5) * periodNs);
      this.out.meter.add(periodNs);
    }
    return true;
  }

  clear(timeNs: number): void {
    this.transfers.stop(timeNs);
    this.bits = this.shifted = 0;
    this.pullsSda = this.isAnswering = false;
  }

  end(timeNs: number): void {
    this.transfers.end(timeNs);
  }

  private onWires(levels: number): number {
    return this.pullsSda ? levels & ~SDA : levels;
  }

  private get hostSendsByte(): boolean {
    return this.transfers.address < 0 || !this.transfers.isRead;
  }

  private measure(limit: Limit, ns: number): void {
    const { check } = this.out;
    if (!(ns < check.least[limit])) return;
    if (this.transfers.address < 0) this.early.set(limit, ns);
    else if (this.transfers.isForDisplay) check.breach(limit, ns);
  }

  private condition(timeNs: number, isStop: boolean): void {
    const { transfers } = this;
    const isOpen = transfers.startNs < Infinity;
    if (isStop) this.measure('stopSetup', timeNs - this.roseAt);
    // The clock pulse that carries the condition itself counts as one bit.
    if (this.bits > 1 && this.bits < 9 && transfers.isForDisplay) this.reportPartialByte(isStop);
    this.clear(timeNs);
    this.early.clear();
    if (isStop) {
      this.stoppedAt = timeNs;
      return;
    }
    transfers.start(timeNs);
    if (isOpen) this.measure('startSetup', timeNs - this.roseAt);
    else this.measure('idle', timeNs - this.stoppedAt);
    this.roseAt = -Infinity;
  }

  private dataChange(timeNs: number): void {
    // Around the acknowledgement it may be the chip that moves SDA, and it needs no hold time.
    const isHostChange = this.bits > 0 && this.bits < 8 && this.hostSendsByte;
    if (isHostChange) this.measure('dataHold', timeNs - this.fellAt);
    this.dataAt = timeNs;
  }

  private fall(timeNs: number): void {
    if (this.roseAt === -Infinity) this.measure('startHold', timeNs - this.transfers.startNs);
    this.measure('clockHigh', timeNs - this.roseAt);
    this.fellAt = timeNs;
    if (this.bits === 9) this.bits = this.shifted = 0;
    if (this.role.respond) this.pullsSda = this.drivesLow(timeNs);
  }

  /** What the chip does with SDA until SCL falls again. */
  private drivesLow(timeNs: number): boolean {
    const { transfers, role } = this;
    const address = transfers.address < 0 ? this.shifted >> 1 : transfers.address;
    if (this.bits === 8) return this.hostSendsByte && address === role.address;
    if (!this.isAnswering || !role.read) return false;
    if (this.bits === 0) {
      this.out.timeline.advanceTo(timeNs);
      this.answer = role.read('status', 1)[0];
    }
    return ((this.answer >> (7 - this.bits)) & 1) === 0;
  }

  private rise(timeNs: number, bit: number): void {
    this.measure('cycle', timeNs - this.roseAt);
    this.measure('clockLow', timeNs - this.fellAt);
    if (this.bits < 8 && this.hostSendsByte) this.measure('dataSetup', timeNs - this.dataAt);
    this.roseAt = timeNs;
    if (this.bits === 0) this.firstEdgeAt = timeNs;
    if (++this.bits < 9) this.shifted = (this.shifted << 1) | bit;
    else this.endByte(timeNs, bit === 0);
  }

  private endByte(timeNs: number, acknowledged: boolean): void {
    const { transfers, shifted, firstEdgeAt } = this;
    const { timeline, check, meter } = this.out;
    if (transfers.address < 0) {
      transfers.addressed(shifted, acknowledged);
      for (const [limit, ns] of this.early) this.measure(limit, ns);
    } else if (!transfers.isRead) transfers.written(shifted, acknowledged, timeNs);
    else if (this.isAnswering && this.role.read) timeline.skipTo(timeNs);
    else if (this.isAnswering) timeline.cycle('status', 0, firstEdgeAt, timeNs);
    this.isAnswering = transfers.isRead && transfers.isForDisplay && acknowledged;
    if (!transfers.isForDisplay) return;
    check.endWord(timeNs - firstEdgeAt, 8);
    meter.add((timeNs - firstEdgeAt) / 8);
  }

  private reportPartialByte(isStop: boolean): void {
    this.out.timeline.report(
      { code: 'partial-word', severity: 'error', subject: 'i2c' },
      () =>
        `A ${isStop ? 'STOP' : 'START'} came after ${this.bits - 1} of a byte's 8 bits, so the ` +
        'byte was lost. Change SDA only while SCL is low.',
    );
  }
}
