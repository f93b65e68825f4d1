import type { Writable } from 'node:stream';
import type { RgbaFrame } from '@oledkit/core';
import { fileError } from '../errors.js';
import { BORDER, pictureLines, type ColorSupport } from './picture.js';

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;
/** Work that ends sooner than this shows no progress. */
const PROGRESS_DELAY_MS = 400;
const PROGRESS_BAR = 24;

/** A look that text may have on a terminal. */
export type Style = keyof typeof STYLES;

type Output = Writable & { isTTY?: boolean; columns?: number; rows?: number };

/** Where text goes, and the variables that say what it may look like. */
export interface Streams {
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** Standard output, for results, and standard error, for progress and failure. */
export class Terminal {
  readonly #streams: Streams;
  readonly #colors: ColorSupport;
  readonly #startedAt = performance.now();
  #text = '';
  #failure?: NodeJS.ErrnoException;
  #hasProgress = false;
  #previewLines = 0;

  constructor(streams: Streams) {
    this.#streams = streams;
    this.#colors = colorSupport(streams);
    streams.stdout.on('error', (error) => (this.#failure ??= error));
    // With standard error gone, there is nowhere left to complain.
    streams.stderr.on('error', () => undefined);
  }

  /** Whether the reader has gone, as `head` does. */
  get isClosed(): boolean {
    return this.#failure !== undefined;
  }

  /** Whether a picture can be redrawn in place. */
  get isLive(): boolean {
    return this.#canRedraw(this.#streams.stdout);
  }

  /** The width to wrap prose at. A file or a pipe gets whole lines, for grep. */
  get columns(): number {
    return this.#streams.stdout.columns || Infinity;
  }

  /** The height of the window. A file or a pipe has no end. */
  get rows(): number {
    return this.#streams.stdout.rows || Infinity;
  }

  /** Text in a style, where styles show. */
  styled(style: Style, text: string): string {
    return this.#colors === 'none' ? text : `\x1b[${STYLES[style]}m${text}\x1b[0m`;
  }

  /** Adds text to standard output. It goes out at the next `settle`. */
  write(text: string): void {
    this.#text += text;
  }

  /** Adds a line to standard output. */
  print(line = ''): void {
    this.write(`${line}\n`);
  }

  /** Resolves when the reader has taken all the output, and signals have had their turn. */
  async settle(): Promise<void> {
    await this.#flush();
    await new Promise(setImmediate);
    // A reader that has had enough is no failure, and the command's files are still wanted.
    if (this.#failure && this.#failure.code !== 'EPIPE') {
      throw fileError('write', 'standard output', this.#failure);
    }
  }

  /** Prints a picture, shrunk if the window is too narrow. */
  async picture(picture: RgbaFrame): Promise<void> {
    if (this.#previewLines) this.write(`\x1b[${this.#previewLines}F\x1b[J`);
    this.#previewLines = 0;
    const shown = await shrink(picture, this.columns - BORDER, Infinity);
    this.print(pictureLines(shown, this.#colors).join('\n'));
    if (shown === picture) return;
    this.print(this.styled('dim', `Shrunk to fit: it needs ${picture.width + BORDER} columns.`));
  }

  /** The lines of a picture in its border, shrunk to fit a space. */
  async fitted(picture: RgbaFrame, columns: number, rows: number): Promise<string[]> {
    return pictureLines(await shrink(picture, columns - BORDER, (rows - BORDER) * 2), this.#colors);
  }

  /** Draws a picture that the next one replaces. */
  async preview(picture: RgbaFrame): Promise<void> {
    const lines = await this.fitted(picture, this.columns, this.rows - 1);
    // Drawing over the last picture, without erasing it, does not flicker.
    this.print((this.#previewLines ? `\x1b[${this.#previewLines}F` : '') + lines.join('\n'));
    this.#previewLines = lines.length;
  }

  /** Shows how far long work has come, from 0 to 1, if standard error is a terminal. */
  progress(label: string, share: number): void {
    const { stderr } = this.#streams;
    if (!this.#canRedraw(stderr) || this.#previewLines > 0) return;
    if (performance.now() - this.#startedAt < PROGRESS_DELAY_MS) return;
    const done = Math.min(1, Math.max(0, share));
    const bar = '█'.repeat(Math.round(done * PROGRESS_BAR)).padEnd(PROGRESS_BAR, '░');
    const line = `${label} ${bar} ${Math.floor(done * 100)}%`;
    stderr.write(`\r${line.slice(0, (stderr.columns || Infinity) - 1)}\x1b[K`);
    this.#hasProgress = true;
  }

  /** Takes the progress bar away. */
  endProgress(): void {
    if (this.#hasProgress) this.eraseLine();
  }

  /** Erases the line that the cursor is on, if standard error is a terminal. */
  eraseLine(): void {
    if (this.#canRedraw(this.#streams.stderr)) this.#streams.stderr.write('\r\x1b[K');
    this.#hasProgress = false;
  }

  /** Prints the one line that says why the command failed. */
  fail(cause: string): void {
    void this.#flush();
    this.endProgress();
    this.#streams.stderr.write(`oledkit: ${cause}\n`);
  }

  #canRedraw(stream: Output): boolean {
    return stream.isTTY === true && this.#streams.env.TERM !== 'dumb';
  }

  async #flush(): Promise<void> {
    const { stdout } = this.#streams;
    const text = this.#text;
    this.#text = '';
    if (text === '' || this.isClosed) return;
    if (stdout.isTTY) this.endProgress();
    const error = await new Promise<Error | null | undefined>((done) => stdout.write(text, done));
    this.#failure ??= error ?? undefined;
  }
}

function colorSupport({ stdout, env }: Streams): ColorSupport {
  const { FORCE_COLOR, NO_COLOR, TERM, TERM_PROGRAM, COLORTERM } = env;
  const isWanted = FORCE_COLOR
    ? !['0', 'false'].includes(FORCE_COLOR)
    : stdout.isTTY && !NO_COLOR && TERM !== 'dumb';
  if (!isWanted) return 'none';
  // Many terminals have true colour without saying so. This one garbles it unless it does say so.
  return TERM_PROGRAM === 'Apple_Terminal' && !COLORTERM ? '256' : 'true';
}

async function shrink(picture: RgbaFrame, maxWidth: number, maxHeight: number): Promise<RgbaFrame> {
  const ratio = Math.min(maxWidth / picture.width, maxHeight / picture.height);
  if (ratio >= 1) return picture;
  const side = (length: number): number => Math.max(1, Math.round(length * ratio));
  const size = { width: side(picture.width), height: side(picture.height) };
  const { fitImage } = await import('@oledkit/gfx');
  return fitImage(picture, size, { fit: 'stretch' });
}
