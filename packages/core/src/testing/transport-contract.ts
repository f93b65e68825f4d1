import { isParallel } from '../bus/buses.js';
import type { BusCost, Transport, TransportStep } from '../bus/transport.js';
import type { ErrorCode } from '../common/errors.js';
import { assert, assertEqual, assertRejects, assertSameItems, type Check } from './check.js';
import type { TransportHarness, TransportRig } from './transport-harness.js';
import {
  command,
  data,
  hasWords,
  noise,
  ratedClockOf,
  spell,
  wait,
  wiredSteps,
} from './transport-traffic.js';

const LONG_RUN = 20_000;
const WAITS_NS = [150_000, 3_000_000];
const FAILURES: readonly ErrorCode[] = ['no-ack', 'disconnected', 'transfer-failed'];

/** What one check works with: a prepared transport of its own. */
interface Trial<Rig> {
  readonly rig: Rig;
  readonly transport: Transport;
  readonly cost: BusCost;
  /** Fails unless the chip has received just these steps so far. */
  readonly expect: (steps: readonly TransportStep[]) => Promise<void>;
}

type Trials<Rig> = Record<string, (trial: Trial<Rig>) => void | Promise<void>>;

/**
 * The checks that every `Transport` must pass, for any test runner. Run them one at a time.
 *
 * @example
 * for (const check of transportContract(harness)) it(check.name, check.run);
 */
export function transportContract<Rig extends TransportRig>(
  harness: TransportHarness<Rig>,
): Check[] {
  const trials = {
    ...writing(harness),
    ...timing(harness),
    ...reading(harness),
    ...ending(harness),
  };
  return Object.entries(trials).map(([name, body]) => ({
    name,
    async run() {
      const rig = await harness.open();
      const { transport } = rig;
      const expect = async (steps: readonly TransportStep[]): Promise<void> => {
        const received = spell(await harness.received(rig), transport);
        const sent = spell(wiredSteps(steps, transport), transport);
        assertSameItems(received, sent, 'what the chip received');
      };
      try {
        const cost = await transport.prepare(ratedClockOf(harness.bus));
        await body({ rig, transport, cost, expect });
      } finally {
        await transport.close().finally(() => harness.dispose?.(rig));
      }
    },
  }));
}

function writing<Rig extends TransportRig>(harness: TransportHarness<Rig>): Trials<Rig> {
  const { bus, longRun = LONG_RUN } = harness;
  const arrives =
    (steps: () => TransportStep[]) =>
    async ({ transport, expect }: Trial<Rig>): Promise<void> => {
      const given = steps();
      await transport.write(given);
      await expect(steps());
      assertSameItems(spell(given, transport), spell(steps(), transport), "the caller's words");
    };
  const trials: Trials<Rig> = {
    'names its bus, and an address only on I²C': ({ transport }) => {
      assertEqual(transport.bus, bus, 'bus');
      assertEqual(transport.address !== undefined, bus === 'i2c', 'has an address');
    },
    'settles on a clock within the rating, and states its costs': ({ cost }) => {
      const rated = ratedClockOf(bus);
      assert(cost.clock > 0 && cost.clock <= rated, `clock: ${cost.clock} Hz, rated ${rated} Hz`);
      for (const key of ['transferNs', 'waitNs'] as const) {
        assert(Number.isFinite(cost[key]) && cost[key] >= 0, `${key} is ${cost[key]}`);
      }
    },
    'sends nothing until it is asked to': ({ expect }) => expect([]),
    'delivers commands and data in order': arrives(() => [
      command(0x15, 0x00, 0x5f),
      data(0x80, 0x01, 0x40),
      command(0xaf),
    ]),
    'delivers every byte value at both levels of D/C#': arrives(() => {
      const values = Array.from({ length: 256 }, (_, value) => value);
      return [command(...values), data(...values)];
    }),
    'changes D/C# between single words': arrives(() =>
      Array.from({ length: 19 }, (_, index) => (index % 2 ? data : command)(index * 13)),
    ),
    'delivers runs of every short length': async ({ transport, expect }) => {
      const runs = Array.from({ length: 18 }, (_, index) => noise(bus, index + 1));
      for (const run of runs) await transport.write([run]);
      await expect(runs);
    },
    'delivers a run above every size limit, at full word width': arrives(() => [
      command(0x5c),
      noise(bus, longRun),
      command(0xe3),
    ]),
    'sends only the words of a view into a larger buffer': arrives(() => [
      { type: 'data', words: noise(bus, 64).words.subarray(5, 16) },
    ]),
    'sends nothing for empty writes, empty runs and marks': async ({ transport, expect }) => {
      await transport.write([]);
      await transport.write([command(), { type: 'mark', label: 'frame' }, data()]);
      await transport.write([command(1), data(), command(2)]);
      await expect([command(1, 2)]);
    },
    'pulses RES# in its place, if that is wired': arrives(() => [
      command(0xae),
      { type: 'reset' },
      command(0xaf),
    ]),
    'switches VCC in its place, if that is wired': arrives(() => [
      command(1),
      { type: 'vcc', on: true },
      command(2),
      { type: 'vcc', on: false },
      command(3),
    ]),
    'runs overlapping writes in turn': async ({ transport, expect }) => {
      const writes = [[noise(bus, 600), wait(2_000_000), command(1)], [data(2)], [command(3)]];
      await Promise.all(writes.map((steps) => transport.write(steps)));
      await expect(writes.flat());
    },
    'is done with the words when a write resolves': async ({ transport, expect }) => {
      const run = noise(bus, 300);
      await transport.write([run]);
      run.words.fill(0);
      await expect([noise(bus, 300)]);
    },
  };
  if (harness.sees?.includes('deselect')) {
    trials['holds CS# low through a write, and raises it afterwards'] = async (trial) => {
      await trial.transport.write([command(1), noise(bus, longRun), wait(50_000), command(0xe3)]);
      const events = await harness.received(trial.rig);
      const order = events
        .filter((event) => hasWords(event) || event.type === 'deselect')
        .map((event) => (hasWords(event) ? 'w' : 'd'))
        .join('');
      assert(!/wd+w/.test(order), 'CS# rose between the words of one write');
      assert(order.endsWith('d'), 'CS# was still low after the write');
    };
  }
  return trials;
}

