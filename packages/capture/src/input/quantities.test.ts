import { expect, it } from 'vitest';
import { readSampleRate } from './quantities.js';

it.each([
  '4000000',
  ' 4 MHz',
  '4e+06Hz',
  '4.0E6 Hz',
  '4,0 MHz',
  '4.000 MHz',
  '4000 kHz',
  '4,000,000 Hz',
  '4 000 000',
  '4.000.000',
  '4MS/s',
  '4000000,,,',
])('reads the sample rate %j', (text) => expect(readSampleRate(text)).toBe(4e6));
