// The contract of a host: something that runs a program, and tells what happens on its pins and
// buses. A host knows its board and nothing of displays.

/** One pin of a board. Its index in the board's `pins` stands for it everywhere else. */
export interface BoardPin {
  /** As the board's own documents print it: `D8`, `GP17`, `GPIO24`. */
  readonly name: string;
  /** What else a user may call it: `PB0`, `CE0`. The number in its name needs no alias. */
  readonly aliases?: readonly string[];
}

/** What a host says about its board before the program starts. */
export interface HostBoard {
  /** Any number of them. */
  readonly pins: readonly BoardPin[];
  /**
   * Whether the times of single edges are those of the real board. If so, they are checked against
   * the chip's AC table, and changes with one time are simultaneous. If not, only their order counts.
   */
  readonly hasExactTiming: boolean;
  /** The pins that most programs use, to assume if one shows none: `clk`, `mosi`, `dc`, `scl` and so on. */
  readonly usualPins?: Readonly<Record<string, number>>;
}

/** What a board does to a pin. Each pin starts `released`: an input, or an open drain let go. */
export type PinLevel = 'low' | 'high' | 'released';

/** The settings of an SPI port, in hardware or software. Make a new object when one changes. */
export interface SpiPort {
  readonly clk: number;
  readonly mosi: number;
  /** In Hz. */
  readonly clock: number;
  /** Twice CPOL, plus CPHA. */
  readonly mode: 0 | 1 | 2 | 3;
  readonly bitOrder: 'msb-first' | 'lsb-first';
}

/** The settings of an I²C port, in hardware or software. */
export interface I2cPort {
  readonly scl: number;
  readonly sda: number;
  /** In Hz. */
  readonly clock: number;
}

/**
 * What is plugged into a board. Its host calls it in the order in which things happen.
 *
 * Times are in ns from power-on. A transfer starts at its time and lasts as long as its bits take,
 * and a call with an earlier time than that end is taken to follow it. Bytes are read during the
 * call, so the host may reuse their array.
 */
export interface HostListener {
  /**
   * A pin took a level; repeating a level is harmless. A port that has its own chip select, as
   * spidev does, reports it here, around the transfer.
   */
  pin(timeNs: number, pin: number, level: PinLevel): void;
  /**
   * Bytes left an SPI port. Its two pins need no calls to `pin`: the clock is left at rest, and MOSI
   * at the last bit. A display never answers on SPI.
   */
  spi(timeNs: number, port: SpiPort, bytes: Uint8Array): void;
  /**
   * An I²C write to a 7-bit address, from START to STOP or the next START. A scan writes no bytes.
   * Returns whether the address was acknowledged; if it was, so was every byte.
   */
  i2cWrite(timeNs: number, port: I2cPort, address: number, bytes: Uint8Array): boolean;
  /** An I²C read. Returns `count` bytes, or undefined if the address was not acknowledged. */
  i2cRead(timeNs: number, port: I2cPort, address: number, count: number): Uint8Array | undefined;
  /** What holds a released pin, for a program that reads it: I²C's pull-up or acknowledgement. */
  sense(pin: number): PinLevel;
  /** Time passed. Call it when the program sleeps, and every 50 ms or so of a live run. */
  advance(timeNs: number): void;
}
