// Third-party drivers' traffic, untouched and with one setting made wrong.
import { readFileSync } from 'node:fs';
import { buildCommand } from '@oledkit/core/profile';
import { createEmulator, parseBusLog } from '@oledkit/core';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { hasShared, sharedPath } from '#test/shared.js';
import { isSamePicture } from '#test/sketch.js';
import { DIAGNOSTIC_CODES } from '../packages/core/src/common/finding.js';

/** The codes that the first release did not have. */
const NEW_CODES = DIAGNOSTIC_CODES.slice(DIAGNOSTIC_CODES.indexOf('inverted-line'));

const FOLDERS = ['corpus', 'relatives'];

const traces = (hasShared ? FOLDERS : []).flatMap((folder) =>
  JSON.parse(readFileSync(sharedPath(`${folder}/index.json`), 'utf8')).map((each) => {
    const { header, events } = parseBusLog(
      readFileSync(sharedPath(`${folder}/${each.name}.buslog`), 'utf8'),
    );
    const chip = chips.find(({ name }) => name === each.chip);
    const options = { panel: each.panel, bus: header.bus, clock: header.clock, otherChips: chips };
    const listing = [];
    const untouched = createEmulator(chip, { ...options, onTrace: (entry) => listing.push(entry) });
    untouched.feed(events);
    const commands = listing.filter(({ type }) => type === 'command');
    return { name: each.name, folder, chip, options, events, untouched, commands };
  }),
);

/** A copy of some traffic in which the words at some positions have other values. */
function withWords(events, replacements) {
  let position = 0;
  const replace = (word) => replacements.get(position++) ?? word;
  return events.map((event) => {
    if (event.words) return { ...event, words: event.words.map(replace) };
    if (event.type !== 'i2c') return event;
    // A control byte with Co set covers one byte, and any other covers the rest of the write.
    let covered = 0;
    const bytes = event.bytes.map((byte) => {
      if (covered-- > 0) return replace(byte);
      covered = byte & 0x80 ? 1 : Infinity;
      return byte;
    });
    return { ...event, bytes };
  });
}

/** Replays a trace in which every command with a field gives it another value. */
function inject({ chip, options, events, commands }, field, valueFor) {
  const replacements = new Map();
  for (const { command, at } of commands.filter((each) => field in each.command.values)) {
    const { entry, values, bytes } = command;
    const wrong = buildCommand(entry, { ...values, [field]: valueFor(values[field]) }).bytes;
    const { byte } = entry.fields[field];
    replacements.set(
      at.word + byte,
      bytes[byte] ^ buildCommand(entry, values).bytes[byte] ^ wrong[byte],
    );
  }
  const emulator = createEmulator(chip, options);
  emulator.feed(withWords(events, replacements));
  return emulator;
}

/** Expects that a code is a cause in at least 95 % of the injections that spoil the picture. */
function expectNamed(code, injections) {
  const shown = injections.filter(
    ({ trace, emulator }) => !isSamePicture(emulator, trace.untouched),
  );
  const isNamed = (each) => each.code === code && !each.causedBy;
  const missed = shown.filter(({ emulator }) => !emulator.diagnostics.some(isNamed));
  const summary = `${code}: ${shown.length - missed.length} of ${shown.length} named`;
  if (process.env.SHOW_COUNTS) console.log(summary, missed.map(({ name }) => name).join());
  expect(shown.length).toBeGreaterThan(injections.length / 2);
  expect(missed.length, `${summary}, not ${missed.map(({ name }) => name)}`).toBeLessThanOrEqual(
    0.05 * shown.length,
  );
}

describe.skipIf(!hasShared).each(FOLDERS)('%s', (folder) => {
  const inFolder = traces.filter((trace) => trace.folder === folder);

  it('has no error or warning with a new code', () => {
    const found = inFolder.flatMap(({ name, untouched }) =>
      untouched.diagnostics
        .filter(({ code, severity }) => severity !== 'note' && NEW_CODES.includes(code))
        .map(({ message }) => `${name}: ${message}`),
    );
    expect(found).toEqual([]);
  });

  it('has a wrong COM split named', () => {
    const injections = inFolder.map((trace) => ({
      name: trace.name,
      trace,
      emulator: inject(trace, 'splitCom', (isSplit) => !isSplit),
    }));
    expectNamed('interlaced', injections);
  });

  it('has each wrong colour depth named', () => {
    const injections = inFolder.flatMap((trace) =>
      trace.chip.pixelFormats
        .filter(({ width, assumed }) => width === 8 && !assumed)
        .filter(({ depth }) => depth !== trace.untouched.state.registers.colorDepth)
        .map(({ depth }) => ({
          name: `${trace.name} at ${depth}`,
          trace,
          emulator: inject(trace, 'colorDepth', () => depth),
        })),
    );
    expectNamed('color-depth', injections);
  });
});
