import { OledError } from '../common/errors.js';
import { quote } from '../common/format.js';
import { BUSES, isBus, wordWidth, type Bus } from './buses.js';
import type { BusEvent, Words } from './events.js';

/** What a bus log says about its traffic. Every line of the header is optional. */
export interface BusLogHeader {
  readonly chip?: string;
  readonly panel?: string;
  readonly bus?: Bus;
  /** In Hz. */
  readonly clock?: number;
}

/** A whole bus log. */
export interface BusLog {
  readonly header: BusLogHeader;
  readonly events: readonly BusEvent[];
}

/** Reads a bus log a line at a time. */
export interface BusLogReader {
  /** Complete once the first event has been read. */
  readonly header: BusLogHeader;
  /** The first line, if it was passed over as a title. */
  readonly title: string | undefined;
  /** Takes the next line. Returns its event, if it has one; throws with the line's number. */
  read(line: string): BusEvent | undefined;
  /** Throws if the log was nothing but a title. */
  end(): void;
}

const VERSION = 1;
const MAX_WORDS_PER_LINE = 2 ** 24;
const MAX_REPEATED_WORDS = 2 ** 28;
const MAX_WAITED_NS = 30 * 24 * 3600e9;
const NS_PER_UNIT: Record<string, number> = { ns: 1, us: 1e3, µs: 1e3, μs: 1e3, ms: 1e6, s: 1e9 };
/** `4,000,000` or `400.000`: no bus runs at a fraction of a Hz. */
const GROUPED = /^\d{1,3}(?:[,.' _]\d{3})+(?= ?(?:hz)?$)/;
const HZ_PER_UNIT: Record<string, number> = { '': 1, hz: 1, khz: 1e3, mhz: 1e6 };

/** Starts reading a bus log. */
export function createBusLogReader(): BusLogReader {
  return new LineReader();
}

/** Reads a whole bus log. Throws with the number of the first bad line. */
export function parseBusLog(text: string): BusLog {
  const reader = createBusLogReader();
  const events = text.split(/\r\n|\r|\n/).flatMap((line) => reader.read(line) ?? []);
  reader.end();
  return { header: reader.header, events };
}

class LineReader implements BusLogReader {
  header: BusLogHeader = {};
  title: string | undefined;
  private line = 0;
  private statements = 0;
  private hasTraffic = false;
  private repeatedWords = 0;
  private waitedNs = 0;

  read(text: string): BusEvent | undefined {
    this.line++;
    const statement = statementOf(text);
    if (!statement) return undefined;
    if (this.statements++ === 0 && isTitle(statement)) return void (this.title = statement);
    const [, keyword, rest] = /^([^\s,;]*)[\s,;]*([^]*)$/.exec(statement) ?? [];
    if (this.readHeader(keyword.toLowerCase(), rest)) return undefined;
    const event = this.readEvent(keyword, rest);
    this.hasTraffic = true;
    return { ...event, line: this.line };
  }

  end(): void {
    if (this.title !== undefined && this.statements === 1)
      throw new OledError('bad-input', `${quote(this.title)} is not a bus event, and none follows`);
  }

  private readHeader(keyword: string, text: string): boolean {
    const value = text.toLowerCase();
    switch (keyword) {
      case 'version':
        if (Number(value) !== VERSION)
          this.fail(`this is version ${quote(text)}; only version ${VERSION} can be read`);
        return true;
      case 'chip':
      case 'panel':
        if (!/^\S+$/.test(value)) this.fail(`${keyword} needs one name`);
        return this.setHeader(keyword, value);
      case 'bus':
        if (!isBus(value)) this.fail(`no bus ${quote(text)}; the buses are ${BUSES.join(', ')}`);
        return this.setHeader('bus', value);
      case 'clock': {
        const hz = readQuantity(
          value.replace(GROUPED, (digits) => digits.replace(/\D/g, '')),
          HZ_PER_UNIT,
        );
        if (!(hz >= 1 && hz <= 1e10))
          this.fail(`${quote(text)} is not a clock; write it in Hz, like 4000000`);
        return this.setHeader('clock', hz);
      }
      default:
        return false;
    }
  }

  private setHeader<Key extends keyof BusLogHeader>(key: Key, value: BusLogHeader[Key]): true {
    const before = this.header[key];
    if (before === value) return true;
    if (before !== undefined) this.fail(`${key} was already given as ${quote(before)}`);
    if (this.hasTraffic) this.fail(`${key} belongs in the header, before the first event`);
    this.header = { ...this.header, [key]: value };
    return true;
  }

  private readEvent(keyword: string, rest: string): BusEvent {
    const type = keyword.toLowerCase();
    switch (type) {
      case 'c':
      case 'd': {
        const words = this.readWords(rest, this.header.bus ? wordWidth(this.header.bus) : 16);
        return { type: type === 'c' ? 'command' : 'data', words };
      }
      case 'i': {
        const bytes = this.readWords(rest, 8) as Uint8Array;
        if (bytes[0] > 0x7f) this.fail('an I²C address has 7 bits: leave out the R/W bit');
        return { type: 'i2c', address: bytes[0], bytes: bytes.subarray(1) };
      }
      case 'wait':
        return { type, ns: this.readWait(rest) };
      case 'reset':
      case 'deselect':
        if (rest) this.fail(`${type} takes nothing after it, but ${quote(rest)} follows`);
        return { type };
      case 'mark':
        return { type, label: rest };
      case 'vcc':
        if (!/^(on|off)$/i.test(rest)) this.fail('vcc needs "on" or "off"');
        return { type, on: rest.toLowerCase() === 'on' };
      case 'read': {
        const [, source, count = '1'] =
          /^(status|ram)(?:[\s,;]+(\d{1,7}))?$/.exec(rest.toLowerCase()) ?? [];
        if (!source) this.fail('read needs "status" or "ram", then a count');
        this.countRepeats(Number(count));
        return { type, source: source === 'ram' ? 'ram' : 'status', count: Number(count) };
      }
      default:
        return this.fail(
          `${quote(keyword)} starts no event; use C, D, I, wait, reset, deselect or mark, and # for a comment`,
        );
    }
  }

  private readWait(text: string): number {
    if (/^[1-9]\d{0,2},\d{3}(?!\d)/.test(text))
      this.fail(`the comma in ${quote(text)} may mark decimals or thousands; use a point or none`);
    const ns = readQuantity(text.toLowerCase(), NS_PER_UNIT);
    if (Number.isNaN(ns))
      this.fail(`${quote(text)} is not a time; write it like 100ms, in ns, us, ms or s`);
    this.waitedNs += ns;
    if (this.waitedNs > MAX_WAITED_NS)
      this.fail('the waits add up to more than 30 days', 'limit-exceeded');
    return ns;
  }

  private readWords(text: string, bits: number): Words {
    const tokens = text.split(/[\s,;]+/).filter(Boolean);
    if (tokens.length === 0) this.fail('hex words must follow');
    const runs = tokens.map((token) => this.readRun(token, bits));
    const length = runs.reduce((sum, { count }) => sum + count, 0);
    if (length > MAX_WORDS_PER_LINE)
      this.fail(`a line holds at most ${MAX_WORDS_PER_LINE} words`, 'limit-exceeded');
    this.countRepeats(length - runs.length);
    const words = runs.some(({ word }) => word > 0xff)
      ? new Uint16Array(length)
      : new Uint8Array(length);
    let at = 0;
    for (const { word, count } of runs) {
      if (count === 1) words[at++] = word;
      else words.fill(word, at, (at += count));
    }
    return words;
  }

  private readRun(token: string, bits: number): { word: number; count: number } {
    const [, digits, repeat = '1'] = /^(?:0x)?([\da-f]+)h?(?:\*(\d+))?$/i.exec(token) ?? [];
    if (!digits) this.fail(`${quote(token)} is not a hex word, such as A0 or 00*96`);
    const word = parseInt(digits, 16);
    if (word >= 2 ** bits)
      this.fail(`${quote(token)} does not fit in ${bits} bits; put spaces between words`);
    if (Number(repeat) === 0) this.fail(`${quote(token)} repeats a word no times`);
    return { word, count: Number(repeat) };
  }

  private countRepeats(count: number): void {
    this.repeatedWords += count;
    if (this.repeatedWords > MAX_REPEATED_WORDS)
      this.fail(`repeats add up to more than ${MAX_REPEATED_WORDS} words`, 'limit-exceeded');
  }

  private fail(message: string, code: 'bad-input' | 'limit-exceeded' = 'bad-input'): never {
    throw new OledError(code, message, { line: this.line });
  }
}

/** A line without its comment, and without the quotes and empty cells that a spreadsheet adds. */
function statementOf(line: string): string {
  const text = line.split('#', 1)[0];
  let end = text.length;
  while (end > 0 && /[\s,;]/.test(text[end - 1])) end--;
  const statement = text.slice(0, end).trimStart();
  return statement.startsWith('"') ? statement.replaceAll('"', '').trim() : statement;
}

/** Tells whether a first line is prose. One that looks like a mistyped event or header is not. */
function isTitle(statement: string): boolean {
  const [first, ...rest] = statement.toLowerCase().split(/[\s,;]+/);
  if (/^(c|d|i|wait|mark|read|vcc|version|deselect)$/.test(first)) return false;
  if (/^(chip|panel|bus|clock|reset)$/.test(first))
    return rest[0] === 'log' || (rest.length > 1 && rest.every((word) => /^\p{L}/u.test(word)));
  const isHex = (word: string): boolean => /^(0x)?[\da-f]{1,4}h?(\*\d+)?$/.test(word);
  const isValue = rest.length === 1 && /^(\d+[a-z]*|spi[34]|i2c|ssd\d+)$/.test(rest[0]);
  return !isValue && !(rest.length > 0 ? rest : [first]).every(isHex);
}

/** A decimal number with one of the given units, or NaN. */
function readQuantity(text: string, units: Record<string, number>): number {
  const [, digits, unit] =
    /^((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(\p{L}*)$/u.exec(text.replace(',', '.')) ?? [];
  return digits && Object.hasOwn(units, unit)
    ? Number((Number(digits) * units[unit]).toPrecision(15))
    : NaN;
}
