import { StringDecoder } from 'node:string_decoder';
import type { OutputFile } from '../files/output-file.js';

/** A program that never ends a line still gets printed. */
const LONGEST_LINE = 4096;
const KEPT_CHARACTERS = 2 ** 24;

/** Where the board's serial output goes. */
export class SerialOutput {
  readonly #decoder = new StringDecoder('utf8');
  readonly #file?: OutputFile;
  readonly #onLine?: (line: string) => void;
  #text = '';
  #line = '';

  /** A file gets the exact bytes, and `onLine` the text, which is not yet safe to print. */
  constructor(file: OutputFile | undefined, onLine?: (line: string) => void) {
    this.#file = file;
    this.#onLine = onLine;
  }

  /** Takes bytes from the board. It may be passed on as a callback. */
  readonly write = (bytes: Uint8Array): void => {
    this.#file?.write(bytes);
    this.#add(this.#decoder.write(bytes));
  };

  /** Prints the last line, and returns the text, up to a limit. */
  end(): string {
    this.#add(this.#decoder.end());
    if (this.#line) this.#print(this.#line);
    return this.#text.slice(0, KEPT_CHARACTERS);
  }

  #add(text: string): void {
    if (this.#text.length < KEPT_CHARACTERS) this.#text += text;
    const lines = (this.#line + text).split('\n');
    this.#line = lines[lines.length - 1].length < LONGEST_LINE ? (lines.pop() ?? '') : '';
    for (const line of lines) this.#print(line);
  }

  #print(line: string): void {
    this.#onLine?.(line.replace(/\r$/, '').replaceAll('\t', '  '));
  }
}