function timing<Rig extends TransportRig>(harness: TransportHarness<Rig>): Trials<Rig> {
  const trials: Trials<Rig> = {};
  if (harness.sees?.includes('wait')) {
    trials['leaves the bus idle for each wait, between its words'] = async ({ rig, transport }) => {
      await transport.write([...WAITS_NS.flatMap((ns) => [command(1), wait(ns)]), command(2)]);
      const gaps: number[] = [];
      for (const event of await harness.received(rig)) {
        if (hasWords(event)) gaps.push(...spell([event], transport).map(() => 0));
        else if (event.type === 'wait' && gaps.length > 0) gaps[gaps.length - 1] += event.ns;
      }
      WAITS_NS.forEach((ns, index) => {
        assert(gaps[index] >= ns, `a wait of ${ns} ns left the bus idle for ${gaps[index]} ns`);
      });
    };
  }
  const timeNs = harness.timeNs?.bind(harness);
  if (timeNs) {
    trials['finishes a last wait before the write resolves'] = async ({ rig, transport }) => {
      for (const ns of [...WAITS_NS, 40_000_000]) {
        const start = await timeNs(rig);
        await transport.write([command(1), wait(ns)]);
        const elapsed = (await timeNs(rig)) - start;
        assert(elapsed >= ns, `a wait of ${ns} ns was over in ${elapsed} ns`);
      }
    };
  }
  const pulseFrame = harness.pulseFrame?.bind(harness);
  if (pulseFrame) {
    trials['waits for the next rise of FR, not an earlier one'] = async ({ rig, transport }) => {
      assert(transport.waitForFrame !== undefined, 'the transport has no waitForFrame');
      await pulseFrame(rig);
      let resolved = false;
      const frame = transport.waitForFrame().then(() => (resolved = true));
      await transport.write([wait(20_000_000)]);
      assert(!resolved, 'waitForFrame resolved before FR rose');
      await pulseFrame(rig);
      await frame;
    };
  }
  return trials;
}

function reading<Rig extends TransportRig>(harness: TransportHarness<Rig>): Trials<Rig> {
  const answerReads = harness.answerReads?.bind(harness);
  if (!answerReads) return {};
  const reads =
    (source: 'status' | 'ram', words: readonly number[]) =>
    async ({ rig, transport, expect }: Trial<Rig>): Promise<void> => {
      assert(transport.read !== undefined, 'the transport has no read');
      await answerReads(rig, words);
      const before = [command(0xe3), wait(2_000_000), command(0xaf)];
      const writing = transport.write(before);
      assertSameItems(await transport.read(source, words.length), words, 'the words read');
      await expect(before);
      await Promise.all([writing, transport.write([data(0x5a)])]);
      await expect([...before, data(0x5a)]);
    };
  const trials = { 'reads the status after pending writes': reads('status', [0x43]) };
  if (!isParallel(harness.bus)) return trials;
  const ram = Array.from(noise(harness.bus, 40).words);
  return { ...trials, 'reads RAM after pending writes, at full word width': reads('ram', ram) };
}

function ending<Rig extends TransportRig>(harness: TransportHarness<Rig>): Trials<Rig> {
  const isReleased = harness.isReleased?.bind(harness);
  const fail = harness.fail?.bind(harness);
  const trials: Trials<Rig> = {
    'finishes pending writes before it closes': async ({ transport, expect }) => {
      const steps = [command(1), wait(2_000_000), data(2)];
      const writing = transport.write(steps);
      writing.catch(() => undefined);
      await transport.close();
      await expect(steps);
      await writing;
    },
    'leaves RES# and VCC alone when it closes': async ({ transport, expect }) => {
      const steps: TransportStep[] = [{ type: 'reset' }, { type: 'vcc', on: true }, command(0xaf)];
      await transport.write(steps);
      await transport.close();
      await expect(steps);
    },
    'rejects with `closed` once it is closed': async ({ transport, expect }) => {
      await transport.close();
      await assertRejects(transport.write([command(1)]), ['closed'], 'write');
      if (transport.read) await assertRejects(transport.read('status', 1), ['closed'], 'read');
      await expect([]);
    },
    'may be closed again, even while it is closing': async ({ transport }) => {
      await Promise.all([transport.close(), transport.close()]);
      await transport.close();
    },
  };
  if (isReleased) {
    trials['releases the device when it closes'] = async ({ rig, transport }) => {
      assertEqual(await isReleased(rig), false, 'released while open');
      await transport.close();
      assertEqual(await isReleased(rig), true, 'released once closed');
    };
  }
  if (fail) {
    trials['reports a failed transfer, and still closes'] = async ({ rig, transport }) => {
      await fail(rig);
      await assertRejects(transport.write([command(1), data(2)]), FAILURES, 'write');
      await transport.close();
      if (isReleased) assertEqual(await isReleased(rig), true, 'released once closed');
    };
  }
  return trials;
}
