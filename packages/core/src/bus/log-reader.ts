import { OledError } from '../common/errors.js';
import { quote } from '../common/format.js';
import type { BusEvent } from './events.js';
import { cutLineNote } from './log-ending.js';
import { isTitle, statementOf, StatementReader, type BusLogHeader } from './log-statements.js';

export type { BusLogHeader };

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

/** Starts reading a bus log. */
export function createBusLogReader(): BusLogReader {
  return new LineReader();
}

/**
 * Reads a whole bus log. Throws with the number of the first bad line. A last line that was cut
 * short gives a `finding` in place of its event.
 */
export function parseBusLog(text: string): BusLog {
  const reader = new LineReader();
  const lines = text.split(/\r\n|\r|\n/);
  const events = lines.flatMap((line, at) => reader.read(line, at === lines.length - 1) ?? []);
  reader.end();
  return { header: reader.header, events };
}

class LineReader implements BusLogReader {
  title: string | undefined;
  private readonly statements = new StatementReader();
  private line = 0;
  private count = 0;

  get header(): BusLogHeader {
    return this.statements.header;
  }

  read(text: string, isUnended?: boolean): BusEvent | undefined {
    this.line++;
    const statement = statementOf(text);
    if (!statement) return undefined;
    if (this.count++ === 0 && isTitle(statement)) return void (this.title = statement);
    if (isUnended === true && this.statements.isCutShort(text)) return cutLineNote(text, this.line);
    return this.statements.read(statement, this.line);
  }

  end(): void {
    if (this.title !== undefined && this.count === 1)
      throw new OledError('bad-input', `${quote(this.title)} is not a bus event, and none follows`);
  }
}
