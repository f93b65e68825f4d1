import { OledError } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import type { Firmware } from '../firmware.js';
import { parseRecord } from './hex-record.js';
import { linesOf } from './hex-text.js';
import { Memories } from './memories.js';
import { describeImage, notForAnUno } from './other-boards.js';

/**
 * Reads an Intel HEX file that was built for an ATmega328P. Blank lines, comments, a title and the
 * Uno's bootloader are passed over. A damaged or incomplete file is refused with `bad-input`.
 */
export function parseHex(file: string | Uint8Array): Firmware {
  const other = file instanceof Uint8Array ? describeImage(file) : undefined;
  if (other) throw notForAnUno(other);
  const lines = linesOf(file).map((text) => text.trim());
  const first = lines.findIndex((text) => /^:\s*[0-9a-f]/i.test(text));
  if (first < 0) throw new OledError('bad-input', describeOtherFile(lines));

  const memories = new Memories();
  let base = 0;
  let hasEnded = false;
  lines.forEach((text, index) => {
    const line = index + 1;
    if (!text.startsWith(':')) {
      // Passing over a record that has lost its colon would leave a hole in the program.
      const isProse = (index < first || hasEnded) && !/[0-9a-f]{10}$/i.test(text);
      if (isProse || /^($|#|;|\/\/)/.test(text)) return;
      throw new OledError('bad-input', `${quote(text)} does not start with a colon`, { line });
    }
    const { type, offset, data } = parseRecord(text.slice(1).replace(/(#|;|\/\/).*/, ''), line);
    // A bootloader is often appended to a sketch, end record and all.
    hasEnded = type === 'end';
    if (type === 'data') memories.write(base + offset, data, line);
    else if (type === 'segment') base = ((data[0] << 8) | data[1]) * 0x10;
    else if (type === 'linear') base = ((data[0] << 8) | data[1]) * 0x10000;
    else if (type === 'end') base = 0;
  });
  if (!hasEnded) {
    throw new OledError('bad-input', 'the file has no end record (:00000001FF): it was cut short');
  }
  return memories.toFirmware();
}

function describeOtherFile(lines: readonly string[]): string {
  const convert = (format: string): string =>
    `convert it with "avr-objcopy -I ${format} -O ihex FILE FILE.hex"`;
  if (lines.every((text) => text === '')) return 'the file is empty';
  if (lines.some((text) => /^#\s*include\b|\bvoid\s+(setup|loop)\s*\(/.test(text))) {
    return 'this is source code, not Intel HEX: compile it first (in the Arduino IDE, Sketch > Export Compiled Binary)';
  }
  if (/^S[0-3][0-9a-f]{8}/i.test(lines[0])) {
    return `these are S-records, not Intel HEX: ${convert('srec')}`;
  }
  if (lines.some((text) => /[\0\ufffd]/.test(text))) {
    return `this is a binary file, not Intel HEX or ELF: if it is an Uno's flash image, ${convert('binary')}. For another board, use "oledkit watch"`;
  }
  return 'this is not Intel HEX: no line starts with a colon and hex digits. For a bus log or a capture, use "oledkit replay"';
}
