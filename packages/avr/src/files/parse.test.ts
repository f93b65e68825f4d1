import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseFirmware } from './parse.js';

const words32 = (...words) => Buffer.from(Uint32Array.from(words).buffer);
const words16 = (...words) => Buffer.from(Uint16Array.from(words.flat()).buffer);

/** A 32-bit ELF file with these segments, laid out as the System V ABI says. */
function elf(segments, { machine = 83, type = 2, bits = 32 } = {}) {
  const header = Buffer.alloc(52);
  header.set([0x7f, 0x45, 0x4c, 0x46, bits / 32, 1, 1]);
  header.set(words16(type, machine), 16);
  header.set(words32(52), 28);
  header.set(words16(32, segments.length), 42);
  let offset = 52 + 32 * segments.length;
  const table = segments.map(({ kind = 1, at, runsAt = at, bytes }) => {
    offset += bytes.length;
    return words32(kind, offset - bytes.length, runsAt, at, bytes.length, bytes.length, 0, 1);
  });
  return Buffer.concat([header, ...table, ...segments.map(({ bytes }) => Buffer.from(bytes))]);
}

/** avr-libc's vector table and start-up code, as avr-objdump lists them. */
function startUp(vectors, ramEnd, { jump = 'rjmp', constants = [] } = {}) {
  const start = vectors * (jump === 'jmp' ? 2 : 1) + constants.length;
  const vector = jump === 'jmp' ? [0x940c, start] : 0xc000 | (start - 1);
  const ldi = (register, value) =>
    0xe000 | ((value & 0xf0) << 4) | ((register - 16) << 4) | (value & 15);
  const stack = ramEnd > 0xff ? [ldi(29, ramEnd >> 8), 0xbfde, 0xbfcd] : [0xbfcd];
  const table = Array(vectors).fill(vector);
  return words16(...table, constants, 0x2411, 0xbe1f, ldi(28, ramEnd & 0xff), stack, 0xcfff);
}

function intelHex(bytes, base = 0) {
  const record = (type, offset, data) => {
    const fields = [data.length, offset >> 8, offset & 0xff, type, ...data];
    fields.push(-fields.reduce((sum, byte) => sum + byte) & 0xff);
    return `:${Buffer.from(fields).toString('hex')}\n`;
  };
  const upper = record(4, 0, [base >>> 24, (base >> 16) & 0xff]);
  return Buffer.from(upper + record(0, 0, bytes) + record(1, 0, []));
}

const UNO = startUp(26, 0x8ff, { jump: 'jmp' });

describe('parseFirmware', () => {
  it('loads the segments of an ELF file at their load addresses', () => {
    const { flash, eeprom } = parseFirmware(
      elf([
        { at: 0, bytes: UNO },
        { at: 0x200, runsAt: 0x800100, bytes: [1, 2] },
        { at: 0x800102, bytes: [] },
        { at: 0x810004, bytes: [42] },
        { at: 0x820000, bytes: [0xff, 0xde, 0xfd] },
        { kind: 4, at: 0, bytes: [9, 9] },
      ]),
    );
    expect(Buffer.from(flash.subarray(0, UNO.length))).toEqual(UNO);
    expect([...flash.subarray(0x1ff, 0x203)]).toEqual([0xff, 1, 2, 0xff]);
    expect([...eeprom.subarray(3, 6)]).toEqual([0xff, 42, 0xff]);
  });

  it.each([
    ['ATmega328P', UNO],
    ['ATmega168', startUp(26, 0x4ff, { jump: 'jmp' })],
  ])('reads HEX and ELF alike for an %s', (_, bytes) => {
    expect(parseFirmware(elf([{ at: 0, bytes }]))).toEqual(parseFirmware(intelHex(bytes)));
  });

  it.each([
    ['ATtiny85', startUp(15, 0x25f)],
    ['ATtiny85', startUp(15, 0x25f, { constants: [0xc0c0, 0x0102] })],
    ['ATtiny84', startUp(17, 0x25f)],
    ['ATtiny13', startUp(10, 0x9f)],
    ['ATmega8', startUp(19, 0x45f)],
    ['ATmega16', startUp(21, 0x45f, { jump: 'jmp' })],
    ['Mega', startUp(57, 0x21ff, { jump: 'jmp' })],
    ['AVR chip with other RAM', startUp(26, 0x3fff, { jump: 'jmp' })],
  ])('names an %s in each kind of file, and points to watch', (name, bytes) => {
    for (const file of [bytes, intelHex(bytes), elf([{ at: 0, bytes }])]) {
      expect(() => parseFirmware(file)).toThrow(new RegExp(`${name}\\b.*oledkit watch`));
    }
  });

  const esp = Buffer.concat([Buffer.of(0xe9, 5, 2, 0x20), words32(0x400828ac)]);
  const cortex = words32(0x20005000, 0x08000189);
  const uf2 = (family) => words32(0x0a324655, 0x9e5d5157, 0x2000, 0x10000000, 256, 0, 1, family);
  it.each([
    [esp, /ESP32/],
    [Buffer.concat([Buffer.alloc(0x1000, 0xff), esp, Buffer.alloc(5 << 20)]), /ESP32/],
    [uf2(0xe48bff56), /UF2.*RP2040/],
    [uf2(1), /UF2/],
    [cortex, /Cortex-M/],
    [intelHex(cortex, 0x08000000), /Cortex-M/],
    [intelHex(words32(0x20040000, 0x000002b5)), /Cortex-M/],
    [elf([], { machine: 94 }), /Xtensa/],
    [elf([], { machine: 40 }), /ARM/],
    [elf([], { machine: 1234 }), /ELF machine 1234/],
  ])('says what firmware for another board is (%#)', (file, what) => {
    expect(() => parseFirmware(file)).toThrow(what);
    expect(() => parseFirmware(file)).toThrow(/oledkit watch/);
    expect(() => parseFirmware(file)).not.toThrow(/objcopy/);
  });

  it.each([
    [elf([], { machine: 62, bits: 64 }), /Linux program.*run -- /],
    [elf([{ kind: 3, at: 0, bytes: [0] }], { machine: 40 }), /Linux program/],
    [elf([], { type: 1 }), /object file/],
    [elf([]), /no program at address 0/],
    [elf([{ at: 0, bytes: UNO }]).subarray(0, 100), /cut short/],
    [elf([]).subarray(0, 20), /cut short/],
  ])('explains an ELF file that is no firmware (%#)', (file, message) => {
    expect(() => parseFirmware(file)).toThrow(message);
  });

  it('gives firmware or a bad-input error for any damage to an ELF file', () => {
    const whole = elf([{ at: 0, bytes: UNO }]);
    const damage = fc.array(fc.tuple(fc.integer({ min: 4, max: 90 }), fc.nat(255)));
    const outcome = (changes) => {
      const file = Buffer.from(whole);
      for (const [at, byte] of changes) file[at] = byte;
      try {
        return parseFirmware(file).flash.length;
      } catch (error) {
        return error.code;
      }
    };
    fc.assert(
      fc.property(damage, (changes) => [32768, 'bad-input'].includes(outcome(changes))),
      { seed: 83, numRuns: 300 },
    );
  });
});
