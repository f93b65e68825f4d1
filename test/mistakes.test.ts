// Every input of ../shared/mistakes and ../shared/faults, against its `# expect:` line.
import { readdirSync, readFileSync } from 'node:fs';
import { openCapture, replayCapture } from '@oledkit/capture';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { hasShared, sharedPath } from '#test/shared.js';

const inputs = (hasShared ? ['mistakes', 'faults'] : []).flatMap((folder) =>
  readdirSync(sharedPath(folder)).map((name) => {
    const bytes = readFileSync(sharedPath(`${folder}/${name}`));
    const label = (key) => new RegExp(`^# ${key}: (.+)$`, 'm').exec(bytes.toString())?.[1];
    return { name, bytes, code: label('expect'), says: label('says'), chip: label('chip') };
  }),
);
const isCorrect = ({ code }) => code === 'none' || code === 'note';

async function diagnose({ bytes, chip }) {
  const capture = await openCapture(bytes, {
    chips,
    chip: chips.find(({ name }) => name === chip),
  });
  return (await replayCapture(capture)).diagnostics;
}

describe.skipIf(!hasShared)('the shared mistakes', () => {
  it('hold both mistakes and look-alikes', () => {
    expect(new Set(inputs.map(isCorrect)).size).toBe(2);
  });

  it.each(inputs.filter((input) => !isCorrect(input)))('$name gets $code', async (input) => {
    const causes = (await diagnose(input)).filter(({ causedBy }) => !causedBy);
    const named = causes.filter(({ code }) => code === input.code);
    expect(causes.map(({ code }) => code)).toContain(input.code);
    expect(named.map(({ message }) => message).join('\n')).toContain(input.says ?? '');
    const others = causes.filter((each) => each !== named.at(-1) && each.severity !== 'note');
    expect(others.length, JSON.stringify(others)).toBeLessThanOrEqual(1);
  });

  it.each(inputs.filter(isCorrect))('$name passes', async (input) => {
    const isAllowed = ({ severity }) => input.code === 'note' && severity === 'note';
    expect((await diagnose(input)).filter((each) => !isAllowed(each))).toEqual([]);
  });
});
