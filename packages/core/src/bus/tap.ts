import { isSpi } from './buses.js';
import type { BusEvent } from './events.js';
import { frameI2c } from './i2c.js';
import type { BusLogHeader } from './log-reader.js';
import { createBusLogWriter } from './log-writer.js';
import type { Transport, TransportStep } from './transport.js';

type TransportPins = Pick<Transport, 'bus' | 'address' | 'hasReset' | 'hasVcc'>;

/** What the chip sees when a transport carries out one write. */
export function eventsOfWrite(steps: readonly TransportStep[], wiring: TransportPins): BusEvent[] {
  const events: BusEvent[] = [];
  let selected = false;
  for (const step of steps) {
    if (step.type === 'command' || step.type === 'data') {
      const { bus, address = 0x3c } = wiring;
      selected ||= isSpi(bus) && step.words.length > 0;
      if (bus !== 'i2c') events.push(step);
      else for (const bytes of frameI2c(step)) events.push({ type: 'i2c', address, bytes });
    } else if (
      (step.type !== 'reset' || wiring.hasReset) &&
      (step.type !== 'vcc' || wiring.hasVcc)
    ) {
      events.push(step);
    }
  }
  if (selected) events.push({ type: 'deselect' });
  return events;
}

/** Wraps a transport so that `listener` hears the traffic of each write and read that succeeds. */
export function tapTransport(transport: Transport, listener: (event: BusEvent) => void): Transport {
  const { bus, address, hasReset, hasVcc } = transport;
  const read = transport.read?.bind(transport);
  return {
    bus,
    address,
    hasReset,
    hasVcc,
    prepare: (ratedClock) => transport.prepare(ratedClock),
    async write(steps) {
      await transport.write(steps);
      for (const event of eventsOfWrite(steps, transport)) listener(event);
    },
    read:
      read &&
      (async (source, count) => {
        const words = await read(source, count);
        listener({ type: 'read', source, count });
        return words;
      }),
    waitForFrame: transport.waitForFrame?.bind(transport),
    close: (options) => transport.close(options),
  };
}

/** Wraps a transport so that its traffic is also passed to `write` as the text of a bus log. */
export function recordTransport(
  transport: Transport,
  header: Pick<BusLogHeader, 'chip' | 'panel'>,
  write: (text: string) => void,
): Transport {
  let add: ((event: BusEvent) => void) | undefined;
  const start = (clock?: number): ((event: BusEvent) => void) =>
    (add ??= createBusLogWriter({ ...header, bus: transport.bus, clock }, write));
  return {
    ...tapTransport(transport, (event) => start()(event)),
    async prepare(ratedClock) {
      const cost = await transport.prepare(ratedClock);
      start(cost.clock);
      return cost;
    },
  };
}
