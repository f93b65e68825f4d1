import { BUSES, I2C_ADDRESSES, wordWidth, type Bus } from './bus/buses.js';
import type { BusEvent, ReadEvent } from './bus/events.js';
import { ratedClock } from './bus/timing.js';
import type { Transport } from './bus/transport.js';
import type { Picture } from './common/frame.js';
import { requireKnownKeys, requireOneOf, requireOption, requireRange } from './common/options.js';
import { Diagnoser } from './diagnostics/diagnoser.js';
import type { Diagnostic } from './diagnostics/log.js';
import { BusInterface } from './emulator/bus-interface.js';
import { Controller } from './emulator/controller.js';
import { combineObservers } from './emulator/observer.js';
import { imageOf, type RamImage } from './emulator/ram-image.js';
import { Tracer, type TraceEntry } from './emulator/trace.js';
import { emulatorTransport } from './emulator/transport.js';
import type { Chip } from './profile/chip.js';
import { resolvePanel, type Panel } from './profile/panel.js';
import type { ChipState } from './profile/state.js';
import { estimateCurrent, type CurrentEstimate } from './scan/current-estimate.js';
import { pixelDrive, type PixelDrive } from './scan/pixel-drive.js';
import { Renderer, type View } from './scan/render.js';
import type { ScanPosition } from './scan/scan-engine.js';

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
  /** Whether you stop the sender yourself. A command that this cuts short is then not reported. */
  readonly openEnded?: boolean;
  /** Is called with each command, run of pixels and other piece of traffic once it is over. */
  readonly onTrace?: (entry: TraceEntry) => void;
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
  /** What the present picture draws from the supplies, if the profile has the figures. */
  estimateCurrent(): CurrentEstimate | undefined;
  /** Calls back once, as time moves past `timeNs`, even in the middle of an event. */
  at(timeNs: number, callback: () => void): void;
  /** Passes what is still under way to `onTrace`, and drops an unfinished command. */
  endTrace(): void;
}

const OPTIONS = [
  'panel',
  'bus',
  'clock',
  'address',
  'switchedVcc',
  'otherChips',
  'openEnded',
  'onTrace',
];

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

  const settings = { bus, clock, address };
  const controller = new Controller(chip, panel, wordWidth(bus));
  const busInterface = new BusInterface(controller, settings);
  const diagnoser = new Diagnoser(controller, {
    ...settings,
    otherChips: options.otherChips ?? [],
    isPanelNamed: options.panel !== undefined,
    openEnded: options.openEnded ?? false,
  });
  const tracer = options.onTrace && new Tracer(controller, options.onTrace);
  controller.observer = combineObservers([...diagnoser.observers, tracer ?? {}]);
  const { timeline, scan, state } = controller;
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
      return (transport ??= emulatorTransport({
        ...settings,
        chip,
        feed(events) {
          diagnoser.isFromDriver = true;
          emulator.feed(events);
        },
        read: (source, count) => emulator.read(source, count),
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
      return diagnoser.diagnostics();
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
    ram: () => imageOf(chip.ram, controller.ram),
    pixelDrive: (x, y) => pixelDrive(scan, x, y),
    estimateCurrent: () => chip.electrical && estimateCurrent(scan, chip.electrical),
    at(timeNs, callback) {
      requireRange('timeNs', timeNs, 0, Infinity);
      timeline.at(timeNs, callback);
    },
    endTrace() {
      controller.parser.finish('end-of-traffic');
      tracer?.flush();
    },
  };
  return emulator;
}

function defaultClock(chip: Chip, bus: Bus): number {
  const timing = chip.buses[bus];
  if (timing) return ratedClock(timing);
  return bus === 'i2c' ? 400_000 : ratedClock(Object.values(chip.buses)[0]);
}
