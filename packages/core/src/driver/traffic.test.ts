import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { describe, expect, it } from 'vitest';
import { stepsOf } from './traffic.js';

const plain = (steps) => steps.map((step) => (step.words ? [step.type, ...step.words] : step));

describe('the steps of some traffic', () => {
  it('join commands up to the next wait', () => {
    const { nop, startLine } = ssd1331.commands;
    const wait = { type: 'wait', ns: 5 };
    expect(plain(stepsOf(ssd1331, [nop(), startLine({ line: 3 }), wait, nop()]))).toEqual([
      ['command', 0xe3, 0xa1, 3],
      wait,
      ['command', 0xe3],
    ]);
  });

  it('join opcodes up to the next parameters, where those are data', () => {
    const { displayOn, startLine } = ssd1357.commands;
    expect(plain(stepsOf(ssd1357, [displayOn(), startLine({ line: 3 }), displayOn()]))).toEqual([
      ['command', 0xaf, 0xa1],
      ['data', 3],
      ['command', 0xaf],
    ]);
  });

  it('keep a run of any length whole, and apart from later ones', () => {
    const lines = Array.from({ length: 5000 }, (_, at) => at % 64);
    const long = stepsOf(
      ssd1331,
      lines.map((line) => ssd1331.commands.startLine({ line })),
    );
    stepsOf(ssd1331, [ssd1331.commands.nop()]);
    expect(plain(long)).toEqual([['command', ...lines.flatMap((line) => [0xa1, line])]]);
  });
});
