import { OledError } from '@oledkit/core';

/** What the page does with a file. Captures and bus logs are told apart by `openCapture`. */
export type FileKind = 'image' | 'script' | 'panel' | 'firmware' | 'capture';

const IMAGE_START = /^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|BM.{4}\0{4}|.{4}ftypavif)/s;
const SVG_START = /^(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*|<!DOCTYPE[^>]*>\s*)*<svg\b/is;
const HEX_START = /^:[\da-f]{10}/i;
/** ELF, UF2 and an ESP image. All but an Uno's are refused by name. */
const BINARY_FIRMWARE_START = /^(?:\x7fELF|UF2\nWQ|\xe9.{6}@)/s;

/** Tells a file's kind from its first bytes, and failing that from its name. */
export async function kindOf(file: File): Promise<FileKind> {
  const bytes = new Uint8Array(await readStart(file));
  if (bytes.length === 0) throw new OledError('bad-input', 'the file is empty');
  const start = String.fromCharCode(...bytes);
  const text = start.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, '').trimStart();
  if (IMAGE_START.test(start) || SVG_START.test(text)) return 'image';
  if (HEX_START.test(text) || BINARY_FIRMWARE_START.test(start)) return 'firmware';
  if (/\.(?:i?hex|elf|uf2)$/i.test(file.name)) return 'firmware';
  if (/\.m?js$/i.test(file.name)) return 'script';
  if (/\.json$/i.test(file.name)) return 'panel';
  return file.type.startsWith('image/') ? 'image' : 'capture';
}

async function readStart(file: File): Promise<ArrayBuffer> {
  try {
    return await file.slice(0, 1024).arrayBuffer();
  } catch (cause) {
    const message = 'it cannot be read: it is a folder, or has changed since it was chosen';
    throw new OledError('bad-input', message, { cause });
  }
}
