import { createPinDecoder } from '../src/bus/pins/decoder.js';
import { PIN } from '../src/bus/pins/levels.js';
import { hexDigits } from '../src/common/format.js';

export function decodeChanges(changes, options) {
  const events = [];
  const decoder = createPinDecoder({ ...options, onEvent: (event) => events.push(event) });
  for (const { timeNs, levels } of changes) decoder.update(timeNs, levels);
  decoder.end();
  return events;
}

/** Events as short lines, without the waits. */
export function summarise(events) {
  const list = (words) => [...words].map(hexDigits).join(' ');
  return events.flatMap((event) => {
    if (event.type === 'wait') return [];
    if (event.words) return `${event.type === 'data' ? 'D' : 'C'} ${list(event.words)}`;
    if (event.type === 'i2c') return `I ${list([event.address, ...event.bytes])}`;
    if (event.type === 'read') return `read ${event.source} ${event.count}`;
    if (event.type === 'finding') return `${event.finding.code} ${event.finding.subject}`;
    return event.type === 'vcc' ? `vcc ${event.on}` : event.type;
  });
}

export const elapsed = (events) =>
  events.reduce((sum, event) => sum + (event.ns ?? event.durationNs ?? 0), 0);

/** Changes from a timing diagram: a row for each pin, with `#` for high. `data` is in hex digits. */
export function diagram(rows, stepNs = 1000) {
  const traces = Object.entries(rows).map(([pin, row]) => [pin, row.replaceAll(' ', '')]);
  return Array.from(traces[0][1], (_, column) => {
    let levels = 'res' in rows ? 0 : PIN.res;
    for (const [pin, row] of traces) {
      if (pin === 'data') levels |= parseInt(row[column], 16);
      else if (row[column] === '#') levels |= PIN[pin];
    }
    return { timeNs: column * stepNs, levels };
  });
}

/** One pin of a waveform as a row of a timing diagram. */
export function trace(changes, pin, stepNs) {
  let row = '';
  for (let timeNs = 0; timeNs < changes.at(-1).timeNs; timeNs += stepNs) {
    const { levels } = changes.findLast((change) => change.timeNs <= timeNs);
    row += pin === 'data' ? (levels & 15).toString(16) : levels & PIN[pin] ? '#' : '_';
  }
  return row;
}
