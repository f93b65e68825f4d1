import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { action, defineCommands, setting } from '../profile/command.js';
import { flagField, numberField } from '../profile/fields.js';
import { quickBuilder } from './quick-builder.js';

const origin = { opcode: 0x40, source: 'this test', title: 'Test' };
const table = defineCommands({
  packed: setting({
    ...origin,
    fields: {
      low: numberField(0, { bits: 3 }),
      rows: numberField(1, { shift: 2, bits: 6, bias: 1 }),
    },
    reset: { low: 0, rows: 64 },
  }),
  flagged: action({ ...origin, fields: { on: flagField(1, 7), level: numberField(2) } }),
  constant: action({
    ...origin,
    fields: { level: numberField(1, { bits: 4 }) },
    fixed: [{ byte: 1, mask: 0xf0, value: 0xa0 }],
  }),
});

const bytesOf = (build, values) => [...quickBuilder(build)(values).bytes];

describe('a quick builder', () => {
  it('places numbers by their byte, shift and bias', () => {
    expect(bytesOf(table.packed, { low: 5, rows: 3 })).toEqual([0x45, 0x08]);
  });

  it('makes the same command as the usual builder', () => {
    const { columnWindow } = ssd1331.commands;
    const values = { start: 7, end: 95 };
    expect(quickBuilder(columnWindow)(values)).toEqual(columnWindow(values));
  });

  it('leaves reset values, flags and constant bits to the usual builder', () => {
    expect(bytesOf(table.packed, { low: 1 })).toEqual([0x41, 0xfc]);
    expect(bytesOf(table.flagged, { on: true, level: 9 })).toEqual([0x40, 0x80, 0x09]);
    expect(bytesOf(table.constant, { level: 3 })).toEqual([0x40, 0xa3]);
  });

  it('still calls a builder that a profile has wrapped', () => {
    const { columnWindow } = ssd1331.commands;
    const further = ({ start, end }) => columnWindow({ start: start + 16, end: end + 16 });
    const wrapped = Object.assign(further, { entry: columnWindow.entry });
    expect(bytesOf(wrapped, { start: 0, end: 63 })).toEqual([0x15, 16, 79]);
  });

  it.each([
    [{ start: 0, end: 96 }, 'end must be a whole number from 0 to 95, not 96'],
    [{ start: 1.5, end: 9 }, 'start must be a whole number from 0 to 95, not 1.5'],
    [{ start: 9, end: 2 }, 'the window starts at column 9 but ends at 2'],
  ])('refuses %j', (values, message) => {
    expect(() => bytesOf(ssd1331.commands.columnWindow, values)).toThrow(message);
  });
});
