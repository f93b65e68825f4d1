import { ABI } from '@oledkit/linux-abi';
import { expect, it } from 'vitest';
import { createRecorder } from '../../test/recorder.js';
import { Clock } from '../board/clock.js';
import { Header } from '../board/header.js';
import { GpioLines } from './gpio-lines.js';

const flagsOf = (...names) =>
  names.reduce((flags, name) => flags | ABI[`GPIO_V2_LINE_FLAG_${name}`], 0);

function requestLine(config) {
  const time = { ms: 0 };
  const { log, listener } = createRecorder();
  const header = new Header(listener, new Clock(() => time.ms));
  const lines = new GpioLines(header);
  const [claim] = lines.request([17], 'test', [{ isActive: false, ...config }]);
  return { time, log, header, lines, claim };
}

it('gives one edge for a press that bounces', () => {
  const flags = flagsOf('INPUT', 'EDGE_RISING', 'EDGE_FALLING');
  const { time, header, lines, claim } = requestLine({ flags, debounceUs: 3000 });
  const edges = [];
  claim.onEdge = (isRising) => edges.push([time.ms, isRising]);
  for (const level of '0101101111100000') {
    header.hold(17, level === '1');
    lines.sample();
    time.ms++;
  }
  expect(edges).toEqual([
    [9, true],
    [14, false],
  ]);
});

it.each([
  ['OPEN_DRAIN', ['17 low', '17 released']],
  ['OPEN_SOURCE', ['17 high']],
  ['ACTIVE_LOW', ['17 high', '17 low']],
])('drives an output that is %s, and leaves it so', (kind, levels) => {
  const { log, lines, claim } = requestLine({ flags: flagsOf('OUTPUT', kind) });
  lines.set([claim], [true]);
  lines.release([claim]);
  expect(log).toEqual(levels);
});
