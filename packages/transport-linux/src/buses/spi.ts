import { OledError } from '@oledkit/core';
import { planSpi } from '@oledkit/core/bus';
import { printable } from '@oledkit/core/text';
import { parseOptionalLine, type WantedLine } from '../gpio/lines.js';
import { Port } from '../gpio/port.js';
import { thenDeselect, type Link, type LinkContext, type BusPlan } from '../link.js';
import {
  badOption,
  checkClock,
  checkDevice,
  checkKeys,
  CONTROL_OPTIONS,
  type ControlLines,
  type GpioLine,
} from '../options.js';
import { WAIT_OVERHEAD_NS } from '../pacer.js';
import { Spidev } from './spidev.js';

/** An estimate for a small board: a GPIO write, and a message through the kernel's SPI core. */
const TRANSFER_NS = 25_000;
/** Nine bytes hold eight whole 3-wire words, so a CS# that rises between messages loses nothing. */
const SPI3_UNIT = 9;
/** For writes that come before `prepare`: within every chip's rating. */
const CAUTIOUS_CLOCK = 1_000_000;

/** How a chip is wired to an SPI controller. */
export interface SpiOptions extends ControlLines {
  /** The spidev node, such as `/dev/spidev0.0`. */
  readonly device: string;
  /** `spi4` (the default) needs `dc`; `spi3` sends D/C# as a ninth bit instead. */
  readonly bus?: 'spi4' | 'spi3';
  /** D/C#. Displays on one controller, in one process, may share it. */
  readonly dc?: GpioLine | null;
  /** CS#, where it is a GPIO line rather than the controller's own pin for `device`. */
  readonly cs?: GpioLine | null;
  /** The clock in Hz. By default, the chip's rating. */
  readonly clock?: number;
  /**
   * Whether CS# stays low through a whole write, as it does by default. Set it to false if other
   * software uses the same controller: CS# then rises after every message to the kernel.
   */
  readonly holdCs?: boolean;
}

interface SpiSettings {
  readonly device: string;
  readonly dc?: WantedLine;
  readonly cs?: WantedLine;
  readonly clock?: number;
  readonly holdCs: boolean;
}

/** Checks the options of `openSpi`. */
export function spiPlan(options: SpiOptions): BusPlan {
  checkKeys(options, ['device', 'bus', 'dc', 'cs', 'clock', 'holdCs', ...CONTROL_OPTIONS]);
  const { device, bus = 'spi4', clock, holdCs = true } = options;
  checkDevice(device, '/dev/spidev0.0');
  if (clock !== undefined) checkClock('clock', clock);
  if (bus !== 'spi4' && bus !== 'spi3') throw badOption('bus', 'spi4 or spi3', bus);
  if (typeof holdCs !== 'boolean') throw badOption('holdCs', 'true or false', holdCs);
  const dc = parseOptionalLine('dc', options.dc);
  const cs = parseOptionalLine('cs', options.cs);
  if (bus === 'spi4' && !dc) {
    throw badOption(
      'dc',
      'given for 4-wire SPI, as a line such as GPIO24 (3-wire is bus spi3)',
      dc,
    );
  }
  if (bus === 'spi3' && dc) {
    throw new OledError('bad-argument', 'dc is not used on 3-wire SPI: tie the D/C# pin low');
  }
  if (cs && !holdCs) {
    const message = "holdCs can be false only with the controller's own CS#: leave cs out";
    throw new OledError('bad-argument', message);
  }
  return {
    bus,
    locate(context) {
      const node = context.board.system.realPath(device);
      const number = /spidev(\d+)\.\d+$/.exec(node)?.[1];
      const key = number === undefined ? node : `spi${number}`;
      return {
        title: printable(device),
        key,
        lockPath: number && `/sys/class/spi_master/${key}`,
        connect: () => connect(context, { device, dc, cs, clock, holdCs }, node, key),
      };
    },
  };
}

function connect(context: LinkContext, settings: SpiSettings, node: string, key: string): Link {
  const { board, holdings, lines, pacer } = context;
  const { system } = board;
  const { device, holdCs } = settings;
  const ownCs = settings.cs === undefined;
  if (board.has(`${node} with its CS#`) || (ownCs && board.has(`${node} without CS#`))) {
    throw new OledError(
      'device-busy',
      `${printable(device)} is open for another display: use another node, or give each a cs line`,
    );
  }
  const spidev = board.share(
    holdings,
    `${node} ${ownCs ? 'with its' : 'without'} CS#`,
    () => new Spidev(system, device, ownCs),
  );
  const [dcLine, csLine] = [settings.dc, settings.cs].map((line) => line && lines.find(line));
  const cs = csLine && holdings.add(new Port(system, [csLine], 1));
  const dc =
    dcLine && board.share(holdings, `${key} dc ${dcLine.id}`, () => new Port(system, [dcLine], 0));

  let clock = Math.floor(settings.clock ?? CAUTIOUS_CLOCK);
  const unit = dc ? 1 : SPI3_UNIT;
  const deselect = (): void => {
    cs?.write(1);
    spidev.deselect();
  };
  return {
    prepare(ratedClock) {
      clock = Math.floor(settings.clock ?? ratedClock);
      // On three wires a change of D/C# is only another bit; a new message starts after a wait.
      return dc
        ? { clock, transferNs: TRANSFER_NS, waitNs: WAIT_OVERHEAD_NS }
        : { clock, transferNs: 0, waitNs: WAIT_OVERHEAD_NS + TRANSFER_NS };
    },
    write: (steps, pause) =>
      thenDeselect(async () => {
        for (const item of planSpi(dc ? 'spi4' : 'spi3', steps, holdCs)) {
          if (item.type !== 'piece') {
            await pause(item);
            continue;
          }
          const hold = !ownCs || !holdCs ? 'never' : item.last ? 'until-end' : 'throughout';
          dc?.write(item.dc);
          cs?.write(0);
          await spidev.send({ bytes: item.bytes, clock, unit, hold }, pacer);
          if (item.last) deselect();
        }
      }, deselect),
  };
}
