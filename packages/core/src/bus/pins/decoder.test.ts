// The diagrams are drawn from the datasheets' figures, so the encoder cannot hide a shared mistake.
import { describe, expect, it } from 'vitest';
import { decodeChanges, diagram, elapsed, summarise } from '#core/test/pins.js';
import { createPinDecoder } from './decoder.js';
import { encodePins } from './encoder.js';
import { PIN } from './levels.js';

const decode = (bus, rows, options) => summarise(decodeChanges(diagram(rows), { bus, ...options }));

describe('4-wire SPI', () => {
  const byte = {
    cs: '  #_ __ __ __ __ __ __ __ __ _#',
    sclk: '__ _# _# _# _# _# _# _# _# __',
    sdin: '__ ## __ ## __ __ ## ## ## __',
  };

  it('shifts the highest bit first, at rising edges, in modes 0 and 3', () => {
    expect(decode('spi4', byte)).toEqual(['C A7', 'deselect']);
    const sclk = '## _# _# _# _# _# _# _# _# ##';
    expect(decode('spi4', { ...byte, sclk })).toEqual(['C A7', 'deselect']);
  });

  it('takes D/C# at the eighth clock', () => {
    const dc = '__ __ __ __ __ __ __ __ ## ##';
    expect(decode('spi4', { ...byte, dc })).toEqual(['D A7', 'bus-timing dcInWord', 'deselect']);
  });

  it('hears nothing while CS# is high, unless CS# is not wired', () => {
    const rows = { ...byte, cs: '#'.repeat(20) };
    expect(decode('spi4', rows)).toEqual([]);
    expect(decode('spi4', rows, { wired: { cs: false } })).toEqual(['C A7']);
  });

  it('loses a word that CS# cuts short', () => {
    const cs = '#_ __ __ __ __ ## ## ## ## ##';
    expect(decode('spi4', { ...byte, cs })).toEqual(['partial-word cs']);
  });

  it('reports words sent during a reset, and a pulse that is too short', () => {
    const res = '__ __ __ __ __ __ __ __ __ _#';
    expect(decode('spi4', { ...byte, res })).toEqual(['reset', 'skipped-input inReset']);
    expect(decode('spi4', { res: '#_#' })).toEqual(['reset', 'bus-timing reset']);
  });
});

it('takes the first of nine bits for D/C# on 3-wire SPI', () => {
  const rows = {
    sclk: '_ _# _# _# _# _# _# _# _# _#',
    sdin: '_ ## __ __ __ __ __ __ __ ##',
  };
  expect(decode('spi3', rows)).toEqual(['D 01']);
});

describe('I²C', () => {
  const scl = `## ${'_#'.repeat(18)} _##`;
  const sda = (ack) => `#_ __########______ ${ack} ##______________ ${ack} __#`;

  it('reads START, the address, a byte and STOP', () => {
    expect(decode('i2c', { scl, sda: sda('__') })).toEqual(['I 3C 80']);
  });

  it('reports a write that nothing acknowledges', () => {
    expect(decode('i2c', { scl, sda: sda('##') })).toEqual(['I 3C 80', 'no-ack 3Ch']);
  });

  it('pulls SDA down for its own address when it plays the chip', () => {
    const acknowledges = (address) => {
      const decoder = createPinDecoder({ bus: 'i2c', respond: true, address, onEvent() {} });
      const wires = diagram({ scl, sda: sda('##') }).map((it) =>
        decoder.update(it.timeNs, it.levels),
      );
      return (wires[19] & PIN.sda) === 0;
    };
    expect([0x3c, 0x3d].map(acknowledges)).toEqual([true, false]);
  });

  it('cuts an endless write in two that mean the same', () => {
    const bytes = new Uint8Array(65_540).fill(7).fill(0x40, 0, 1);
    const changes = encodePins([{ type: 'i2c', address: 0x3c, bytes }], { bus: 'i2c', clock: 1e6 });
    const writes = decodeChanges(changes, { bus: 'i2c' }).filter(({ type }) => type === 'i2c');
    expect(writes[0].bytes).toHaveLength(65_536);
    expect([...writes[1].bytes]).toEqual([0x40, 7, 7, 7, 7]);
  });
});

describe('a parallel bus', () => {
  const data = '0 123 456 789';
  const dc = '  _ ___ ### ###';

  it('latches as WR# rises, and reads with RD#', () => {
    const rows = { data, dc, wr: '# __# __# ###', rd: '# ### ### __#' };
    expect(decode('8080-8', rows)).toEqual(['C 02', 'D 05', 'read ram 1']);
  });

  it('latches as E falls, and reads with R/W# high', () => {
    const rows = { data, dc, e: '_ ##_ ##_ _#_', rw: '_ ___ ___ ###' };
    expect(decode('6800-8', rows)).toEqual(['C 02', 'D 05', 'read ram 1']);
  });

  it('latches as CS# rises while the strobe is held', () => {
    const rows = { data, dc, cs: '# __# __# ###', rd: '# ### ### ###' };
    expect(decode('8080-8', rows)).toEqual(['C 02', 'D 05']);
  });
});

it('counts time from the first levels', () => {
  const changes = diagram({ res: '##____##' }).map((it) => ({ ...it, timeNs: it.timeNs - 5e9 }));
  expect(elapsed(decodeChanges(changes, { bus: 'spi4' }))).toBe(7000);
});
