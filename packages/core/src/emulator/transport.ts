import { isSpi } from '../bus/buses.js';
import type { BusEvent, ReadEvent } from '../bus/events.js';
import { eventsOfWrite } from '../bus/tap.js';
import type { BusCost, Transport } from '../bus/transport.js';
import { OledError } from '../common/errors.js';
import type { Chip } from '../profile/chip.js';
import type { BusSettings } from './bus-interface.js';

/** A GPIO write and a system call, as on a Linux board. */
const HOST_TRANSFER_NS = 25_000;

/** The emulated chip at the far end of a transport. */
export interface TransportTarget extends BusSettings {
  readonly chip: Chip;
  readonly hasVcc: boolean;
  /** The time until FR next rises; infinite while the display is off. */
  untilFrameNs(): number;
  feed(events: BusEvent | Iterable<BusEvent>): void;
  read(source: ReadEvent['source'], count: number): Uint16Array;
}

/** Connects a driver to an emulator. Unlike a device, it can be prepared again after closing. */
export function emulatorTransport(emulator: TransportTarget): Transport {
  const { bus, clock, chip } = emulator;
  // On 3-wire SPI, D/C# is just another bit.
  const cost: BusCost = { clock, transferNs: bus === 'spi3' ? 0 : HOST_TRANSFER_NS, waitNs: 0 };
  let isClosed = false;
  const whenOpen = async <T>(work: () => T): Promise<T> => {
    if (isClosed) throw new OledError('closed', "the emulator's transport is closed");
    // Like a device, it acts after the caller has carried on.
    await Promise.resolve();
    return work();
  };
  const waitForFrame = (): void => {
    const ns = emulator.untilFrameNs();
    if (ns === Infinity)
      throw new OledError('transfer-failed', 'FR does not pulse while the display is off');
    emulator.feed({ type: 'wait', ns: Math.ceil(ns) });
  };
  const transport: Transport = {
    bus,
    address: bus === 'i2c' ? (emulator.address ?? 0x3c) : undefined,
    hasReset: true,
    hasVcc: emulator.hasVcc,
    prepare() {
      isClosed = false;
      return Promise.resolve(cost);
    },
    write: (steps) => whenOpen(() => emulator.feed(eventsOfWrite(steps, transport))),
    read: isSpi(bus) ? undefined : (source, count) => whenOpen(() => emulator.read(source, count)),
    waitForFrame: chip.scan.hasFramePin ? () => whenOpen(waitForFrame) : undefined,
    async close() {
      isClosed = true;
      await Promise.resolve();
    },
  };
  return transport;
}
