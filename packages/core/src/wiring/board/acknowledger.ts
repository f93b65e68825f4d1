import { I2C_ADDRESSES } from '../../bus/buses.js';

/** Other pins may fall between the SDA of a START and its SCL. */
const RECENT_FALLS = 3;

/** What may be an I²C transfer on two pins. */
interface Transfer {
  readonly scl: number;
  readonly sda: number;
  /** Rising edges of SCL since the START. */
  bits: number;
  /** The address, and the R/W# bit. */
  firstByte: number;
  isAcknowledging: boolean;
}

/**
 * Acknowledges calls to a display on any two pins, while its wiring is not known: a program sends
 * no commands until it has an answer. Reads get FFh.
 */
export class Acknowledger {
  private readonly lowPins = new Set<number>();
  /** Pins that fell and are still low, the latest last. */
  private falls: number[] = [];
  /** For each pin, the number of the move with which it last fell, and last rose. */
  private readonly fellAt = new Map<number, number>();
  private readonly roseAt = new Map<number, number>();
  private moves = 0;
  private transfers: Transfer[] = [];
  /** The address of the last call that was answered, and whether any call has carried bytes. */
  private answered: number | undefined;
  private isInUse = false;

  constructor(private readonly address: number | undefined) {}

  holdsLow(pin: number): boolean {
    return this.transfers.some(({ sda, isAcknowledging }) => isAcknowledging && sda === pin);
  }

  /** Takes an edge. */
  move(pin: number, isLow: boolean): void {
    if (isLow) this.lowPins.add(pin);
    else this.lowPins.delete(pin);
    if (this.transfers.length > 0)
      this.transfers = this.transfers.filter((transfer) => this.follow(transfer, pin, isLow));
    if (!isLow) {
      this.falls = this.falls.filter((other) => other !== pin);
      this.roseAt.set(pin, ++this.moves);
      return;
    }
    for (const sda of this.falls) {
      const isStart = (this.fellAt.get(sda) ?? 0) > (this.roseAt.get(pin) ?? 0);
      if (isStart && !this.transfers.some((open) => open.scl === pin && open.sda === sda))
        this.transfers.push({ scl: pin, sda, bits: 0, firstByte: 0, isAcknowledging: false });
    }
    this.fellAt.set(pin, ++this.moves);
    this.falls = [...this.falls.slice(1 - RECENT_FALLS), pin];
  }

  /** Returns whether the transfer goes on. */
  private follow(transfer: Transfer, pin: number, isLow: boolean): boolean {
    const { scl, sda, bits, firstByte } = transfer;
    if (pin === sda) return this.lowPins.has(scl);
    if (pin !== scl) return true;
    if (!isLow) {
      if (bits < 8) transfer.firstByte = (firstByte << 1) | Number(!this.lowPins.has(sda));
      transfer.bits++;
      return true;
    }
    if (bits === 8 && !this.answers(firstByte >> 1)) return false;
    transfer.isAcknowledging = bits === 8 || (bits % 9 === 8 && (firstByte & 1) === 0);
    this.isInUse ||= bits > 16;
    return true;
  }

  /** A display has one address, so a scan that finds it at 3Ch does not find it at 3Dh too. */
  private answers(address: number): boolean {
    if (this.address !== undefined) return address === this.address;
    const isOther = this.answered !== undefined && address !== this.answered;
    if (!I2C_ADDRESSES.includes(address) || (isOther && this.isInUse)) return false;
    this.answered = isOther ? undefined : address;
    return !isOther;
  }
}
