import type { BusEvent } from '@oledkit/core';
import { createSerialReader, type SerialReader } from '@oledkit/core/bus';
import { quote } from '@oledkit/core/text';
import { splitLines, type TextFile } from '../input/text.js';
import { readOpening, wordCount, type Traffic } from '../traffic.js';
import type { CaptureOptions, PassOptions } from '../types.js';
import { unknownFormat } from './foreign.js';

/** Repeat counts let a few lines hold millions of words, so a batch is cut by words as well. */
const BATCH_WORDS = 2 ** 20;

const JUDGED_LINES = 5;
const LOG_LINE =
  /^"?(?:[cdi][\s,;]+(?:0x)?[\da-f]{2}|(?:chip|panel|bus|clock|version|wait)\s+\w+[\s,;"]*$)/i;
/** The header of a table may read as a line of traffic, but not this many of its rows. */
const LEAST_TRAFFIC_LINES = 3;
/** For telling the format: no line throws, and no word is too wide. */
const LENIENT = { isLive: true, bus: '8080-16' } as const;

/** Tells whether text starts as only a bus log does. */
export function isBusLog(head: string): boolean {
  return firstStatements(head).some((text) => LOG_LINE.test(text)) && !/^[\d.,]{3}/m.test(head);
}

/** Tells whether text has lines of traffic, whatever stands before and among them. */
export function holdsTraffic(head: string): boolean {
  let lines = 0;
  for (const event of createSerialReader(LENIENT).read(splitLines(head))) {
    if (wordCount(event) > 0 && ++lines === LEAST_TRAFFIC_LINES) return true;
  }
  return false;
}

/** Tells whether text has nothing but comments, or any line of a bus log. */
export function mayBeBusLog(head: string): boolean {
  const reader = createSerialReader(LENIENT);
  for (const event of reader.read(splitLines(head))) if (event.type !== 'finding') return true;
  return Object.keys(reader.header).length > 0 || firstStatements(head).length === 0;
}

/** Opens a bus log, or serial output that holds one. Refuses a text that has no line of one. */
export async function openBusLog(file: TextFile, options: CaptureOptions): Promise<Traffic> {
  const { bus, signal } = options;
  const reader = createSerialReader({ bus });
  const opening = await readOpening(readEvents(file, reader, { signal }));
  const { header, title } = reader;
  const isPassedOver = (event: BusEvent): boolean =>
    event.type === 'finding' &&
    event.finding.severity === 'note' &&
    event.finding.subject !== 'cut';
  if (opening.length > 0 && opening.every(isPassedOver) && Object.keys(header).length === 0)
    throw unknownFormat(file.head);
  // A short log that swells this much may be beyond a limit, and should be refused before a replay.
  if (file.isWhole && opening.reduce((sum, event) => sum + wordCount(event), 0) > BATCH_WORDS) {
    for await (const batch of readEvents(file, createSerialReader({ bus }), { signal })) void batch;
  }
  return {
    format: 'buslog',
    ...header,
    remarks: title === undefined ? [] : [`The first line is taken as a title: ${quote(title)}.`],
    opening,
    events: (pass) => readEvents(file, createSerialReader({ bus }), pass),
  };
}

function firstStatements(head: string): string[] {
  const statements = splitLines(head).map((text) => text.split('#', 1)[0].trim());
  return statements.filter((text) => /[^,;"]/.test(text)).slice(0, JUDGED_LINES);
}

async function* readEvents(
  file: TextFile,
  reader: SerialReader,
  pass: PassOptions,
): AsyncGenerator<BusEvent[]> {
  let rest = '';
  for await (const { texts, isUnended } of file.lines(pass)) {
    if (isUnended) [rest] = texts;
    else yield* inBatches(reader.read(texts));
  }
  yield reader.end(rest);
}

function* inBatches(events: Iterable<BusEvent>): Generator<BusEvent[]> {
  const batch: BusEvent[] = [];
  let words = 0;
  for (const event of events) {
    batch.push(event);
    words += wordCount(event);
    if (words < BATCH_WORDS) continue;
    yield batch.splice(0);
    words = 0;
  }
  yield batch;
}
