import { OledError } from '../../common/errors.js';
import type { Severity } from '../../common/finding.js';
import { quote } from '../../common/format.js';
import { wordWidth, type Bus } from '../buses.js';
import type { BusEvent } from '../events.js';
import { cutLineNote } from '../log-ending.js';
import { statementOf, StatementReader, type BusLogHeader } from '../log-statements.js';
import { TrafficFinder } from './finder.js';
import { kindOfFirstLine } from './first-line.js';
import { splitPrefix, unwrapped, withoutTerminalCodes } from './prefixes.js';

/** How to read a board's serial output. */
export interface SerialReaderOptions {
  /** Wins over the header's bus, which sets how wide a word may be. The default is 8 bits. */
  readonly bus?: Bus;
  /** For a source with no end: no line throws, and the header may change. */
  readonly isLive?: boolean;
  /** Hears each line that is not traffic, without its terminal codes. */
  readonly onOtherOutput?: (text: string) => void;
}

/** Reads a bus log that may lie behind time stamps and loggers' prefixes, among other output. */
export interface SerialReader {
  /** What the header lines have said so far. */
  readonly header: BusLogHeader;
  /** The first line, if it is the only one that was passed over, and looks like a title. */
  readonly title: string | undefined;
  /**
   * Takes the next whole lines, and reads each as its events are asked for. A slip in a log with
   * no other output throws with its line; a damaged line among other output gives a `finding`.
   */
  read(lines: readonly string[]): Iterable<BusEvent>;
  /** Takes what follows the last line end. Gives its event, and a note on what was passed over. */
  end(rest?: string): BusEvent[];
}

interface Line {
  readonly text: string;
  readonly statement: string;
  readonly number: number;
  readonly isUnended: boolean;
}

/** Zephyr and the Linux kernel say so when they lose lines. */
const DROPPED = /\b\d+ (?:printk )?messages dropped\b/;
const PLAIN_WORDS = /^[cdi][\s,;]/i;
/** A pixel of 16 bits that fits in a byte, so that nothing else would show its loss. */
const PADDED_WORD = /[\s,;](?:0x)?00[\da-f]{2}h?(?![\da-f])/i;
const ODDITIES = {
  tag: ['warning', 'earlier traffic had another name before it'],
  spelling: ['note', 'earlier traffic had bare letters'],
} as const;

/** Starts reading a board's serial output, or a bus log. */
export function createSerialReader(options: SerialReaderOptions = {}): SerialReader {
  return new OutputReader(options);
}

class OutputReader implements SerialReader {
  private readonly statements: StatementReader;
  private readonly finder = new TrafficFinder();
  private lineCount = 0;
  /** The number of the line that is being read. */
  private line = 0;
  private first: Line | undefined;
  private isAtStart = true;
  /** True until something shows that a board printed the text. */
  private isTyped = true;
  /** False once it is known whether the log pads its bytes to four digits. */
  private doubtsPadding = true;
  private passedOver = 0;
  private firstPassedOver: { text: string; line: number; isTitle: boolean } | undefined;

  constructor(private readonly options: SerialReaderOptions) {
    this.statements = new StatementReader({ ...options, defaultBus: 'spi4' });
    this.statements.allowsLateHeader = options.isLive ?? false;
  }

  get header(): BusLogHeader {
    return this.statements.header;
  }

  get title(): string | undefined {
    const first = this.firstPassedOver;
    return this.passedOver === 1 && first?.isTitle ? first.text : undefined;
  }

  *read(lines: readonly string[]): Generator<BusEvent> {
    for (const text of lines) yield* this.readNext(text, false);
    if (this.options.isLive) yield* this.readFirst(undefined);
  }

  end(rest = ''): BusEvent[] {
    const events = [...this.readNext(rest, true), ...this.readFirst(undefined)];
    const first = this.firstPassedOver;
    if (!first || this.title !== undefined) return events;
    const message =
      this.passedOver === 1
        ? `1 line is not traffic, and was passed over: ${quote(first.text)}.`
        : `${this.passedOver} lines are not traffic, and were passed over. The first is ${quote(first.text)}.`;
    return [...events, skipped('note', 'other', message, first.line)];
  }

  private readNext(text: string, isUnended: boolean): BusEvent[] {
    const line = { text, statement: statementOf(text), number: ++this.lineCount, isUnended };
    if (!line.statement) return [];
    if (this.isAtStart) {
      this.isAtStart = false;
      this.first = line;
      return [];
    }
    return this.first
      ? [...this.readFirst(line.statement), ...this.readLine(line)]
      : this.readLine(line);
  }

