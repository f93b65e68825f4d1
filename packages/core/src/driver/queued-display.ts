import { isParallel, isSpi } from '../bus/buses.js';
import type { Transport } from '../bus/transport.js';
import { OledError } from '../common/errors.js';
import { requireKnownKeys } from '../common/options.js';
import type { Command } from '../profile/command.js';
import { belongsTo } from '../profile/panel.js';
import { frameToPlane, planeToPicture } from './convert.js';
import type { Display } from './display.js';
import type { Driver } from './driver.js';
import { pixelFormatFor } from './formats.js';
import type { Link } from './link.js';
import type { Painter } from './painter.js';
import { createPlane, type Plane } from './planner/plane.js';
import { JobQueue } from './queue.js';
import { regionsOf } from './regions.js';
import { frameSize } from './rotation.js';
import { scrollRequest } from './scrolling.js';
import { changeSettings, commandsFor, type DisplaySettings, type Hardware } from './settings.js';

interface Parts {
  readonly hardware: Hardware;
  readonly link: Link;
  readonly painter: Painter;
  readonly driver: Driver;
  readonly settings: DisplaySettings;
  readonly sync: boolean;
}

/** Checks each call's arguments at once, and has the driver carry them out in turn. */
export function queuedDisplay({ hardware, link, painter, driver, sync, ...parts }: Parts): Display {
  const { chip, bus, layout } = hardware;
  const { panel } = layout;
  const { transport } = link;
  const queue = new JobQueue();
  let { settings } = parts;
  /** The copy of the last frame, kept for reuse: a new one costs more than a small update. */
  let spare: Plane | undefined;
  let closing: Promise<void> | undefined;

  /** Returns the call's own promise, so that dropped frames hold no memory. */
  function whileOpen<T>(call: () => Promise<T>): Promise<T> {
    try {
      if (closing) throw new OledError('closed', 'the display is closed');
      return call();
    } catch (error) {
      return Promise.reject(error as Error);
    }
  }

  function checkCommand(command: Command): void {
    if (!belongsTo(chip, command)) {
      const message = `send takes commands made by ${chip.name}.commands, such as ${chip.name}.commands.nop()`;
      throw new OledError('bad-argument', message);
    }
    const { colorDepth } = link.state.effectOf(command.entry, command.values);
    if (colorDepth) pixelFormatFor(chip, bus, colorDepth);
  }

  function readerOf(what: string, isAble: boolean): NonNullable<Transport['read']> {
    if (isAble && transport.read) return transport.read.bind(transport);
    const reason = isAble ? 'with this wiring' : `over ${bus}`;
    throw new OledError('unsupported', `the ${what} of ${chip.name} cannot be read ${reason}`);
  }

  return {
    chip,
    panel,
    get width() {
      return frameSize(panel, settings.rotation).width;
    },
    get height() {
      return frameSize(panel, settings.rotation).height;
    },
    get settings() {
      return settings;
    },
    show: (frame) =>
      whileOpen(() => {
        const { rotation } = settings;
        const picture = spare ?? createPlane(layout.columns, layout.rows);
        frameToPlane(frame, layout, rotation, picture);
        spare = undefined;
        return queue.addLatest(async () => {
          const { painting, load } = await driver.show(picture, sync);
          spare = picture;
          const regions = painting ? regionsOf(painting, layout, rotation) : [];
          const { words, transfers, busNs } = load;
          return { regions, words, transfers, busNs, fullRedrawNs: painter.fullRedrawNs };
        });
      }),
    set: (changes) =>
      whileOpen(() => {
        const [wanted, given] = [changeSettings(settings, changes, hardware), { ...changes }];
        settings = wanted;
        return queue.add(() => driver.set(() => commandsFor(wanted, given, hardware, link.state)));
      }),
    send: (...commands) =>
      whileOpen(() => {
        commands.forEach(checkCommand);
        return queue.add(() => driver.send(commands));
      }),
    sleep: () => whileOpen(() => queue.add(() => driver.switchPower(chip.driver.off))),
    wake: () => whileOpen(() => queue.add(() => driver.switchPower(chip.driver.on))),
    scroll: (options) =>
      whileOpen(() => {
        const { scroll } = chip.driver;
        if (!scroll) throw new OledError('unsupported', `${chip.name} has no known scrolling`);
        const request = scrollRequest(options, layout, settings.rotation);
        return queue.add(() => driver.scroll(() => scroll.start(request, link.registers)));
      }),
    stopScroll: () => whileOpen(() => queue.add(() => driver.scroll(() => []))),
    readBack: () =>
      whileOpen(async () => {
        const [reader, { rotation }] = [readerOf('RAM', isParallel(bus)), settings];
        const plane = await queue.addAfterAll(() => driver.readGlass(reader));
        return planeToPicture(plane, layout, rotation);
      }),
    readStatus: () =>
      whileOpen(async () => {
        if (!chip.status) {
          throw new OledError('unsupported', `the status byte of ${chip.name} is not documented`);
        }
        const reader = readerOf('status', !isSpi(bus));
        const [status] = await queue.add(() => driver.read(reader, 'status', 1));
        return status & 0xff;
      }),
    close: (options = {}) =>
      closing?.catch(() => {}) ??
      whileOpen(() => {
        requireKnownKeys(options, ['blank']);
        const restNs = transport.hasVcc ? chip.power.vccOff : 0;
        return (closing = queue.add(async () => {
          try {
            if (options.blank) await driver.switchPower(chip.driver.off, restNs);
          } finally {
            await transport.close();
          }
        }));
      }),
  };
}
