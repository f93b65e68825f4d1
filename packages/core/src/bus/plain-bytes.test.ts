import { expect, it } from 'vitest';
import { plainBytes } from './plain-bytes.js';

it('reads every byte, in either case', () => {
  const all = Array.from({ length: 256 }, (_, byte) => byte);
  const text = all.map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
  expect([...plainBytes(text)]).toEqual(all);
  expect([...plainBytes(text.toUpperCase())]).toEqual(all);
});

it.each([
  '',
  'F',
  'F8 ',
  ' F8',
  'F8,00',
  'F8*10',
  'F800F',
  'F8 0G',
  'F8 0x',
  'F8  0',
  'F8 ٠٠',
  'F8 0İ',
])('leaves %j to the full grammar', (text) => expect(plainBytes(text)).toBeUndefined());