  /** Reads the first line, if it still waits. The next tells a title, or a line's end, from traffic. */
  private readFirst(next: string | undefined): BusEvent[] {
    const { first } = this;
    if (!first) return [];
    this.first = undefined;
    this.line = first.number;
    const { statement } = first;
    const kind = kindOfFirstLine(statement, next);
    if (kind === 'title') {
      this.passOver(statement, true);
      return [];
    }
    if (kind !== 'tail' || (next === undefined && !this.options.isLive))
      return this.readLine(first);
    this.notePrinted();
    const message = `The log seems to start in the middle of a line, ${quote(statement)}, which was left out.`;
    return [skipped('note', 'start', message, this.line)];
  }

  private readLine({ text: raw, statement: plain, number, isUnended }: Line): BusEvent[] {
    this.line = number;
    if (isUnended && this.statements.isCutShort(raw)) return [cutLineNote(raw, this.line)];
    if (this.isTyped || PLAIN_WORDS.test(plain)) {
      const events = this.tryPlain(plain);
      if (events) return events;
    }
    const text = withoutTerminalCodes(raw).replaceAll('\0', '');
    const found = this.finder.find(unwrapped(text), this.isTyped);
    if (!found) return this.readOther(text);
    // Terminal codes in place of a typed line's words are a slip, and no sign of a board.
    if (this.isTyped && !found.hasPrefix && found.statement.trim().length === 1 && !isUnended)
      return this.readStatement(plain);
    if (found.hasPrefix || text !== raw) this.notePrinted();
    const hasEnd = /[\s,;]$/.test(raw) || !raw.endsWith(found.statement.slice(-1));
    if (isUnended && this.statements.isCutShort(found.statement + (hasEnd ? ' ' : '')))
      return [cutLineNote(found.statement, this.line)];
    const events = this.readStatement(found.statement);
    if (!found.oddity) return events;
    const [severity, difference] = ODDITIES[found.oddity];
    const message = `${quote(text.trim())} was read as traffic, though ${difference}. If it is not the display's, filter such lines out.`;
    return [skipped(severity, found.oddity, message, this.line), ...events];
  }

  /** Reads a line that is a statement and nothing else. */
  private tryPlain(statement: string): BusEvent[] | undefined {
    // ESP-IDF starts every line with a letter, and an error for each would be slow.
    if (statement[2] === '(') return undefined;
    try {
      const events = this.eventsOf(statement);
      if (PLAIN_WORDS.test(statement)) this.finder.notePlainWords();
      return events;
    } catch (error) {
      if (error instanceof OledError && error.code === 'bad-input') return undefined;
      return this.refuse(error);
    }
  }

  private readStatement(statement: string): BusEvent[] {
    try {
      return this.eventsOf(statement);
    } catch (error) {
      return this.refuse(error);
    }
  }

  private eventsOf(statement: string): BusEvent[] {
    const event = this.statements.read(statement, this.line);
    if (!event) return [];
    const padded = this.doubtsPadding && 'words' in event && PADDED_WORD.exec(statement)?.[0];
    if (!padded) return [event];
    this.doubtsPadding = false;
    const isWide = wordWidth(this.options.bus ?? this.header.bus ?? 'spi4') > 8;
    if (isWide || event.type === 'command') return [event];
    const message = `${quote(padded.slice(1))} was read as one byte. If it is a pixel of two, put a space between them.`;
    return [skipped('warning', 'padded', message, this.line), event];
  }

  /** Whoever typed a log can mend it. What the wire damaged is lost, and the rest is still of use. */
  private refuse(error: unknown): BusEvent[] {
    if (!(error instanceof OledError)) throw error;
    if (!this.options.isLive && (this.isTyped || error.code !== 'bad-input')) throw error;
    const cause = error.message.replace(/^line \d+: /, '');
    const message = `A line of traffic is damaged, and was left out, so the picture may be wrong: ${cause}.`;
    return [skipped('error', 'damaged', message, this.line)];
  }

  private readOther(text: string): BusEvent[] {
    this.notePrinted();
    const { prefix, body } = splitPrefix(unwrapped(text));
    if (statementOf(body) === '' && !/\p{L}{2}/u.test(prefix)) return [];
    this.passOver(text.trim(), false);
    if (!DROPPED.test(text)) return [];
    const message = `The logger lost lines (${quote(text.trim())}), so the picture may be wrong. Give it a larger buffer, or make it block.`;
    return [skipped('warning', 'dropped', message, this.line)];
  }

  private passOver(text: string, isTitle: boolean): void {
    this.passedOver++;
    this.firstPassedOver ??= { text, line: this.line, isTitle };
    this.options.onOtherOutput?.(withoutTerminalCodes(text));
  }

  private notePrinted(): void {
    this.isTyped = false;
    this.statements.allowsLateHeader = true;
  }
}

function skipped(severity: Severity, subject: string, message: string, line: number): BusEvent {
  return { type: 'finding', finding: { code: 'skipped-input', severity, subject, message }, line };
}
