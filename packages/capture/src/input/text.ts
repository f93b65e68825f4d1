import { exceeded, LIMITS } from '../limits.js';
import type { ByteSource, PassOptions } from '../types.js';
import { readRange, reportProgress } from './source.js';

const CHUNK_BYTES = 1 << 16;
const SNIFFED_BYTES = 1024;

/** A text file, whatever its encoding and line ends. */
export interface TextFile {
  /** Its first 64 KiB. */
  readonly head: string;
  /** Whether that is all of it. */
  readonly isWhole: boolean;
  /** Its lines, a batch at a time. The last is what follows the last line end, if anything does. */
  lines(pass?: PassOptions): AsyncGenerator<Lines>;
}

/** Some lines of a file. */
export interface Lines {
  readonly texts: readonly string[];
  /** The number of the first, counted from 1. */
  readonly first: number;
  /** Whether this is one last line with no line end, which may have been cut short. */
  readonly isUnended: boolean;
}

/** Opens a file as text in UTF-8, UTF-16 or Windows-1252. */
export async function openText(source: ByteSource): Promise<TextFile> {
  const start = await readRange(source, 0, CHUNK_BYTES);
  const encoding = encodingOf(start);
  return {
    head: new TextDecoder(encoding).decode(start, { stream: true }),
    isWhole: start.length === source.size,
    lines: (pass = {}) => readLines(source, encoding, pass),
  };
}

/** Splits at every kind of line end. */
export function splitLines(text: string): string[] {
  return text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n');
}

async function* readLines(
  source: ByteSource,
  encoding: string,
  pass: PassOptions,
): AsyncGenerator<Lines> {
  const decoder = new TextDecoder(encoding);
  let [rest, first, afterReturn] = ['', 1, false];
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) {
    reportProgress(pass, offset / source.size);
    const text = decoder.decode(await readRange(source, offset, CHUNK_BYTES), { stream: true });
    const texts = splitLines(afterReturn && text.startsWith('\n') ? text.slice(1) : text);
    afterReturn = text.endsWith('\r');
    texts[0] = rest + texts[0];
    if (texts[0].length > LIMITS.lineLength)
      throw exceeded(`a line holds at most ${LIMITS.lineLength} characters`, first);
    rest = texts.pop() ?? '';
    if (texts.length > 0) yield { texts, first, isUnended: false };
    first += texts.length;
  }
  if (rest) yield { texts: [rest], first, isUnended: true };
  reportProgress(pass, 1);
}

function encodingOf(bytes: Uint8Array): string {
  // Every format is mostly ASCII, so UTF-16 has a zero in every other byte.
  const sniffed = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  sniffed.forEach((byte, at) => (zeros[at & 1] += Number(byte === 0)));
  // Serial output may start with a byte-order mark by chance, in the noise of a board's boot.
  const isMarked = (high: number): boolean => bytes[high] === 0xfe && bytes[1 - high] === 0xff;
  if (isMarked(1) && !hasNarrowLines(bytes)) return 'utf-16le';
  if (isMarked(0) && !hasNarrowLines(bytes)) return 'utf-16be';
  if (zeros[1] > sniffed.length / 3 && zeros[0] < zeros[1] / 8) return 'utf-16le';
  if (zeros[0] > sniffed.length / 3 && zeros[1] < zeros[0] / 8) return 'utf-16be';
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
    return 'utf-8';
  } catch {
    // Only names and comments can differ between code pages, so a wrong guess costs no traffic.
    return bytes[0] === 0xef && bytes[1] === 0xbb ? 'utf-8' : 'windows-1252';
  }
}

/** Tells whether most line feeds have no zero beside them, as each has in UTF-16. */
function hasNarrowLines(bytes: Uint8Array): boolean {
  let lead = 0;
  bytes.forEach((byte, at) => {
    if (byte === 0x0a) lead += bytes[at - 1] === 0 || bytes[at + 1] === 0 ? -1 : 1;
  });
  return lead > 0;
}
