import { I2C_ADDRESSES, type Bus } from '../../bus/buses.js';
import { OledError } from '../../common/errors.js';
import type { Finding } from '../../common/finding.js';
import { quote } from '../../common/format.js';
import { requireKnownKeys, requireOption } from '../../common/options.js';
import type { Chip } from '../../profile/chip.js';
import { resolvePins, type PinsOption } from '../given-pins.js';
import type { HostBoard, HostListener, I2cPort, PinLevel, SpiPort } from '../host.js';
import { I2cMaster } from './draw.js';
import {
  BUS_PINS,
  formatPins,
  namePins,
  type Expected,
  type FoundDisplay,
  type SerialPin,
} from './found.js';
import { Lookout } from './lookout.js';
import { WiredDisplay, type DisplayOutput } from './wired-display.js';

/** What is known of a board's display, and who hears it. */
export interface AttachOptions {
  /** The chips that the display may have: at least one. */
  readonly chips: readonly Chip[];
  readonly bus?: Bus;
  /** Given pins are kept, with a finding if the program clearly uses others. */
  readonly pins?: PinsOption;
  /** The I²C address that the display answers to. By default, the one that is written to. */
  readonly address?: number;
  /** The display, if all of it is known. Then nothing is looked for, and nothing is held back. */
  readonly wiring?: FoundDisplay;
  /** Whether someone is watching. Events then follow each `advance`, under the best guess so far. */
  readonly isLive?: boolean;
  /** Is called once, before the first event, and at the latest by `end`. */
  readonly onFound: (found: FoundDisplay) => DisplayOutput;
}

/** A display on a board. It holds the start of the run until that shows which pins it is on. */
export interface AttachedDisplay extends HostListener {
  /** As `onFound` had it. In a live run, pins that come into use later are added. */
  readonly found: FoundDisplay | undefined;
  /** Sends a finding of the host's own among the events. */
  report(finding: Finding, timeNs: number): void;
  /** Sends all that is left, says why if the display got nothing, and gives `found`. */
  end(timeNs: number): FoundDisplay;
}

const OPTIONS = ['chips', 'bus', 'pins', 'address', 'wiring', 'isLive', 'onFound'];
/** Where a host's edges are not exact, each change is set this long after the one before. */
const STEP_NS = 1;
/** The bytes of an I²C write that pass as edges. The rest are pixels, which need not. */
const I2C_BYTES_DRAWN = 32;

/** Plugs a display into a board. Throws `bad-argument` if `pins` names one that the board lacks. */
export function attachDisplay(board: HostBoard, options: AttachOptions): AttachedDisplay {
  requireKnownKeys(options, OPTIONS);
  return new Attachment(readExpected(board, options), options);
}

function readExpected(board: HostBoard, options: AttachOptions): Expected {
  const {
    chips,
    wiring,
    pins = wiring?.pins ?? '',
    bus = wiring?.bus,
    address = wiring?.address,
  } = options;
  const areChips =
    chips instanceof Array && chips.length > 0 && chips.every((chip) => chip?.commands);
  requireOption(areChips, 'chips', 'a list of at least one chip', chips);
  requireOption(I2C_ADDRESSES.includes(address ?? 0x3c), 'address', '0x3c or 0x3d', address);
  requireOption(
    pins !== null && /string|object/.test(typeof pins),
    'pins',
    'text or an object',
    pins,
  );
  if (bus !== undefined && !Object.hasOwn(BUS_PINS, bus))
    throw new OledError('unsupported', `a board is wired by spi4, spi3 or i2c, not ${quote(bus)}`);
  const lines = board.pins.map(({ name, aliases = [] }) => ({ name, paths: [name, ...aliases] }));
  const given = resolvePins(pins, lines, true);
  for (const [pin, line] of given) {
    const isBusLine = /^(clk|mosi|scl|sda)$/.test(pin);
    requireOption(line !== null || !isBusLine, pin, "one of the board's pins", 'none');
    if (line !== null && !isBusLine && !BUS_PINS[bus ?? 'spi4']?.includes(pin as SerialPin))
      throw new OledError(
        'bad-argument',
        `${bus ?? 'a serial bus'} has no ${pin} line: leave it out`,
      );
  }
  const isWired = (pin: SerialPin): boolean => typeof given.get(pin) === 'number';
  const implied = isWired('dc')
    ? 'spi4'
    : address !== undefined && !isWired('cs')
      ? 'i2c'
      : undefined;
  const usual = new Map(
    Object.entries(board.usualPins ?? {}).map(([pin, line]) => [pin as SerialPin, line]),
  );
  return { board, chips, given, usual, bus: bus ?? implied, address };
}

class Attachment implements AttachedDisplay {
  found: FoundDisplay | undefined;
  /** Present until the wiring is settled. */
  private lookout: Lookout | undefined;
  private display: WiredDisplay | undefined;
  private output: DisplayOutput | undefined;
  /** How many held calls a live run has passed on, and up to which time. */
  private passed = { calls: 0, timeNs: 0 };
  private readonly levels: (PinLevel | undefined)[];
  private readonly wasLow: boolean[];
  private readonly stepNs: number;
  private nowNs = 0;
  private hasEnded = false;

