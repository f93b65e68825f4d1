import { quote } from '@oledkit/core/text';
import { readDecimal } from '../input/quantities.js';
import type { LevelSink } from '../levels/text-levels.js';
import { badInput } from '../limits.js';
import type { Variable, VcdHeader } from './header.js';

const [SPACE, ZERO] = [0x20, 0x30];
const [LOW, HIGH, UNKNOWN] = [1, 2, 3];
/** The states of Verilog and VHDL. An undriven wire is taken to be pulled up. */
const STATES = new Uint8Array(128);
for (const [state, letters] of [
  [LOW, '0lL'],
  [HIGH, '1hHzZ'],
  [UNKNOWN, 'xXuUwW-'],
] as const) {
  for (const letter of letters) STATES[letter.charCodeAt(0)] = state;
}

/** Turns the body of a VCD into levels. An unknown level leaves a pin as it was. */
export class ValueReader {
  /** By identifier, each cut to the highest bit that is wanted. */
  private readonly variables = new Map<string, Variable>();
  private time: number | undefined;
  private hasValues = false;
  /** A value whose identifier is the next word. */
  private value: string | undefined;
  private inComment = false;
  private line = 0;

  constructor(
    private readonly sink: LevelSink,
    { variables }: VcdHeader,
  ) {
    for (const [id, { firstChannel, width }] of variables) {
      let wanted = width;
      while (wanted > 0 && !sink.wants(firstChannel + wanted - 1)) wanted--;
      this.variables.set(id, { firstChannel, width: wanted });
    }
  }

  read(text: string, line: number): void {
    this.line = line;
    for (let start = 0, end = 0; start < text.length; start = ++end) {
      while (end < text.length && text.charCodeAt(end) > SPACE) end++;
      if (end > start) this.readWord(text, start, end);
    }
  }

  end(): void {
    if (this.hasValues) this.sink.end(this.time ?? 0);
  }

  private readWord(text: string, start: number, end: number): void {
    const initial = text[start];
    if (this.inComment) this.inComment = text.slice(start, end).toLowerCase() !== '$end';
    else if (this.value !== undefined) this.assign(this.value, text.slice(start, end));
    else if (initial === '#') this.moveTo(this.readTime(text, start, end));
    else if (STATES[text.charCodeAt(start)]) {
      if (end > start + 1) this.assign(initial, text.slice(start + 1, end));
      else this.value = initial;
    } else if (initial === 'b' || initial === 'B') this.value = text.slice(start + 1, end);
    else if ('rRsS'.includes(initial)) this.value = 'x';
    else if (initial === '$') this.inComment = text.slice(start, end).toLowerCase() === '$comment';
    else this.fail(`${quote(text.slice(start, end))} is not a time or a value`);
  }

  private readTime(text: string, start: number, end: number): number {
    // Nearly every time is plain digits, and there are millions of them.
    let [time, at] = [0, start + 1];
    for (let digit; (digit = text.charCodeAt(at) - ZERO) >= 0 && digit <= 9; at++)
      time = 10 * time + digit;
    if (at < end || at === start + 1) time = readDecimal(text.slice(start + 1, end));
    if (!Number.isFinite(time)) this.fail(`${quote(text.slice(start, end))} is not a time`);
    return time;
  }

  private moveTo(time: number): void {
    if (time === this.time) return;
    if (this.time !== undefined) {
      if (time < this.time) this.fail(`time goes back from #${this.time} to #${time}`);
      this.commit(this.time);
    } else if (time > 0) this.commit(0);
    this.time = time;
  }

  private commit(time: number): void {
    if (this.hasValues) this.sink.commit(time);
  }

  private assign(value: string, id: string): void {
    const { firstChannel, width } =
      this.variables.get(id) ?? this.fail(`no $var declares the signal ${quote(id)}`);
    this.value = undefined;
    this.hasValues = true;
    for (let bit = 0; bit < width; bit++) {
      // A short vector is padded with zeros, or with its leftmost x or z.
      const at = value.length - 1 - bit;
      const state = at < 0 && value[0] === '1' ? LOW : STATES[value.charCodeAt(Math.max(0, at))];
      if (state === HIGH || state === LOW) this.sink.set(firstChannel + bit, state === HIGH);
      else if (state !== UNKNOWN) this.fail(`${quote(value)} is not a value`);
    }
  }

  private fail(message: string): never {
    throw badInput(`the VCD is damaged: ${message}`, this.line);
  }
}
