// Offsets and numbers are those of the System V ABI's "Object Files" chapter.
import { OledError } from '@oledkit/core';
import type { Firmware } from '../firmware.js';
import { Memories } from './memories.js';
import { notForAnUno } from './other-boards.js';

const MAGIC = [0x7f, 0x45, 0x4c, 0x46];
const HEADER = { class: 4, type: 16, machine: 18, segments: 28, segmentSize: 42, segmentCount: 44 };
const HEADER_BYTES = 52;
const SEGMENT = { type: 0, offset: 4, physicalAddress: 12, fileSize: 16 };
const SEGMENT_BYTES = 32;

const ELFCLASS64 = 2;
const ET_EXEC = 2;
const EM_AVR = 83;
const PT_LOAD = 1;
/** Only programs for an operating system have these: PT_INTERP and PT_GNU_RELRO. */
const LINUX_SEGMENTS = [3, 0x6474e552];

const MACHINES = new Map([
  [8, 'a MIPS chip, such as a PIC32'],
  [40, 'an ARM chip, such as an STM32 or an RP2040'],
  [94, 'an Xtensa chip, such as an ESP32 or ESP8266'],
  [105, 'an MSP430'],
  [243, 'a RISC-V chip, such as an ESP32-C3'],
]);

/** Whether a file starts as an ELF file does. */
export function isElf(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, at) => bytes[at] === byte);
}

/** Reads what a programmer would write from an ELF file: its segments, at their load addresses. */
export function parseElf(bytes: Uint8Array): Firmware {
  const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  requireBytes(file, HEADER_BYTES);
  const machine = file.getUint16(HEADER.machine, true);
  if (machine !== EM_AVR) throw otherMachine(file, machine);
  if (file.getUint16(HEADER.type, true) !== ET_EXEC) {
    throw new OledError('bad-input', 'this is an object file, not a whole program: link it first');
  }
  const memories = new Memories();
  for (const { type, offset, physicalAddress, fileSize } of segmentsOf(file)) {
    if (type !== PT_LOAD || fileSize === 0) continue;
    requireBytes(file, offset + fileSize);
    memories.write(physicalAddress, bytes.subarray(offset, offset + fileSize));
  }
  return memories.toFirmware();
}

function segmentsOf(file: DataView): (typeof SEGMENT)[] {
  const first = file.getUint32(HEADER.segments, true);
  const size = Math.max(SEGMENT_BYTES, file.getUint16(HEADER.segmentSize, true));
  const length = file.getUint16(HEADER.segmentCount, true);
  requireBytes(file, first + length * size);
  return Array.from({ length }, (_, index) => {
    const field = (at: number): number => file.getUint32(first + index * size + at, true);
    return {
      type: field(SEGMENT.type),
      offset: field(SEGMENT.offset),
      physicalAddress: field(SEGMENT.physicalAddress),
      fileSize: field(SEGMENT.fileSize),
    };
  });
}

function otherMachine(file: DataView, machine: number): OledError {
  const isForLinux =
    file.getUint8(HEADER.class) === ELFCLASS64 ||
    (MACHINES.has(machine) && segmentsOf(file).some(({ type }) => LINUX_SEGMENTS.includes(type)));
  if (isForLinux) {
    const advice = 'to run it on a virtual Raspberry Pi, put "--" before it: oledkit run -- ./FILE';
    return new OledError('bad-input', `this is a Linux program, not firmware: ${advice}`);
  }
  const chip = MACHINES.get(machine) ?? `another processor (ELF machine ${machine})`;
  return notForAnUno(`this is an ELF file of firmware for ${chip}`);
}

function requireBytes(file: DataView, length: number): void {
  if (length <= file.byteLength) return;
  throw new OledError('bad-input', 'the ELF file was cut short or is damaged: build it again');
}
