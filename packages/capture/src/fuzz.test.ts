import { formatBusLog, OledError } from '@oledkit/core';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import {
  RADIXES,
  sample,
  sessionFiles,
  toCsv,
  toI2cExport,
  toKingstExport,
  toSpiExport,
  toVcd,
} from '../test/files.js';
import {
  bytesOf,
  chips,
  command,
  data,
  noise,
  open,
  overI2c,
  SPI,
  unnamed,
  waveOf,
} from '../test/traffic.js';
import { replayCapture } from './replay.js';

const events = [
  { type: 'reset' },
  command(0xa0, 0x72, 0xaf),
  { type: 'wait', ns: 1e4 },
  data(noise(3)),
];
const wave = waveOf(events);
const session = sessionFiles(wave, SPI, { partBytes: 100 });
const sigrokCsv = `; libsigrok 0.5.2\n; Samplerate: 2 MHz\n${toCsv(sample(wave, 2e6), SPI).replace(/^.*?,/gm, '')}`;
const asItIs = (bytes) => bytes;

/** Each parser's seed, and how a damaged seed becomes a file. */
const parsers = {
  'bus log': [
    formatBusLog({ header: { chip: 'ssd1331', bus: 'spi4', clock: 1e6 }, events }),
    asItIs,
  ],
  'serial output': [
    `ets Jun  8 2016\n${formatBusLog({ header: {}, events }).replace(/^.+/gm, '\u001b[0;32mI (312) oled: $&')}`,
    asItIs,
  ],
  'Kingst I²C': [toKingstExport(overI2c(events)), asItIs],
  VCD: [toVcd(wave, SPI), asItIs],
  'VCD without names': [toVcd(wave, unnamed(...Object.values(SPI))), asItIs],
  'raw CSV': [toCsv(wave, SPI), asItIs],
  'sigrok CSV': [sigrokCsv, asItIs],
  'Logic 1 SPI': [toSpiExport(events, { logic: 1, radix: RADIXES.ascii }), asItIs],
  'Logic 2 SPI': [toSpiExport(events), asItIs],
  'Logic 1 I²C': [toI2cExport(overI2c(events), { logic: 1 }), asItIs],
  'Logic 2 I²C': [toI2cExport(overI2c(events)), asItIs],
  'zip archive': [zipSync(session, { mtime: new Date(2020, 0) }), asItIs],
  'session metadata': [session.metadata, (metadata) => zipSync({ ...session, metadata })],
  'session samples': [session['logic-1-1'], (bytes) => zipSync({ ...session, 'logic-1-1': bytes })],
};

const tokens = [
  '\n',
  ',',
  '"',
  '#',
  '$end ',
  '-',
  '1e308',
  '99999999999',
  '*9',
  '\u001b[2J',
  '\u009b',
  '\u202e',
  'x',
  ' ',
];
const edit = fc.record({
  place: fc.nat(),
  removed: fc.oneof(fc.nat(3), fc.nat(40), fc.constant(Infinity)),
  added: fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constantFrom(...tokens).map(bytesOf)),
});

function damage(bytes, { place, removed, added }) {
  const at = place % (bytes.length + 1);
  return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
}

/** All that a user would be shown. */
async function textsFrom(file) {
  try {
    const capture = await open(file, { chip: chips[0] });
    const { diagnostics, durationNs } = await replayCapture(capture);
    expect(durationNs).toBeGreaterThanOrEqual(0);
    return [...capture.summary, ...diagnostics.map(({ message }) => message)];
  } catch (error) {
    if (!(error instanceof OledError)) throw error;
    expect(['bad-input', 'limit-exceeded', 'bad-argument']).toContain(error.code);
    return [error.message];
  }
}

it.each(Object.entries(parsers))(
  'a damaged %s gives a result or a printable refusal',
  (_, [seed, toFile]) =>
    fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
        const texts = await textsFrom(toFile(edits.reduce(damage, bytesOf(seed))));
        expect(texts.join('')).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
      }),
      { seed: Number(process.env.FUZZ_SEED ?? 1331), numRuns: Number(process.env.FUZZ_RUNS ?? 40) },
    ),
);
