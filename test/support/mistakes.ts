// How a rule's test lists mistakes, and the groups of chips on which they can happen.
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1333 } from '@oledkit/ssd1333';
import { ssd1357 } from '@oledkit/ssd1357';
import { expect, it } from 'vitest';
import { chips, problems } from './chips.js';
import { ready } from './firmware.js';
import { emulate } from './traffic.js';

export const WINDOWED = [ssd0332, ssd1331, ssd1333, ssd1357];
export const GATED = [ssd1333, ssd1357];
export const DRAWING = [ssd0332, ssd1331];
/** Chips that take parameters with D/C# low. */
export const LOW_PARAMETERS = [ssd0332, ssd1331, ssd1303];

/** `warning busy, note bus-timing`, without repeats. */
export const kindsOf = (list) =>
  [...new Set(list.map(({ severity, code }) => `${severity} ${code}`))].join(', ');

/**
 * Tests each of some chips on rows of [what happens, traffic, the kinds reported, part of the
 * advice, emulator options]. A leading … in the traffic stands for a chip that is ready. Notes are
 * left out where an error or a warning is expected.
 */
export function itReports(someChips, rowsFor) {
  for (const chip of someChips) {
    for (const [name, traffic, expected, advice = '', options] of rowsFor(chip)) {
      it(`${chip.name}: ${name}`, () => {
        const whole = traffic.replace(/^…/, () => `${ready(chip)};`);
        const emulator = emulate(chip, whole, { otherChips: chips, ...options });
        const found = /error|warning/.test(expected) ? problems(emulator) : emulator.diagnostics;
        if (expected instanceof RegExp) expect(kindsOf(found)).toMatch(expected);
        else expect(kindsOf(found)).toBe(expected);
        expect(found.map(({ message }) => message).join('\n')).toContain(advice);
      });
    }
  }
}
