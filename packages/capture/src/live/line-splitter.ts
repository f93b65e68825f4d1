import { splitLines } from '../input/text.js';
import { LIMITS } from '../limits.js';

/** Turns bytes into lines as they arrive, however the pieces fall. */
export class LineSplitter {
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  private rest = '';
  private isAfterReturn = false;

  /** Takes the next bytes, and gives the lines that they end. */
  write(bytes: Uint8Array): string[] {
    // PowerShell redirects a monitor's output as UTF-16.
    const isWide = bytes[0] === 0xff && bytes[1] === 0xfe && (bytes[3] ?? 0) === 0 && !bytes[5];
    this.decoder ??= new TextDecoder(isWide ? 'utf-16le' : 'utf-8');
    const text = this.decoder.decode(bytes, { stream: true });
    if (text === '') return [];
    const lines = splitLines(this.isAfterReturn && text.startsWith('\n') ? text.slice(1) : text);
    this.isAfterReturn = text.endsWith('\r');
    // Noise at the wrong baud rate may never end its line. What is too long cannot be read.
    lines[0] =
      this.rest.length > LIMITS.lineLength ? `${this.rest.slice(0, 80)}…` : this.rest + lines[0];
    this.rest = lines.pop() ?? '';
    return lines;
  }

  /** Gives what follows the last line end, and starts afresh. */
  takeRest(): string {
    const { rest } = this;
    this.decoder = undefined;
    this.rest = '';
    this.isAfterReturn = false;
    return rest;
  }
}
