import { ssd1331 } from '@oledkit/ssd1331';
import { expect, it } from 'vitest';
import { emulate } from '#test/traffic.js';
import { describeRegisters } from './registers.js';

const displayOf = (chip) => new Map(describeRegisters(emulate(chip, 'C A5 AF'))).get('Display');

it('gives the current as an estimate, where the profile has the figures', () => {
  // 288 segments of 80 µA for 125 of 136 clocks, and 700 µA for the chip.
  expect(displayOf(ssd1331)).toBe('On, every pixel on, an estimated 21.9 mA from VCC');
  expect(displayOf({ ...ssd1331, electrical: undefined })).toBe('On, every pixel on');
});
