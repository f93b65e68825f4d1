import { expect, it } from 'vitest';
import { weighCauses } from './causes.js';

const finding = (kind, ...explained) => {
  const [severity, code] = kind.split(' ');
  const explains = explained.length > 0 ? (other) => explained.includes(other.code) : undefined;
  return { code, severity, message: '', count: 1, at: { word: 0, timeNs: 0 }, explains };
};
const causesOf = (...findings) => weighCauses(findings).map(({ causedBy }) => causedBy);

it('blames a fault of the bus for all but what the bus cannot bring about', () => {
  const others = [finding('warning display-off'), finding('warning overspeed')];
  expect(causesOf(...others, finding('error bit-order'))).toEqual([
    'bit-order',
    undefined,
    undefined,
  ]);
  expect(causesOf(...others, finding('note bit-order'))).toEqual([undefined, undefined, undefined]);
});

it('names the first cause of a chain', () => {
  expect(
    causesOf(
      finding('warning off-glass', 'unwritten-ram'),
      finding('warning unwritten-ram'),
      finding('warning interlaced', 'off-glass'),
    ),
  ).toEqual(['interlaced', 'interlaced', undefined]);
});

it('keeps one of two that explain each other', () => {
  expect(causesOf(finding('error spi-mode'), finding('error bit-order'))).toEqual([
    undefined,
    'spi-mode',
  ]);
});

it('leaves the key out of a cause', () => {
  expect(weighCauses([finding('error locked')])[0]).not.toHaveProperty('causedBy');
});
