// Faults of the bus in other people's traffic. `npm run test:bus-faults` runs all of the trials.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { diagnose, sessionOf } from '#capture/test/faulty.js';
import { runTrial, traces, trials } from '#capture/test/sweep.js';
import { BUS_FAULTS } from '#test/bus-faults.js';
import { replay } from '#test/chips.js';
import { hasShared, sharedPath } from '#test/shared.js';
import { sampleSpi } from '#test/spi-host.js';

const CODES = [...new Set(BUS_FAULTS.map(({ code }) => code))];
const ofTheBus = (diagnostics) => diagnostics.filter(({ code }) => CODES.includes(code));
const isShort = ({ text }) => text.length < 20_000;

describe.skipIf(!hasShared)('other drivers’ traffic', () => {
  // One short trace for each code, and each time another.
  const sample = CODES.flatMap((code, index) => {
    const fitting = trials.filter(({ fault, trace }) => fault.code === code && isShort(trace));
    return fitting[(7 * index) % fitting.length] ?? [];
  });

  it.each(sample)('$name is named and repaired', async (trial) => {
    const { misnamed, misrepaired } = await runTrial(trial);
    expect([misnamed, misrepaired]).toEqual([undefined, undefined]);
  });

  it.each(traces)('$name has no fault of the bus as it is', ({ text, panel }) => {
    expect(ofTheBus(replay(text, { panel }).diagnostics)).toEqual([]);
  });

  it.each(traces.filter((trace) => trace.bus === 'spi4' && isShort(trace)))(
    '$name has none as pin levels',
    async ({ events, chip }) => {
      const file = sessionOf(sampleSpi([{ type: 'reset' }, ...events]));
      expect(ofTheBus((await diagnose(file, { chip })).diagnostics)).toEqual([]);
    },
  );
});

describe.skipIf(!hasShared)('the mistakes that people make', () => {
  const files = (hasShared ? readdirSync(sharedPath('mistakes')) : [])
    .map((name) => ({ name, text: readFileSync(sharedPath(`mistakes/${name}`), 'utf8') }))
    .map((file) => ({ ...file, code: /# expect: (\S+)/.exec(file.text)[1] }))
    .filter(({ name, code }) => CODES.includes(code) || /^ok-(i2c|spi)/.test(name));

  it.each(files)('$name gets $code alone, with no chip named', async ({ text, code }) => {
    const { diagnostics } = await diagnose(Buffer.from(text.replace(/^chip .*/m, '')));
    const causes = diagnostics.filter(({ causedBy }) => !causedBy);
    expect(causes.map((cause) => cause.code)).toEqual(code === 'none' ? [] : [code]);
    expect(causes[0]?.message ?? '').toContain(/# says: (.*)/.exec(text)?.[1] ?? '');
  });
});
