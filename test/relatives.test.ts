// As corpus.test.ts, for the SSD1306 and the SSD1351.
import { readFileSync } from 'node:fs';
import { parseBusLog, rankChips } from '@oledkit/core';
import { describe, expect, it } from 'vitest';
import { chips, problems, replayFile } from '#test/chips.js';
import { hasShared, readPng, sharedPath } from '#test/shared.js';

const cases = hasShared ? JSON.parse(readFileSync(sharedPath('relatives/index.json'), 'utf8')) : [];

/** How the index words a quirk, and the errors and warnings that it may bring. */
const QUIRKS = [
  [/the datasheet allows [\d.]+ MHz/, ['overspeed']],
  [/on before RAM is written/, ['unwritten-ram']],
  [
    /parameters included, with D\/C# low/,
    ['parameter-level', 'unknown-command', 'incomplete-sequence'],
  ],
];

describe.skipIf(!hasShared)('other drivers of the SSD1306 and SSD1351', () => {
  it.each(cases)('$name is exact, and raises no more than its quirks', (each) => {
    const { name, bits, quirks } = each;
    const emulator = replayFile(sharedPath(`relatives/${name}.buslog`));
    const [shown, meant] = [
      emulator.picture({ view: 'levels' }),
      readPng(sharedPath(`relatives/${name}.png`)),
    ].map(({ data }) => data.map((level, at) => level >> (8 - (bits[at % 4] ?? 0))));
    expect(shown.length).toBe(meant.length);
    expect(shown.filter((level, at) => level !== meant[at]).length).toBe(0);

    const allowed = QUIRKS.flatMap(([wording, codes]) =>
      quirks.some((quirk) => wording.test(quirk)) ? codes : [],
    );
    expect(problems(emulator).filter(({ code }) => !allowed.includes(code))).toEqual([]);
  });

  it.each(cases)('$name is told by its traffic', ({ name, chip }) => {
    const { events } = parseBusLog(readFileSync(sharedPath(`relatives/${name}.buslog`), 'utf8'));
    expect(rankChips(chips, events)[0].chip.name).toBe(chip);
  });
});
