import { isParallel, isSpi } from '../bus/buses.js';
import type { Transport } from '../bus/transport.js';
import { OledError } from '../common/errors.js';
import type { Frame } from '../common/frame.js';
import { requireKnownKeys, requireOneOf } from '../common/options.js';
import type { Command } from '../profile/command.js';
import { belongsTo } from '../profile/panel.js';
import { FrameConverter, planeToPicture } from './convert.js';
import type { Display, FrameReport } from './display.js';
import type { Driver, Shown } from './driver.js';
import { yieldToEventLoop } from '../common/event-loop.js';
import { pixelFormatFor } from './formats.js';
import type { Link } from './link.js';
import type { Painter } from './painter.js';
import { createPlane, type Plane } from './planner/plane.js';
import { CallQueue } from './queue.js';
import { regionsOf } from './regions.js';
import { frameSize, type Rotation } from './rotation.js';
import { scrollRequest } from './scrolling.js';
import {
  changeSettings,
  commandsFor,
  namesIn,
  type DisplaySettings,
  type Hardware,
} from './settings.js';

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
  const queue = new CallQueue();
  const converter = new FrameConverter(layout);
  let { settings } = parts;
  /** The copy of the last frame, kept for reuse: a new one costs more than a small update. */
  let reusable: Plane | undefined;
  let closing: Promise<void> | undefined;
  let isReleased = false;

  /** Returns the call's own promise, so that dropped frames hold no memory. */
  function whileOpen<T>(call: () => Promise<T>): Promise<T> {
    try {
      if (closing) throw new OledError('closed', 'the display is closed');
      return call();
    } catch (error) {
      // A loop that catches this and tries again must not starve the event loop either.
      return yieldToEventLoop().then(() => Promise.reject(error as Error));
    }
  }

  function queueFrame(frame: Frame): Promise<FrameReport> {
    const { rotation } = settings;
    const { words } = converter.convert(frame, rotation);
    const picture = reusable ?? createPlane(layout.columns, layout.rows, layout.isDeep);
    reusable = undefined;
    picture.words.set(words);
    return queue.addFrame(async () => {
      const shown = await driver.show(picture, sync);
      reusable = picture;
      return reportOf(shown, rotation);
    });
  }

  function reportOf({ painting, load }: Shown, rotation: Rotation): FrameReport {
    const regions = painting ? regionsOf(painting, layout, rotation) : [];
    const { words, transfers, busNs } = load;
    const report = { regions, words, transfers, busNs, fullRedrawNs: painter.fullRedrawNs };
    return sync ? { ...report, mayTear: painting?.isTearFree === false } : report;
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

  async function closeInTurn(blank: boolean): Promise<void> {
    try {
      if (blank)
        await driver.switchPower(chip.driver.off, transport.hasVcc ? chip.power.vccOff : 0);
    } finally {
      await transport.close();
      isReleased = true;
    }
  }

  async function closeAtOnce(): Promise<void> {
    isReleased = true;
    driver.abandon();
    queue.rejectAll(new OledError('closed', 'the display was closed by force'));
    // A transport that has hung may never finish closing.
    await Promise.race([transport.close({ force: true }), yieldToEventLoop()]);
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
    show: (frame) => whileOpen(() => queueFrame(frame)),
    refresh: () => whileOpen(() => queue.addRefresh(() => driver.refresh())),
    set: (changes) =>
      whileOpen(() => {
        const wanted = (settings = changeSettings(settings, changes, hardware));
        return queue.addSettings(namesIn(changes), (names) =>
          driver.set(() => commandsFor(wanted, names, hardware, link.state)),
        );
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
        const plane = await queue.addRead(() => driver.readGlass(reader));
        return planeToPicture(plane, layout, rotation, link.registers.colorDepth);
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
    async close(options = {}) {
      requireKnownKeys(options, ['blank', 'force']);
      const { blank, force = false } = options;
      requireOneOf('force', force, [true, false]);
      if (force && !isReleased) return (closing = closeAtOnce());
      // Only the first call reports a failure to close.
      if (closing) return closing.catch(() => {});
      return (closing = queue.add(() => closeInTurn(Boolean(blank))));
    },
  };
}
