import { hexDigits, printable } from '../common/format.js';
import { cyclesPerWord, I2C_FRAMING_CYCLES } from './buses.js';
import type { BusEvent, Words } from './events.js';
import type { BusLog, BusLogHeader } from './log-reader.js';

const WORDS_PER_LINE = 32;
const SHORTEST_REPEAT = 3;

/**
 * Starts a bus log, passing its text to `write` in whole lines. The function that it returns adds
 * one event. Where the header has a clock, events that were seen to take longer gain a wait.
 */
export function createBusLogWriter(
  header: BusLogHeader,
  write: (text: string) => void,
): (event: BusEvent) => void {
  for (const key of ['chip', 'panel', 'bus', 'clock'] as const) {
    if (header[key] !== undefined) write(`${key} ${printable(String(header[key]))}\n`);
  }
  // Negative while the log's time runs ahead of the traffic's.
  let owedNs = 0;
  const writeOwed = (): void => {
    if (owedNs < 1) return;
    const ns = Math.round(owedNs);
    owedNs -= ns;
    write(`wait ${formatWait(ns)}\n`);
  };
  return (event) => {
    if (event.type === 'wait') {
      owedNs += event.ns;
    } else {
      for (const line of linesOf(event)) write(`${line}\n`);
      owedNs += overrunNs(event, header);
    }
    writeOwed();
  };
}

/** The text of a whole bus log. */
export function formatBusLog({ header, events }: BusLog): string {
  const parts: string[] = [];
  events.forEach(createBusLogWriter(header, (text) => parts.push(text)));
  return parts.join('');
}

function linesOf(event: Exclude<BusEvent, { type: 'wait' }>): string[] {
  switch (event.type) {
    case 'command':
    case 'data': {
      const tokens = tokensOf(event.words);
      const lines: string[] = [];
      for (let at = 0; at < tokens.length; at += WORDS_PER_LINE) {
        lines.push(
          `${event.type === 'data' ? 'D' : 'C'} ${tokens.slice(at, at + WORDS_PER_LINE).join(' ')}`,
        );
      }
      return lines;
    }
    case 'i2c':
      return [['I', hexDigits(event.address), ...tokensOf(event.bytes)].join(' ')];
    case 'read':
      return [`read ${event.source} ${event.count}`];
    case 'vcc':
      return [`vcc ${event.on ? 'on' : 'off'}`];
    case 'mark':
      return [`mark ${printable(event.label).replaceAll('#', '\\u0023')}`.trim()];
    case 'finding':
      return [`# ${event.finding.code}: ${printable(event.finding.message)}`];
    case 'reset':
    case 'deselect':
      return [event.type];
  }
}

function tokensOf(words: Words): string[] {
  const tokens: string[] = [];
  for (let at = 0; at < words.length;) {
    let count = 1;
    while (words[at + count] === words[at]) count++;
    if (count < SHORTEST_REPEAT) count = 1;
    tokens.push(hexDigits(words[at]) + (count > 1 ? `*${count}` : ''));
    at += count;
  }
  return tokens;
}

/** How much longer an event was seen to take than the log's clock will give it. */
function overrunNs(event: BusEvent, { bus = 'spi4', clock }: BusLogHeader): number {
  if (clock === undefined || !('durationNs' in event) || event.durationNs === undefined) return 0;
  const cycles =
    event.type === 'i2c'
      ? I2C_FRAMING_CYCLES + event.bytes.length * cyclesPerWord('i2c')
      : (event.type === 'read' ? event.count : event.words.length) * cyclesPerWord(bus);
  return event.durationNs - (cycles * 1e9) / clock;
}

function formatWait(ns: number): string {
  if (ns % 1e6 === 0) return `${ns / 1e6}ms`;
  return ns % 1e3 === 0 ? `${ns / 1e3}us` : `${ns}ns`;
}