  constructor(
    private readonly expected: Expected,
    private readonly options: AttachOptions,
  ) {
    const { pins, hasExactTiming } = expected.board;
    this.levels = pins.map(() => 'released');
    this.wasLow = pins.map(() => false);
    this.stepNs = hasExactTiming ? 0 : STEP_NS;
    const { wiring } = options;
    if (wiring) this.connect({ ...wiring, pins: namePins(wiring.bus, undefined, expected) });
    else this.lookout = new Lookout(expected);
  }

  pin(timeNs: number, pin: number, level: PinLevel): void {
    const before = this.levels[pin];
    if (level === before) return;
    this.levels[pin] = level;
    this.nowNs = Math.max(timeNs, this.nowNs + this.stepNs);
    if (!this.lookout) return this.display?.pin(this.nowNs, pin, level);
    this.wasLow[pin] ||= level === 'low';
    this.lookout.pin(this.nowNs, pin, level, before);
    this.settleOn(this.lookout.check());
  }

  spi(timeNs: number, port: SpiPort, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const startNs = Math.max(timeNs, this.nowNs + this.stepNs);
    this.nowNs = startNs + (8e9 * bytes.length) / port.clock;
    this.levels[port.clk] = this.levels[port.mosi] = undefined;
    if (!this.lookout) return this.display?.spi(startNs, port, bytes);
    this.lookout.start.portClocks.add(port.clk);
    this.lookout.start.add({ timeNs: startNs, port, bytes: Uint8Array.from(bytes) });
    this.settleOn(this.lookout.check());
  }

  i2cWrite(timeNs: number, port: I2cPort, address: number, bytes: Uint8Array): boolean {
    const master = this.startI2c(timeNs, port);
    const isAnswered = master.write(address << 1);
    if (isAnswered) {
      for (const byte of bytes.subarray(0, I2C_BYTES_DRAWN)) master.write(byte);
      const rest = bytes.subarray(I2C_BYTES_DRAWN);
      master.writeWhole(
        rest,
        (startNs, periodNs) => !this.lookout && !!this.display?.i2cBytes(startNs, periodNs, rest),
      );
    }
    master.stop();
    return isAnswered;
  }

  i2cRead(timeNs: number, port: I2cPort, address: number, count: number): Uint8Array | undefined {
    const master = this.startI2c(timeNs, port);
    const bytes = master.write((address << 1) | 1)
      ? Uint8Array.from({ length: count }, (_, at) => master.read(at === count - 1))
      : undefined;
    master.stop();
    return bytes;
  }

  sense(pin: number): PinLevel {
    if (!this.lookout) return this.display?.sense(pin) ?? 'released';
    if (this.lookout.holdsLow(pin)) return 'low';
    // A pin that is pulled low and let go is an open drain, which has a pull-up.
    return this.wasLow[pin] ? 'high' : 'released';
  }

  advance(timeNs: number): void {
    this.nowNs = Math.max(timeNs, this.nowNs);
    if (!this.lookout) return this.display?.advance(this.nowNs);
    const guess = this.options.isLive ? this.lookout.guess(this.nowNs) : undefined;
    if (!guess) return;
    this.connect(guess).advance(this.nowNs);
    this.passed.timeNs = this.nowNs;
  }

  report(finding: Finding, timeNs: number): void {
    this.nowNs = Math.max(timeNs, this.nowNs);
    if (this.lookout) this.lookout.start.add({ timeNs: this.nowNs, finding });
    else this.display?.report(finding, this.nowNs);
  }

  end(timeNs: number): FoundDisplay {
    this.settleOn(this.lookout?.conclude());
    if (!this.hasEnded) this.display?.end(Math.max(timeNs, this.nowNs));
    this.hasEnded = true;
    return this.found as FoundDisplay;
  }

  private startI2c(timeNs: number, port: I2cPort): I2cMaster {
    this.lookout?.start.portClocks.add(port.scl);
    return new I2cMaster(Math.max(timeNs, this.nowNs), port, this);
  }

  private settleOn(found: FoundDisplay | undefined): void {
    if (!found) return;
    this.connect(found);
    this.lookout = undefined;
  }

  /** Wires the display, unless it is so wired already, and passes on the calls that are held. */
  private connect(latest: FoundDisplay): WiredDisplay {
    const { passed, found: earlier } = this;
    const start = this.lookout?.start;
    // The emulator has been made for one chip and one bus.
    const pins = !earlier || earlier.bus === latest.bus ? latest.pins : earlier.pins;
    if (!this.display || !earlier || formatPins(earlier) !== formatPins({ pins })) {
      this.found = earlier ? { ...earlier, pins, findings: [] } : latest;
      this.output ??= this.options.onFound(this.found);
      this.display = new WiredDisplay(this.expected.board, this.found, this.output);
      if (earlier) {
        this.display.isMuted = true;
        start?.play(this.display, 0, passed.calls);
        this.display.advance(passed.timeNs);
        this.display.isMuted = false;
      }
    }
    start?.play(this.display, passed.calls, start.length);
    passed.calls = start?.length ?? 0;
    return this.display;
  }
}
