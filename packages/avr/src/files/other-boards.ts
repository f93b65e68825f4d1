// Recognises firmware for boards that we cannot run, so that the error can say what the file is.
import { OledError } from '@oledkit/core';
import { otherAvrChip } from './other-avr-chips.js';

const UF2_MAGIC = [0x0a324655, 0x9e5d5157];
const UF2_FAMILY_OFFSET = 28;
const UF2_FAMILIES = new Map([
  [0xe48bff56, 'an RP2040, as on a Raspberry Pi Pico'],
  [0x68ed2b88, 'a SAMD21'],
  [0x55114460, 'a SAMD51'],
  [0xada52840, 'an nRF52840'],
]);

const ESP_MAGIC = 0xe9;
/** An image of the whole flash has the ESP32's bootloader at 1000h, behind erased bytes. */
const ESP_HEADER_OFFSETS = [0, 0x1000];
const MOST_ESP_SEGMENTS = 16;
const LAST_ESP_FLASH_MODE = 5;

/** The error for firmware that is not an Uno's. `what` says what it is instead. */
export function notForAnUno(what: string, line?: number): OledError {
  const advice =
    'Only an ATmega328P can be run: build it for an Arduino Uno or Nano, or have it print a bus log on its own board, and view that with "oledkit watch"';
  return new OledError('bad-input', `${what}. ${advice}`, { line });
}

/** Says what a flash image or a UF2 file is, if its first bytes show another chip than ours. */
export function describeImage(bytes: Uint8Array): string | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = (at: number): number => (at + 4 <= bytes.length ? view.getUint32(at, true) : 0);
  if (UF2_MAGIC.every((magic, index) => word(4 * index) === magic)) {
    const family = UF2_FAMILIES.get(word(UF2_FAMILY_OFFSET));
    return `this is a UF2 file of firmware for ${family ?? 'a board such as a Raspberry Pi Pico'}`;
  }
  if (ESP_HEADER_OFFSETS.some((at) => isEspHeader(bytes, at, word(at + 4)))) {
    return 'this is firmware for an ESP32 or ESP8266';
  }
  if (isCortexVectorTable(word(0), word(4))) {
    return 'this is firmware for an ARM Cortex-M chip, such as an STM32';
  }
  const chip = otherAvrChip(bytes);
  return chip && `this is firmware for ${chip}`;
}

/** The header that esptool writes: a magic byte, a count of segments, a flash mode and an entry. */
function isEspHeader(bytes: Uint8Array, at: number, entry: number): boolean {
  const [magic, segments, flashMode] = bytes.subarray(at);
  const fits = segments >= 1 && segments <= MOST_ESP_SEGMENTS && flashMode <= LAST_ESP_FLASH_MODE;
  const isFirst = bytes.subarray(0, at).every((byte) => byte === 0xff);
  return magic === ESP_MAGIC && fits && entry >>> 28 === 4 && isFirst;
}

/** The table starts with a stack pointer in SRAM, and the odd address of Thumb code in flash. */
function isCortexVectorTable(stack: number, reset: number): boolean {
  const isInSram = stack >= 0x1000_0000 && stack <= 0x2410_0000 && stack % 4 === 0;
  return isInSram && reset % 2 === 1 && reset < 0x1100_0000;
}
