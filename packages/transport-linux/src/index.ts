import type { Transport } from '@oledkit/core';
import { Board } from './board.js';
import { i2cPlan, type I2cOptions } from './buses/i2c.js';
import { parallelPlan, type ParallelOptions } from './buses/parallel.js';
import { spiPlan, type SpiOptions } from './buses/spi.js';
import { loadSystem } from './system/native.js';
import { openTransport } from './transport.js';

export type { I2cOptions, ParallelOptions, SpiOptions };
export type { GpioLine } from './options.js';

// One for the process, because that is whom the kernel grants lines to: displays that are opened
// separately can share D/C# and take turns only through it. It is empty while nothing is open.
let board: Promise<Board> | undefined;

function thisBoard(): Promise<Board> {
  return (board ??= loadSystem().then((system) => new Board(system)));
}

/** Opens a chip on 4- or 3-wire SPI, through spidev. A failed open releases all that it took. */
export async function openSpi(options: SpiOptions): Promise<Transport> {
  return openTransport(spiPlan(options), options, thisBoard);
}

/** Opens a chip on I²C, through i2c-dev. A missing chip shows at the first write, as `no-ack`. */
export async function openI2c(options: I2cOptions): Promise<Transport> {
  return openTransport(i2cPlan(options), options, thisBoard);
}

/** Opens a chip on an 8080 or 6800 parallel bus that is made of GPIO lines. */
export async function openParallel(options: ParallelOptions): Promise<Transport> {
  return openTransport(parallelPlan(options), options, thisBoard);
}
