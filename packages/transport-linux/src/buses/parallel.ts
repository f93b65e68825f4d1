import { BUSES, OledError, type Bus } from '@oledkit/core';
import { isParallel, wordWidth } from '@oledkit/core/bus';
import { parseLine, parseOptionalLine, type FoundLine } from '../gpio/lines.js';
import { Port } from '../gpio/port.js';
import type { BusPlan } from '../link.js';
import {
  badOption,
  checkClock,
  checkKeys,
  CONTROL_OPTIONS,
  type ControlLines,
  type GpioLine,
} from '../options.js';
import { ParallelLink, type ParallelPins, type Strobe } from './parallel-link.js';

interface CommonOptions extends ControlLines {
  /** The data lines from D0 up: 8, 9 or 16 of them, as `bus` says. */
  readonly data: readonly GpioLine[];
  /** D/C#. */
  readonly dc: GpioLine;
  /** CS#, unless it is tied low. Displays with one each, in one process, may share the rest. */
  readonly cs?: GpioLine | null;
  /** The most words a second. By default the chip's rating, which GPIO lines rarely reach. */
  readonly clock?: number;
}

interface Options8080 extends CommonOptions {
  readonly bus: Extract<Bus, `8080-${string}`>;
  /** WR#. */
  readonly wr: GpioLine;
  /** RD#, unless it is tied high. Without it the transport cannot read. */
  readonly rd?: GpioLine | null;
}

interface Options6800 extends CommonOptions {
  readonly bus: Extract<Bus, `6800-${string}`>;
  /** E. */
  readonly e: GpioLine;
  /** R/W#, unless it is tied low. Without it the transport cannot read. */
  readonly rw?: GpioLine | null;
}

/** How a chip's 8080 or 6800 parallel interface is wired to GPIO lines. */
export type ParallelOptions = Options8080 | Options6800;

const COMMON_OPTIONS = ['bus', 'data', 'dc', 'cs', 'clock', ...CONTROL_OPTIONS];

/** Checks the options of `openParallel`. */
export function parallelPlan(options: ParallelOptions): BusPlan {
  checkKeys(options, [...COMMON_OPTIONS, 'wr', 'rd', 'e', 'rw']);
  const { bus, clock } = options;
  const buses = BUSES.filter(isParallel);
  if (!buses.includes(bus)) throw badOption('bus', `one of ${buses.join(', ')}`, bus);
  const is8080 = bus.startsWith('8080');
  const [strobeOption, readOption] = is8080 ? (['wr', 'rd'] as const) : (['e', 'rw'] as const);
  checkKeys(options, [...COMMON_OPTIONS, strobeOption, readOption]);
  if (clock !== undefined) checkClock('clock', clock);
  const width = wordWidth(bus);
  if (!Array.isArray(options.data) || options.data.length !== width) {
    throw new OledError('bad-argument', `data must list ${width} lines for ${bus}, from D0 up`);
  }
  const given: Partial<Record<'wr' | 'rd' | 'e' | 'rw', GpioLine | null>> = options;
  const wantedData = Array.from(options.data, (line, bit) => parseLine(`data[${bit}]`, line));
  const wantedDc = parseLine('dc', options.dc);
  const wantedStrobe = parseLine(strobeOption, given[strobeOption]);
  const wantedRead = parseOptionalLine(readOption, given[readOption]);
  const wantedCs = parseOptionalLine('cs', options.cs);

  return {
    bus,
    locate({ board, holdings, lines, pacer }) {
      const data = wantedData.map((line) => lines.find(line));
      const [dc, strobe] = [wantedDc, wantedStrobe].map((line) => lines.find(line));
      const [read, cs] = [wantedRead, wantedCs].map((line) => line && lines.find(line));
      const key = `parallel ${data[0].id}`;
      const take = (role: string, found: readonly FoundLine[], idle: number): Port => {
        const create = (): Port => new Port(board.system, found, idle);
        // A display that is always selected would take the others' words too.
        if (!cs) return holdings.add(create());
        return board.share(holdings, `${key} ${role} ${found.map(({ id }) => id).join()}`, create);
      };
      return {
        title: `the ${bus} bus`,
        key,
        connect() {
          // CS# first and the data last, so that the chip is quiet while the lines settle.
          const csPort = cs && holdings.add(new Port(board.system, [cs], 1));
          const idle = is8080 ? 1 : 0;
          const write: Strobe = { port: take(strobeOption, [strobe], idle), idle };
          const readPort = read && take(readOption, [read], idle);
          const pins: ParallelPins = {
            cs: csPort,
            write,
            read: readPort && (is8080 ? { port: readPort, idle } : write),
            direction: is8080 ? undefined : readPort,
            dc: take('dc', [dc], 0),
            data: take('data', data, 0),
          };
          return new ParallelLink(pins, { width, clock, pacer, system: board.system });
        },
      };
    },
  };
}
