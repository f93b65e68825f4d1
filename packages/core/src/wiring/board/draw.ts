// Transfers of a board's ports, as the edges that its pins would show.
import type { HostListener, I2cPort, SpiPort } from '../host.js';

/** The share of a period by which data follows its clock edge. A chip that samples there misreads. */
const OUTPUT_DELAY = 1 / 32;

/** Draws bytes on an SPI port's pins. */
export function drawSpi(
  startNs: number,
  { clk, mosi, clock, mode, bitOrder }: SpiPort,
  bytes: Uint8Array,
  to: Pick<HostListener, 'pin'>,
): void {
  const periodNs = 1e9 / clock;
  const [idle, active] = mode & 2 ? (['high', 'low'] as const) : (['low', 'high'] as const);
  const shiftsOnLeadingEdge = (mode & 1) === 1;
  // Raising a clock to its rest would latch a bit, which a port does before any chip is selected.
  if (idle === 'low') to.pin(startNs, clk, idle);
  for (let bit = 0; bit < 8 * bytes.length; bit++) {
    const mask = bitOrder === 'lsb-first' ? 1 << (bit & 7) : 0x80 >> (bit & 7);
    if (shiftsOnLeadingEdge) to.pin(startNs + (bit + OUTPUT_DELAY) * periodNs, clk, active);
    to.pin(
      startNs + (bit + 2 * OUTPUT_DELAY) * periodNs,
      mosi,
      bytes[bit >> 3] & mask ? 'high' : 'low',
    );
    to.pin(startNs + (bit + 0.5) * periodNs, clk, shiftsOnLeadingEdge ? idle : active);
    if (!shiftsOnLeadingEdge) to.pin(startNs + (bit + 1) * periodNs, clk, idle);
  }
}

/** Plays one transfer of an I²C port on its pins, and hears the answers. */
export class I2cMaster {
  private readonly quarterNs: number;

  /** Sends START. */
  constructor(
    private timeNs: number,
    private readonly port: I2cPort,
    private readonly bus: Pick<HostListener, 'pin' | 'sense'>,
  ) {
    this.quarterNs = 1e9 / port.clock / 4;
    this.set(0, port.sda, true);
    this.set(0, port.scl, true);
    this.set(1, port.sda, false);
    this.set(1, port.scl, false);
  }

  /** Returns whether the byte was acknowledged. */
  write(byte: number): boolean {
    for (let mask = 0x80; mask; mask >>= 1) this.clockBit((byte & mask) !== 0);
    return !this.clockBit(true);
  }

  /** Sends bytes to `take` in place of their edges, unless it returns false. */
  writeWhole(bytes: Uint8Array, take: (startNs: number, periodNs: number) => boolean): void {
    const periodNs = 4 * this.quarterNs;
    if (take(this.timeNs, periodNs)) this.timeNs += 9 * bytes.length * periodNs;
    else for (const byte of bytes) this.write(byte);
  }

  read(isLast: boolean): number {
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte = (byte << 1) | Number(this.clockBit(true));
    this.clockBit(isLast);
    return byte;
  }

  stop(): void {
    const { scl, sda } = this.port;
    this.set(0.5, sda, false);
    this.set(0.5, scl, true);
    this.set(1, sda, true);
  }

  private clockBit(isHigh: boolean): boolean {
    const { scl, sda } = this.port;
    this.set(1, sda, isHigh);
    this.set(1, scl, true);
    const readsHigh = isHigh && this.bus.sense(sda) !== 'low';
    this.set(2, scl, false);
    return readsHigh;
  }

  private set(afterQuarters: number, pin: number, isHigh: boolean): void {
    this.timeNs += afterQuarters * this.quarterNs;
    this.bus.pin(this.timeNs, pin, isHigh ? 'released' : 'low');
  }
}
