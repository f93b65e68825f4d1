import { OledError } from '@oledkit/core';

/** Browsers store about 5 MB for a page in all. */
const LARGEST_SCRIPT = 2 ** 20;

/** Reads a script or a panel file in UTF-8, or in UTF-16 with a byte-order mark. */
export async function readScript(file: Blob): Promise<string> {
  if (file.size > LARGEST_SCRIPT) throw new OledError('limit-exceeded', 'it may be 1 MiB at most');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const mark = (bytes[0] << 8) | bytes[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch (cause) {
    throw new OledError('bad-input', 'it is not UTF-8 text: save it as UTF-8', { cause });
  }
}
