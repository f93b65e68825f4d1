import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { parseBusLog } from '../../bus/log-reader.js';
import { encodePins } from '../../bus/pins/encoder.js';
import { PIN } from '../../bus/pins/levels.js';
import { createWatchingDecoder } from './watching-decoder.js';

const SET_UP = 'reset\nC AE A0 72 A1 00 A2 00 A4 A8 3F AD 8E B0 0B B1 31 B3 F0 87 06 AF\n';
const FRAME = 'C 15 00 1F 75 00 1F\nD 5A*2048\ndeselect\n';
const sound = encodePins(parseBusLog(SET_UP + FRAME.repeat(6)).events, {
  bus: 'spi4',
  clock: 4e6,
});

/** The changes, with CS# high from some share of them on. */
const deselectedFrom = (share) =>
  sound.map((change, at) =>
    at < share * sound.length ? change : { ...change, levels: change.levels | PIN.cs },
  );

const faultsIn = (events) =>
  events.flatMap(({ finding }) => (finding?.subject === 'bus' ? finding.code : []));

function decode(changes, batch) {
  const events = [];
  const onEvent = (event) => events.push(event);
  const decoder = createWatchingDecoder({ bus: 'spi4', chips: [ssd1331], onEvent });
  const timesNs = Float64Array.from(changes, ({ timeNs }) => timeNs);
  const levels = Int32Array.from(changes, (change) => change.levels);
  for (let at = 0; at < changes.length; at += batch ?? 1) {
    if (batch) decoder.updateAll(timesNs.subarray(at, at + batch), levels.subarray(at, at + batch));
    else decoder.update(timesNs[at], levels[at]);
  }
  decoder.end();
  return events;
}

it.each([0.3, 0.41, 0.52, 0.63])(
  'finds CS# high from %d of the way, though its stretches begin inside words',
  (share) => expect(faultsIn(decode(deselectedFrom(share), 4096))).toEqual(['not-selected']),
);

describe.each([
  ['sound traffic', sound, []],
  ['CS# that is high from halfway', deselectedFrom(0.5), ['not-selected']],
  [
    'an inverted CS#',
    sound.map((change) => ({ ...change, levels: change.levels ^ PIN.cs })),
    ['inverted-line'],
  ],
])('%s', (_, changes, faults) => {
  const oneByOne = decode(changes);

  it('gets its faults', () => {
    expect(faultsIn(oneByOne)).toEqual(faults);
  });

  it.each([1, 7, 16384, 32513, 1e6])('gives the same events in batches of %i', (batch) => {
    expect(decode(changes, batch)).toEqual(oneByOne);
  });
});
