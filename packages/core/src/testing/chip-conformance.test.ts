import { defineCommands, levelCommand, numberField } from '@oledkit/core/profile';
import { chipConformance } from '@oledkit/core/testing';
import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';

describe.each(chips)('$name', (chip) => {
  for (const check of chipConformance(chip)) it(check.name, check.run);
});

describe('the conformance suite', () => {
  const run = (changes, name) =>
    chipConformance({ ...ssd1331, ...changes })
      .find((check) => check.name.includes(name))
      .run();
  const withCommand = (extra) => ({
    commands: { ...ssd1331.commands, ...defineCommands({ extra }) },
  });
  const withRecipes = (recipes) => ({ driver: { ...ssd1331.driver, ...recipes } });
  const level = levelCommand('Extra', { max: 15, reset: 0 }, { opcode: 0x10, source: 'none' });

  it.each([
    ['share an opcode', withCommand({ ...level, opcode: 0x15 }), /both use opcode 15h/],
    ['known from', withCommand({ ...level, source: '' }), /extra needs/],
    ['reset values', withCommand({ ...level, reset: { level: 16 } }), /0 to 15, not 16/],
    [
      'share a bit',
      withCommand({ ...level, fields: { ...level.fields, more: numberField(1) } }),
      /more has no room/,
    ],
    [
      'decodes to',
      withCommand({ ...level, fields: { level: numberField(1, { bits: 2, max: 9 }) } }),
      /extra.level: expected 9, got 1/,
    ],
    ['timing table', { pixelFormats: ssd1331.pixelFormats.slice(0, 1) }, /9 bits wide/],
    ['frame rate', { scan: { ...ssd1331.scan, driveClocks: () => 1 } }, /Hz/],
    ['shows pictures', withRecipes({ setup: [] }), /incomplete-sequence/],
    ['shows pictures', withRecipes({ startLine: () => ssd1331.commands.nop() }), /on the glass/],
    ['dims', withRecipes({ contrast: () => [] }), /half brightness/],
    [
      'scrolls',
      withRecipes({ scroll: { ...ssd1331.driver.scroll, start: () => [] } }),
      /one step of a scroll/,
    ],
  ])('fails "%s" for a profile with that fault', async (name, changes, message) => {
    await expect(run(changes, name)).rejects.toThrow(message);
  });
});
