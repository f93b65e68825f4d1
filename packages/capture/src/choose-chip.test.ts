import { expect, it } from 'vitest';
import { diagnose } from '../test/faulty.js';
import { bytesOf } from '../test/traffic.js';

const SET_UP = ['AE', 'D5 80', 'A8 3F', 'D3 00', '8D 14', '20 00', 'A1', 'C8', 'DA 12', 'AF'];
const logOf = (line) => bytesOf(`${SET_UP.map(line).join('\n')}\n`);

it.each([
  ['wrong-address', (command) => `I 78 00 ${command}`],
  ['bad-control-byte', (command) => `I 3C ${command}`],
  ['parameter-level', (command) => `C ${command.replace(' ', '\nD ')}`],
])('finds the chip behind %s', async (code, line) => {
  const { capture, causes } = await diagnose(logOf(line));
  expect([capture.chip.name, causes[0].code]).toEqual(['ssd1306', code]);
});

it('finds no chip in the writes to a sensor', async () => {
  const log = bytesOf('I 76 E0 B6\nI 76 F2 01\nI 76 F4 27\nI 76 F5 A0\nI 76 F7\n');
  await expect(diagnose(log)).rejects.toThrow(/chip/);
});
