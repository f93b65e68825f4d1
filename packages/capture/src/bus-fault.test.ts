import { formatBusLog } from '@oledkit/core';
import { encodePins, PIN } from '@oledkit/core/bus';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1306 } from '@oledkit/ssd1306';
import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { BUS_FAULTS, soundTraffic } from '#test/bus-faults.js';
import { difference } from '#test/frames.js';
import { kindsOf } from '#test/mistakes.js';
import { sampleSpi } from '#test/spi-host.js';
import { diagnose as diagnoseAll, fileWith, sessionOf } from '../test/faulty.js';
import { toVcd } from '../test/files.js';
import { bytesOf } from '../test/traffic.js';

// The smallest frame, so that each capture is short.
const sound = await soundTraffic(ssd1303, 'spi4');
const faultNamed = (wanted) => BUS_FAULTS.find(({ name }) => name === wanted);

/** Our host raises CS# after each transfer, and so before the NOP that this chip wants first. */
async function diagnose(file, options) {
  const found = await diagnoseAll(file, options);
  const isAboutNop = ({ severity, message }) => severity === 'note' && message.includes('E3h');
  return { ...found, diagnostics: found.diagnostics.filter((each) => !isAboutNop(each)) };
}

describe.each(BUS_FAULTS.filter(({ buses }) => buses.includes('spi4')))('$name', (fault) => {
  const file = () => fileWith(fault, sound.events, 'spi4');

  it('is the one cause, with no chip named', async () => {
    const { diagnostics } = await diagnose(file());
    const causes = diagnostics.filter(({ causedBy }) => !causedBy);
    expect(causes.map(({ code }) => code)).toEqual([fault.code]);
    expect(causes[0].repairable).toBe(fault.isLossy ? undefined : true);
  });

  it.skipIf(fault.isLossy)('is repaired to the picture that was meant', async () => {
    const { capture, picture, diagnostics } = await diagnose(file(), { repair: true });
    expect(capture.chip).toBe(ssd1303);
    expect(difference(picture, sound.picture)).toBeUndefined();
    expect(kindsOf(diagnostics)).toBe(`note ${fault.code}`);
  });
});

it('names and repairs SCL and SDA exchanged', async () => {
  const { events, picture } = await soundTraffic(ssd1306, 'i2c');
  const wave = encodePins(events, { bus: 'i2c', clock: 100e3 });
  const rounded = wave.map(({ timeNs, levels }) => ({ timeNs: Math.round(timeNs), levels }));
  const file = bytesOf(toVcd(rounded, { SCL: PIN.sda, SDA: PIN.scl }));
  const { causes } = await diagnose(file);
  expect(causes).toMatchObject([{ message: expect.stringMatching(/^SCL and SDA are exchanged/) }]);
  expect(difference((await diagnose(file, { repair: true })).picture, picture)).toBeUndefined();
});

it('names SCLK and SDIN exchanged, though no command gets through', async () => {
  const { events } = await soundTraffic(ssd1331, 'spi4');
  const short = events.flatMap((event) =>
    event.type === 'command'
      ? [...event.words].map((word) => ({ type: 'command', words: Uint8Array.of(word) }))
      : event,
  );
  const pixels = { type: 'data', words: new Uint8Array(64).fill(0x55) };
  const samples = sampleSpi([...short.filter(({ type }) => type !== 'data'), pixels]);
  const { causes } = await diagnose(sessionOf(samples, ['MOSI', 'SCK', 'DC', 'CS', 'RES']));
  expect(kindsOf(causes)).toBe('error swapped-lines');
});

describe('a repair', () => {
  it('says that it cannot bring lost bits back', async () => {
    const file = fileWith(faultNamed('SDIN stuck low'), sound.events, 'spi4');
    const { capture, causes } = await diagnose(file, { repair: true });
    expect(capture.summary.join(' ')).toMatch(/chip is a guess.*stuck-line loses bits/);
    expect(kindsOf(causes)).toBe('error stuck-line');
  });

  it('leaves sound traffic as it is, and says so', async () => {
    const file = sessionOf(sampleSpi(sound.events));
    const { capture, picture, diagnostics } = await diagnose(file, { repair: true });
    expect(capture.summary.at(-1)).toMatch(/^Nothing is repaired: no fault/);
    expect([difference(picture, sound.picture), diagnostics]).toEqual([undefined, []]);
  });

  it('shows the mistakes that the fault hid', async () => {
    const { events } = await soundTraffic(ssd1331, 'spi4');
    events.push({ type: 'command', words: Uint8Array.of(0xa8, 0x40) });
    const log = formatBusLog({ header: {}, events: faultNamed('lowest bit first').log(events) });
    const { causes } = await diagnose(bytesOf(log), { repair: true });
    expect(causes.map(({ code }) => code)).toContain('out-of-range');
  });
});

describe('sound pins get no diagnostic', () => {
  const otherDevice = (transfer) =>
    Array.from({ length: 12 }, (_, at) => (at * 73 + transfer) & 255);

  it.each([
    ['in mode 3', { mode: () => 3 }],
    ['with CS# low throughout', { select: 'always' }],
    ['beside another device’s traffic', { between: otherDevice }],
  ])('%s', async (_, style) => {
    expect((await diagnose(sessionOf(sampleSpi(sound.events, style)))).diagnostics).toEqual([]);
  });

  it('beside a second display on another CS#', async () => {
    const transfers = sound.events.filter((event) => 'words' in event);
    const both = [...sound.events, ...transfers];
    const samples = sampleSpi(both, { isSelected: (transfer) => transfer < transfers.length });
    expect((await diagnose(sessionOf(samples))).diagnostics).toEqual([]);
  });
});
