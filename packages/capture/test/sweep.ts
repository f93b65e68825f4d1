// Every fault of the bus, in every trace of other people's drivers that can show it.
import { readFileSync } from 'node:fs';
import { formatBusLog, parseBusLog } from '@oledkit/core';
import { BUS_FAULTS } from '#test/bus-faults.js';
import { chips, replay } from '#test/chips.js';
import { difference } from '#test/frames.js';
import { hasShared, sharedPath } from '#test/shared.js';
import { diagnose, fileWith } from './faulty.js';

const read = (path) => readFileSync(sharedPath(path), 'utf8');

/** The rest of a longer trace is more pixels, which only make a trial slow. */
const MOST_WORDS = 10_000;

function startOf(events) {
  let left = MOST_WORDS;
  return events.flatMap((event) => {
    if (left <= 0) return [];
    const kept = event.type === 'data' ? { ...event, words: event.words.slice(0, left) } : event;
    left -= (event.words ?? event.bytes ?? []).length;
    return kept;
  });
}

/** The traces of each chip that there is a profile of. */
export const traces = (hasShared ? ['corpus', 'relatives'] : []).flatMap((folder) =>
  JSON.parse(read(`${folder}/index.json`))
    .filter(({ chip }) => chips.some(({ name }) => name === chip))
    .map(({ name, chip, panel, bus }) => {
      const { header, events: all } = parseBusLog(read(`${folder}/${name}.buslog`));
      const events = startOf(all);
      return { name, chip, panel, bus, text: formatBusLog({ header, events }), events };
    }),
);

/** Each fault in each trace. Every other one is read with no chip named. */
export const trials = traces.flatMap((trace, row) =>
  BUS_FAULTS.flatMap((fault, column) => {
    if (!fault.buses.includes(trace.bus) || fault.canShow?.(trace.events) === false) return [];
    return {
      name: `${trace.name}: ${fault.name}`,
      trace,
      fault,
      isNamed: (row + column) % 2 === 0,
    };
  }),
);

/** Says what is wrong with the diagnosis, and with the repair. Neither says anything if all is right. */
export async function runTrial({ trace, fault, isNamed, style }) {
  const { chip, panel, bus, text, events } = trace;
  const file = fileWith(fault, events, bus, style);
  const found = await diagnose(file, isNamed ? { chip, panel } : {}).catch((error) => ({ error }));
  const isCause = ({ code, causedBy }) => code === fault.code && !causedBy;
  const misnamed = found.diagnostics?.some(isCause)
    ? undefined
    : (found.error?.message ??
      `got ${found.causes.map(({ code }) => code).join(', ') || 'nothing'}`);
  if (fault.isLossy) return { misnamed };
  const repair = { chips: chips.filter(({ name }) => name === chip), chip, panel, repair: true };
  const { picture } = await diagnose(file, repair).catch(() => ({}));
  trace.picture ??= replay(text, { panel }).picture({ view: 'levels' });
  return { misnamed, misrepaired: picture ? difference(picture, trace.picture) : 'refused' };
}
