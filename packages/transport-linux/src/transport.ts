// What every bus has in common: taking turns, RES#, VCC, FR, and the life cycle.
import { OledError, type ReadEvent, type Transport, type Words } from '@oledkit/core';
import { simplifySteps, type Pause } from '@oledkit/core/bus';
import { Holdings, type Board } from './board.js';
import { BusLock } from './bus-lock.js';
import { BusQueue } from './bus-queue.js';
import { FrameSync } from './gpio/frame-sync.js';
import { LineFinder, parseOptionalLine, type WantedLine } from './gpio/lines.js';
import { Port } from './gpio/port.js';
import type { Link, LinkContext, Route, BusPlan } from './link.js';
import { badOption, checkClock, CONTROL_OPTIONS, type ControlLines } from './options.js';
import { Pacer } from './pacer.js';
import { explain } from './system/devices.js';

/** RES# is low for this long, and high for as long again before the next step. */
const RESET_PULSE_NS = 20_000;

/** The open parts of one transport. */
interface Parts {
  readonly link: Link;
  readonly reset?: Port;
  readonly vcc?: Port;
  readonly frameSync?: FrameSync;
}

/** The open parts, with what it takes to use them in turn and to give them back. */
interface Connection extends Parts {
  readonly title: string;
  readonly queue: BusQueue;
  readonly pacer: Pacer;
  /** Takes its turn at once, and gives everything back when `idle` has resolved too. */
  readonly release: (idle?: Promise<void>) => Promise<void>;
}

/** Opens a transport. The board is asked for only once the options have passed their checks. */
export async function openTransport(
  plan: BusPlan,
  controls: ControlLines,
  getBoard: () => Promise<Board>,
): Promise<Transport> {
  const wanted = CONTROL_OPTIONS.map((option) => parseOptionalLine(option, controls[option]));
  const board = await getBoard();
  const { system } = board;
  const holdings = new Holdings();
  const pacer = new Pacer(system);
  const context = { board, holdings, pacer, lines: new LineFinder(system) };
  const route = plan.locate(context);

  // Setting a device up moves CS#, so opening and closing wait for their turn on the bus too.
  const seat = new Holdings();
  const { key, lockPath } = route;
  const queue = board.share(
    seat,
    `queue ${key}`,
    () => new BusQueue(lockPath === undefined ? undefined : new BusLock(system, lockPath)),
  );
  const releaseAll = (): void => {
    holdings.release();
    seat.release();
  };
  // Closing succeeds even if another program never gives the bus up.
  const release = (idle?: Promise<void>): Promise<void> =>
    queue
      .run(async () => {
        await idle;
        holdings.release();
      })
      .then(releaseAll, releaseAll);
  try {
    const parts = await queue.run(() => takeParts(context, route, wanted));
    return asTransport(plan, { ...parts, title: route.title, queue, pacer, release });
  } catch (error) {
    seat.release();
    throw explain(error, `opening ${route.title}`);
  }
}

function takeParts(
  { board: { system }, holdings, lines }: LinkContext,
  route: Route,
  wanted: readonly (WantedLine | undefined)[],
): Parts {
  try {
    const link = route.connect();
    const [reset, vcc, frameSync] = wanted.map((line) => line && lines.find(line));
    const parts = {
      link,
      frameSync: frameSync && holdings.add(new FrameSync(system, frameSync)),
      reset: reset && holdings.add(new Port(system, [reset], 1)),
      // Last, so that an open which fails does not switch a lit panel off.
      vcc: vcc && holdings.add(new Port(system, [vcc], 0)),
    };
    // An earlier run may have left it pulled up.
    parts.vcc?.park(false);
    return parts;
  } catch (error) {
    // Still in its turn, so that whoever opens next finds the lines free.
    holdings.release();
    throw error;
  }
}

function asTransport({ bus, address }: BusPlan, connection: Connection): Transport {
  const { link, title, queue, frameSync } = connection;
  const { read } = link;
  const wired = { hasReset: connection.reset !== undefined, hasVcc: connection.vcc !== undefined };
  let closing: Promise<void> | undefined;

  const checkOpen = (): void => {
    if (closing) throw new OledError('closed', `the transport on ${title} is closed`);
  };
  const inTurn = async <Result>(
    activity: string,
    job: () => Result | Promise<Result>,
  ): Promise<Result> => {
    checkOpen();
    try {
      return await queue.run(job);
    } catch (error) {
      throw explain(error, `${activity} ${title}`);
    }
  };

  return {
    bus,
    ...(address !== undefined && { address }),
    ...wired,
    prepare: (ratedClock) =>
      inTurn('preparing', () => {
        checkClock('ratedClock', ratedClock);
        return link.prepare(ratedClock);
      }),
    async write(steps) {
      const simplified = simplifySteps(steps, wired);
      await inTurn('writing to', () => link.write(simplified, (step) => pause(connection, step)));
    },
    ...(read && {
      async read(source: ReadEvent['source'], count: number): Promise<Words> {
        if (source !== 'status' && source !== 'ram')
          throw badOption('source', 'status or ram', source);
        if (!Number.isInteger(count) || count < 0)
          throw badOption('count', 'a whole number', count);
        return inTurn('reading from', () => read(source, count));
      },
    }),
    ...(frameSync && {
      async waitForFrame(): Promise<void> {
        checkOpen();
        await frameSync.next();
      },
    }),
    close: () => (closing ??= connection.release(frameSync?.stop())),
  };
}

async function pause({ pacer, reset, vcc }: Connection, step: Pause): Promise<void> {
  if (step.type === 'wait') return pacer.wait(step.ns);
  if (step.type === 'vcc') return vcc?.park(step.on);
  for (const level of [0, 1]) {
    reset?.write(level);
    await pacer.wait(RESET_PULSE_NS);
  }
}
