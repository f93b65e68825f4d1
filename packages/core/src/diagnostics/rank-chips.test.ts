import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1306 } from '@oledkit/ssd1306';
import { expect, it } from 'vitest';
import { defaultSetup, parseBusLog, rankChips } from '../index.js';

const twinOf = (chip, name, yieldsTo) => ({ ...chip, name, yieldsTo });
const namesFor = (chips, events) =>
  rankChips(chips, events).map(({ chip, yields }) => chip.name + (yields ? ' yields' : ''));

it('puts a twin after the chip that it yields to', () => {
  const twin = twinOf(ssd1306, 'twin', ['ssd1306']);
  expect(namesFor([twin, ssd1306], defaultSetup(ssd1306))).toEqual(['ssd1306', 'twin yields']);
});

it('keeps a twin after a chip that yields in its turn', () => {
  const { events } = parseBusLog('C AE A1 C8 81 32 A8 3F D3 00 DA 12 AF B0 02 10');
  const chips = [twinOf(ssd1306, 'twin', ['ssd1306']), ssd1306, ssd1303];
  expect(namesFor(chips, events)).toEqual(['ssd1303', 'ssd1306 yields', 'twin yields']);
});

it('ranks chips that yield to each other, or to themselves', () => {
  const chips = [twinOf(ssd1306, 'a', ['a', 'b']), twinOf(ssd1306, 'b', ['a'])];
  expect(rankChips(chips, defaultSetup(ssd1306))).toHaveLength(2);
});
