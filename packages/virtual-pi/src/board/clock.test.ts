import { expect, it } from 'vitest';
import { Clock } from './clock.js';

it('keeps the length of a pause after a transfer, whether or not the program waited for it', () => {
  let ms = 500;
  const clock = new Clock(() => ms);
  clock.spend(10e6);
  ms += 3;
  expect([clock.realNs, clock.nowNs]).toEqual([3e6, 13e6]);
  ms += 10;
  clock.repay(10e6);
  expect([clock.realNs, clock.nowNs]).toEqual([13e6, 13e6]);
});
