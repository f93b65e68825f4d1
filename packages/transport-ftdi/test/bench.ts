// A fake FT232H with a chip's pins wired to it.
import { createPinDecoder, PIN } from '@oledkit/core/bus';
import { vi } from 'vitest';
import { openFtdiI2c, openFtdiSpi } from '../src/index.js';
import { FakeFt232h } from './fake-ft232h.js';

/** The README's wiring, as bits of the FT232H's pins. */
const USUAL_WIRES = {
  spi4: { cs: 3, dc: 5, res: 6 },
  spi3: { cs: 3, res: 6 },
  i2c: {},
};

export function wire(bus, { wires = USUAL_WIRES[bus], usb, ...chip } = {}) {
  const bench = { events: [], status: [], isChipDeaf: () => false, fights: 0, stuckLow: 0 };
  const decoder = createPinDecoder({
    bus,
    onEvent: (event) => bench.events.push(event),
    wired: { cs: 'cs' in wires, res: 'res' in wires, vcc: 'vcc' in wires },
    respond: true,
    read: () => [bench.status.shift() ?? 0],
    // Thirds of a nanosecond do not add up exactly.
    resolutionNs: 0.01,
    ...chip,
  });
  const lines = Object.entries(wires).map(([name, bit]) => ({ bit, pin: PIN[name] }));
  const { sclk: SCLK, sdin: SDIN, sda: SDA, vcc: VCC } = PIN;
  const connect = (timeNs, levels, drivenHigh) => {
    let chipLevels = levels & (SCLK | SDIN);
    for (const { bit, pin } of lines) {
      // The VCC switch has a pull-down.
      if (((pin === VCC ? drivenHigh : levels) >> bit) & 1) chipLevels |= pin;
    }
    const sda = decoder.update(timeNs, chipLevels) & SDA;
    if (bus !== 'i2c') return levels;
    if (drivenHigh & 0b11) bench.fights++;
    const seen = bench.isChipDeaf() ? levels & SDA : sda;
    return ((levels & ~0b110) | (seen ? 0b110 : 0)) & ~bench.stuckLow;
  };
  const adapter = new FakeFt232h(connect, usb);
  const device = adapter.handle();
  if (adapter.host === 'node')
    vi.doMock('node:fs/promises', () => ({ readlink: adapter.readlink }));
  return Object.assign(bench, {
    adapter,
    device,
    decoder,
    open: (options) =>
      bus === 'i2c'
        ? openFtdiI2c({ device, ...options })
        : openFtdiSpi({ device, bus, ...options }),
    received() {
      decoder.flush();
      return bench.events;
    },
  });
}

/** A bench whose transport is open and prepared. */
export async function prepared(bus, options = {}, wiring = {}) {
  const bench = wire(bus, wiring);
  const transport = await bench.open(options);
  const cost = await transport.prepare(bus === 'i2c' ? 400_000 : 10_000_000);
  bench.adapter.transfers.length = 0;
  return Object.assign(bench, { transport, cost });
}

export const command = (...bytes) => ({ type: 'command', words: Uint8Array.from(bytes) });
export const data = (...bytes) => ({ type: 'data', words: Uint8Array.from(bytes) });
