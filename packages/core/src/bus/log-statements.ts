// The grammar of a bus log. A statement is a line without its comment: an event or a header line.
import { OledError } from '../common/errors.js';
import { quote } from '../common/format.js';
import { BUSES, isBus, wordWidth, type Bus } from './buses.js';
import type { BusEvent, Words } from './events.js';
import { isUnfinished, Padding } from './log-ending.js';
import { plainBytes } from './plain-bytes.js';

/** What a bus log says about its traffic. Every line of the header is optional. */
export interface BusLogHeader {
  readonly chip?: string;
  readonly panel?: string;
  readonly bus?: Bus;
  /** In Hz. */
  readonly clock?: number;
}

/** What is known about a log from outside it. */
interface StatementOptions {
  /** Wins over the header's bus. */
  readonly bus?: Bus;
  /** For a header that names none. Without it, words may have 16 bits. */
  readonly defaultBus?: Bus;
  /** The log has no end: limits apply to each line alone, and the header may change. */
  readonly isLive?: boolean;
}

const VERSION = 1;
const MAX_WORDS_PER_LINE = 2 ** 24;
const MAX_REPEATED_WORDS = 2 ** 28;
const MAX_WAITED_NS = 30 * 24 * 3600e9;
const NS_PER_UNIT: Record<string, number> = { ns: 1, us: 1e3, µs: 1e3, μs: 1e3, ms: 1e6, s: 1e9 };
/** `4,000,000` or `400.000`: no bus runs at a fraction of a Hz. */
const GROUPED = /^\d{1,3}(?:[,.' _]\d{3})+(?= ?(?:hz)?$)/;
const HZ_PER_UNIT: Record<string, number> = { '': 1, hz: 1, khz: 1e3, mhz: 1e6 };

/** Reads the statements of one log in turn, and keeps its header and its limits. */
export class StatementReader {
  header: BusLogHeader = {};
  hasTraffic = false;
  /** Whether header lines may follow events, as they do when a board starts again. */
  allowsLateHeader = false;
  private readonly padding = new Padding();
  private line = 0;
  private repeatedWords = 0;
  private waitedNs = 0;

  constructor(private readonly options: StatementOptions = {}) {}

  /** Returns the statement's event, if it has one. Throws with the line's number. */
  read(statement: string, line: number): BusEvent | undefined {
    this.line = line;
    const [, keyword, rest] = /^([^\s,;]*)[\s,;]*([^]*)$/.exec(statement) ?? [];
    if (this.readHeader(keyword.toLowerCase(), rest)) return undefined;
    const event = this.readEvent(keyword, rest);
    this.hasTraffic = true;
    return { ...event, line };
  }

  /** Tells whether the last line of a log, which has no line end, stops in the middle. */
  isCutShort(text: string): boolean {
    return (this.hasTraffic && isUnfinished(text)) || this.padding.endsInMidWord(text);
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
    if (before !== undefined && !this.options.isLive)
      this.fail(`${key} was already given as ${quote(before)}`);
    if (this.hasTraffic && !this.allowsLateHeader)
      this.fail(`${key} belongs in the header, before the first event`);
    this.header = { ...this.header, [key]: value };
    return true;
  }

  private readEvent(keyword: string, rest: string): BusEvent {
    const type = keyword.toLowerCase();
    switch (type) {
      case 'c':
      case 'd': {
        const bus = this.options.bus ?? this.header.bus ?? this.options.defaultBus;
        const words = this.readWords(rest, bus ? wordWidth(bus) : 16);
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
    if ((this.options.isLive ? ns : this.waitedNs) > MAX_WAITED_NS)
      this.fail('the waits add up to more than 30 days', 'limit-exceeded');
    return ns;
  }

  private readWords(text: string, bits: number): Words {
    const bytes = text.length < 3 * MAX_WORDS_PER_LINE ? plainBytes(text) : undefined;
    if (bytes) {
      this.padding.add(text.slice(-2));
      return bytes;
    }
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
    if (word >= 2 ** bits) {
      if (/^\d{3}$/.test(token) && Number(token) <= 0xff)
        this.fail(
          `${quote(token)} does not fit in ${bits} bits; if it is decimal, print it in hex`,
        );
      const orWiden = word <= 0xffff ? ', or name a wider bus' : '';
      this.fail(`${quote(token)} does not fit in ${bits} bits; put spaces between words${orWiden}`);
    }
    this.padding.add(digits);
    if (Number(repeat) === 0) this.fail(`${quote(token)} repeats a word no times`);
    return { word, count: Number(repeat) };
  }

  private countRepeats(count: number): void {
    this.repeatedWords += count;
    if (this.repeatedWords > MAX_REPEATED_WORDS && !this.options.isLive)
      this.fail(`repeats add up to more than ${MAX_REPEATED_WORDS} words`, 'limit-exceeded');
  }

  private fail(message: string, code: 'bad-input' | 'limit-exceeded' = 'bad-input'): never {
    throw new OledError(code, message, { line: this.line });
  }
}

/** Tells whether a statement can be read on its own. */
export function isStatement(text: string): boolean {
  try {
    new StatementReader().read(text, 1);
    return true;
  } catch (error) {
    if (error instanceof OledError) return false;
    throw error;
  }
}

/** A line without its comment, and without the quotes and empty cells that a spreadsheet adds. */
export function statementOf(line: string): string {
  const text = line.split('#', 1)[0];
  let end = text.length;
  while (end > 0 && /[\s,;]/.test(text[end - 1])) end--;
  const statement = text.slice(0, end).trimStart();
  return statement.startsWith('"') ? statement.replaceAll('"', '').trim() : statement;
}

/** Tells whether a first line is prose. One that looks like a mistyped event or header is not. */
export function isTitle(statement: string): boolean {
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
