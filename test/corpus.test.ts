// Traffic of third-party drivers, each with the picture that it meant to show.
import { describe, expect, it } from 'vitest';
import { problems, replayFile } from '#test/chips.js';
import { corpusCases, hasShared, readPng, sharedPath } from '#test/shared.js';

/** How the corpus words a quirk, and the diagnostic that must report it. */
const QUIRKS = [
  [/the datasheet allows [\d.]+ MHz/, 'overspeed', /is rated for/],
  [/A0h without its argument/, 'unknown-command', /A0h .* no parameter/],
  [/Gives 7Fh as the end column/, 'out-of-range', /^15h .* 7Fh/],
  [/but not 8Ch/, 'incomplete-sequence', /8Ch .* must follow/],
  [/Sends 12h/, 'unknown-command', /parameter of the unknown 12h/],
  [/BCh 3Fh and BDh 3Fh/, 'unknown-command', /^3Fh .* BCh/],
  [/width and height exchanged/, 'out-of-range', /^75h .* 5Fh/],
  [/Sends B0h/, 'out-of-range', /^B0h/],
  [/no delay after reset/, 'bus-timing', /reset/],
  [/on before clearing RAM/, 'unwritten-ram', /before AFh/],
  [/wants a NOP/, 'incomplete-sequence', /E3h/],
  [/Uses I2C/, 'unsupported-bus', /i2c/],
  [/pointer wrapping/, 'unproven-behaviour', /after column 131/],
  [/start row beyond the end row/, 'bad-window', /^75h/],
];

function countWrongPixels(picture, expected, coarse) {
  const level = (value) => (coarse ? value >> 7 : value);
  const wrong = new Set();
  picture.data.forEach((value, at) => {
    if (level(value) !== level(expected.data[at])) wrong.add(at >> 2);
  });
  return wrong.size;
}

describe.skipIf(!hasShared)('the corpus', () => {
  it('has cases of every chip', () => {
    expect(new Set(corpusCases.map(({ chip }) => chip)).size).toBe(5);
  });

  it.each(corpusCases)('$name replays pixel for pixel, with its quirks reported', (each) => {
    const { name, panel, coarse, quirks } = each;
    const emulator = replayFile(sharedPath(`corpus/${name}.buslog`), { panel });
    const picture = emulator.picture({ view: 'levels' });
    const expected = readPng(sharedPath(`corpus/${name}.png`));
    expect([picture.width, picture.height]).toEqual([expected.width, expected.height]);
    expect(countWrongPixels(picture, expected, coarse)).toBe(0);

    const { diagnostics } = emulator;
    for (const [wording, code, message] of QUIRKS) {
      if (!quirks.some((quirk) => wording.test(quirk))) continue;
      expect(diagnostics).toContainEqual(
        expect.objectContaining({ code, message: expect.stringMatching(message) }),
      );
    }
    if (quirks.length === 0) expect(problems(emulator)).toEqual([]);
  });
});
