import { BUSES, I2C_ADDRESSES, wordWidth, type Bus } from '../bus/buses.js';
import type { BusEvent, ReadEvent } from '../bus/events.js';
import { ratedClock } from '../bus/timing.js';
import type { Transport } from '../bus/transport.js';
import type { Picture } from '../common/frame.js';
import { Mark, type Gddram } from '../gddram/gddram.js';
import { requireKnownKeys, requireOneOf, requireOption, requireRange } from '../common/options.js';
import { rowsPerAddress, type Chip } from '../profile/chip.js';
import { resolvePanel, type Panel } from '../profile/panel.js';
import type { ChipState } from '../profile/state.js';
import { pixelDrive, type PixelDrive } from '../scan/pixel-drive.js';
import { Renderer, type View } from '../scan/render.js';
import type { ScanPosition } from '../scan/scan-engine.js';
import { BusInterface } from './bus-interface.js';
import { Controller } from './controller.js';
import type { Diagnostic } from '../diagnostics/log.js';
import { OtherChips } from '../diagnostics/other-chips.js';
import type { TraceEntry } from './trace.js';
import { emulatorTransport } from './transport.js';

/** How an emulated chip is wired. */
export interface EmulatorOptions {
  /** One of the chip's panels by name, or your own. The default is the chip's first. */
  readonly panel?: string | Panel;
  /** The default is the chip's first. A bus that it lacks is reported, and works all the same. */
  readonly bus?: Bus;
  /** The bus clock in Hz. The default is the chip's fastest. */
  readonly clock?: number;
  /** The I²C address that SA0 selects. By default, the first of the two that is written to. */
  readonly address?: number;
  /** Whether the host switches the panel supply, which then starts off. */
  readonly switchedVcc?: boolean;
  /** Chips to name in diagnostics when the traffic fits one of them better. */
  readonly otherChips?: readonly Chip[];
  /** Hears each command, run of pixels and other piece of traffic once it is over. */
  readonly onTrace?: (entry: TraceEntry) => void;
}

/** A copy of the display RAM, by column address and row of pixels. */
export interface RamImage {
  readonly width: number;
  readonly height: number;
  /** A 16-bit word for each pixel; 0 or 1 on a mono chip. */
  readonly data: Uint16Array;
  /** 1 for each pixel that has been written, else 0. */
  readonly written: Uint8Array;
}

/** A chip and its panel. Time passes only by bus clocks and waits, so every run repeats. */
export interface Emulator {
  readonly chip: Chip;
  readonly panel: Panel;
  readonly bus: Bus;
  /** The bus clock in Hz. */
  readonly clock: number;
  /** Give this to `openDisplay` in place of a device. */
  readonly transport: Transport;
  /** The time that the traffic has taken so far. */
  readonly timeNs: number;
  /** The registers, live. */
  readonly state: ChipState;
  /** The frame rate, and where the scan is now. */
  readonly scan: ScanPosition;
  /** What is wrong with the traffic, if it were to end now. */
  readonly diagnostics: Diagnostic[];

  /** Takes traffic. No sequence of words makes it throw. */
  feed(events: BusEvent | Iterable<BusEvent>): void;
  /** Makes read cycles, and returns what the chip answers. The first of RAM is a dummy. */
  read(source: ReadEvent['source'], count: number): Uint16Array;
  /** The glass as it settles after the traffic so far. The default view is `light`. */
  picture(options?: { readonly view?: View }): Picture;
  /** The display RAM as it is now. */
  ram(): RamImage;
  /** How the chip drives one pixel of the glass. */
  pixelDrive(x: number, y: number): PixelDrive;
  /** Calls back once, as time moves past `timeNs`, even in the middle of an event. */
  at(timeNs: number, callback: () => void): void;
  /** Passes what is still under way to `onTrace`, and drops an unfinished command. */
  endTrace(): void;
}

const OPTIONS = ['panel', 'bus', 'clock', 'address', 'switchedVcc', 'otherChips', 'onTrace'];

/** Makes an emulator of a chip, fresh from power-on. */
export function createEmulator(chip: Chip, options: EmulatorOptions = {}): Emulator {
  requireKnownKeys(options, OPTIONS);
  const panel = resolvePanel(chip, options.panel);
  const { bus = Object.keys(chip.buses)[0] as Bus, address, switchedVcc = false } = options;
  requireOneOf('bus', bus, BUSES);
  const { clock = defaultClock(chip, bus) } = options;
  requireRange('clock', clock, 1, 1e10);
  requireOption(
    address === undefined || I2C_ADDRESSES.includes(address),
    'address',
    '0x3c or 0x3d',
    address,
  );

  const controller = new Controller(chip, panel, wordWidth(bus), options.onTrace);
  const { timeline, scan, state } = controller;
  const otherChips = new OtherChips(chip, options.otherChips ?? []);
  const busInterface = new BusInterface(chip, controller, otherChips, { bus, clock, address });
  const renderer = new Renderer(scan);
  timeline.isTimed = options.clock !== undefined;
  scan.vcc = !switchedVcc;

  let transport: Transport | undefined;
  const emulator: Emulator = {
    chip,
    panel,
    bus,
    clock,
    state,
    get transport() {
      const untilFrameNs = (): number => scan.nextFrameNs(timeline.nowNs) - timeline.nowNs;
      return (transport ??= emulatorTransport(emulator, {
        address,
        hasVcc: switchedVcc,
        untilFrameNs,
      }));
    },
    get timeNs() {
      return timeline.nowNs;
    },
    get scan() {
      return scan.position(timeline.nowNs);
    },
    get diagnostics() {
      const tallies = controller.log.list([...controller.conclude(), ...busInterface.conclude()]);
      return otherChips
        .explain(tallies)
        .map(({ code, severity, message, count, at }) => ({ code, severity, message, count, at }));
    },
    feed(events) {
      if ('type' in events) busInterface.feed(events);
      else for (const event of events) busInterface.feed(event);
    },
    read(source, count) {
      requireOneOf('source', source, ['status', 'ram']);
      requireOption(Number.isInteger(count) && count >= 0, 'count', 'a whole number', count);
      return busInterface.read({ type: 'read', source, count });
    },
    picture(pictureOptions = {}) {
      requireKnownKeys(pictureOptions, ['view']);
      const { view = 'light' } = pictureOptions;
      requireOneOf('view', view, ['light', 'levels']);
      return renderer.render(view);
    },
    ram: () => imageOf(chip, controller.ram),
    pixelDrive: (x, y) => pixelDrive(scan, x, y),
    at(timeNs, callback) {
      requireRange('timeNs', timeNs, 0, Infinity);
      timeline.at(timeNs, callback);
    },
    endTrace: () => controller.endTrace(),
  };
  return emulator;
}

function defaultClock(chip: Chip, bus: Bus): number {
  const timing = chip.buses[bus];
  if (timing) return ratedClock(timing);
  return bus === 'i2c' ? 400_000 : ratedClock(Object.values(chip.buses)[0]);
}

function imageOf(chip: Chip, ram: Gddram): RamImage {
  const { columns: width, rows: height } = chip.ram;
  const image = {
    width,
    height,
    data: new Uint16Array(width * height),
    written: new Uint8Array(width * height),
  };
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.floor(y / rowsPerAddress(chip.ram));
    for (let x = 0; x < width; x++, at++) {
      image.data[at] = ram.pixelAt(ram.placeOfColumn(x), y);
      image.written[at] = Number(ram.markAt(x, row) !== Mark.unwritten);
    }
  }
  return image;
}
