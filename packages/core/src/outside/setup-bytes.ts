// A panel file's `setup`: one string of hex bytes for each command.
import { hex, hexDigits, quote } from '../common/format.js';
import { faultAt, shape, type Shape } from '../common/shape.js';
import { decodeCommand } from '../emulator/decode.js';
import { chipLabel, opcodeTable, type Chip } from '../profile/chip.js';
import { buildCommand, type Command, type CommandEntry } from '../profile/command.js';
import { describeRange } from '../profile/fields.js';
import type { Registers } from '../profile/registers.js';
import { RegisterFile } from '../profile/state.js';

/** The driver alone decides these, so a set-up that changed one would undo its work. */
const DRIVERS_REGISTERS: readonly (keyof Registers)[] = ['power', 'access', 'scrolling'];

/** An opcode and its parameters, as a datasheet or C writes them: `CA 4F`, `0xCA, 0x4F`, `CAh 4Fh`. */
export const hexBytes: Shape = shape(
  'one command as hex bytes, such as "CA 4F"',
  (value) => typeof value === 'string' && bytesIn(value) !== undefined,
);

/** The commands that lines of `hexBytes` stand for. Each must be a setting that the chip accepts. */
export function settingsFromHex(chip: Chip, lines: readonly string[]): Command[] {
  const entries = opcodeTable(chip);
  const state = new RegisterFile(chip);
  return lines.map((line, at) => {
    const refuse = (problem: string): never => {
      throw faultAt(`setup[${at}], ${quote(line)},`, problem);
    };
    const bytes = bytesIn(line) ?? refuse('is not hex bytes');
    const entry = entries[bytes[0]] ?? refuse(`is no command of the ${chipLabel(chip)}`);
    const named = `${hex(entry.opcode)} (${entry.title}) of the ${chipLabel(chip)}`;
    const command = commandFrom(entry, bytes, (problem) => refuse(`is ${named}, ${problem}`));
    const effect = state.effectOf(entry, command.values);
    if (entry.draw || effect.locked || DRIVERS_REGISTERS.some((name) => name in effect))
      refuse(`is ${named}, which the driver sends when it is needed: leave it out`);
    return command;
  });
}

function commandFrom(
  entry: CommandEntry,
  bytes: Uint8Array,
  refuse: (problem: string) => never,
): Command {
  const { parameterCount: count, fields } = entry;
  if (bytes.length - 1 !== count)
    refuse(`which takes ${count} parameter${count === 1 ? '' : 's'}, not ${bytes.length - 1}`);
  const values = decodeCommand(entry, bytes);
  const finding = entry.check?.(values);
  if (finding && finding.severity !== 'note') refuse(`which refuses it: ${finding.message}`);
  const command = buildCommand(entry, values);
  if (command.bytes.every((byte, at) => at === 0 || byte === bytes[at])) return command;
  const ranges = Object.entries(fields).map(([name, field]) => `${name}: ${describeRange(field)}`);
  const nearest = [...command.bytes].map(hexDigits).join(' ');
  return refuse(
    `whose table does not define those bits (${ranges.join('; ')}); the chip is taken to read it as "${nearest}"`,
  );
}

function bytesIn(line: string): Uint8Array | undefined {
  const words = line.split(/[\s,]+/).filter((word) => word !== '');
  const digits = words.map((word) => /^(?:0x([\da-f]{1,2})|([\da-f]{2})h?)$/i.exec(word));
  if (digits.length === 0 || digits.includes(null)) return undefined;
  return Uint8Array.from(digits, (match) => parseInt(match?.[1] ?? match?.[2] ?? '', 16));
}
