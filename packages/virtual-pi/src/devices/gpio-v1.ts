// The first GPIO interface, which libgpiod 1 uses.
import { ABI, allocate, readName, STRUCTS } from '@oledkit/linux-abi';
import { CallError } from '../errno.js';
import { EventQueue, unknownIoctl, type Caller, type DeviceFile } from './device-file.js';
import { checkLineCount, eventTime } from './gpio-lines.js';
import type { Claim, GpioLines, LineConfig, LineInfoFormat } from './gpio-lines.js';

/** Each flag of the first interface with its twin in the second. */
type FlagPairs = readonly (readonly [v1: number, v2: number])[];

/** From OUTPUT on, the GPIOLINE_FLAG bits are the GPIOHANDLE_REQUEST bits. */
const COMMON_FLAGS: FlagPairs = [
  [ABI.GPIOHANDLE_REQUEST_OUTPUT, ABI.GPIO_V2_LINE_FLAG_OUTPUT],
  [ABI.GPIOHANDLE_REQUEST_ACTIVE_LOW, ABI.GPIO_V2_LINE_FLAG_ACTIVE_LOW],
  [ABI.GPIOHANDLE_REQUEST_OPEN_DRAIN, ABI.GPIO_V2_LINE_FLAG_OPEN_DRAIN],
  [ABI.GPIOHANDLE_REQUEST_OPEN_SOURCE, ABI.GPIO_V2_LINE_FLAG_OPEN_SOURCE],
  [ABI.GPIOHANDLE_REQUEST_BIAS_PULL_UP, ABI.GPIO_V2_LINE_FLAG_BIAS_PULL_UP],
  [ABI.GPIOHANDLE_REQUEST_BIAS_PULL_DOWN, ABI.GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN],
  [ABI.GPIOHANDLE_REQUEST_BIAS_DISABLE, ABI.GPIO_V2_LINE_FLAG_BIAS_DISABLED],
];
const INFO_FLAGS: FlagPairs = [
  [ABI.GPIOLINE_FLAG_KERNEL, ABI.GPIO_V2_LINE_FLAG_USED],
  ...COMMON_FLAGS,
];
const REQUEST_FLAGS: FlagPairs = [
  [ABI.GPIOHANDLE_REQUEST_INPUT, ABI.GPIO_V2_LINE_FLAG_INPUT],
  ...COMMON_FLAGS,
];
const EVENT_FLAGS: FlagPairs = [
  [ABI.GPIOEVENT_REQUEST_RISING_EDGE, ABI.GPIO_V2_LINE_FLAG_EDGE_RISING],
  [ABI.GPIOEVENT_REQUEST_FALLING_EDGE, ABI.GPIO_V2_LINE_FLAG_EDGE_FALLING],
];

/** `gpioline_info`. */
export const LINE_INFO_V1: LineInfoFormat = {
  changed: STRUCTS.gpioline_info_changed,
  readOffset(address, caller) {
    const layout = STRUCTS.gpioline_info;
    return caller.read(address, layout.size).readUInt32LE(layout.line_offset);
  },
  encode({ offset, name, consumer, flags }) {
    const layout = STRUCTS.gpioline_info;
    const struct = allocate(layout);
    const v1Flags = INFO_FLAGS.reduce((all, [v1, v2]) => (flags & v2 ? all | v1 : all), 0);
    struct.writeUInt32LE(offset, layout.line_offset);
    struct.writeUInt32LE(v1Flags, layout.flags);
    struct.write(name, layout.name);
    struct.write(consumer, layout.consumer, ABI.GPIO_MAX_NAME_SIZE - 1);
    return struct;
  },
};

/** Serves GPIO_GET_LINEHANDLE_IOCTL. */
export function requestHandle(lines: GpioLines, address: number, caller: Caller): void {
  const layout = STRUCTS.gpiohandle_request;
  const struct = caller.read(address, layout.size);
  const count = struct.readUInt32LE(layout.lines);
  checkLineCount(count);
  const configs = parseConfig(struct, layout, count);
  const offsets = configs.map((_, index) => struct.readUInt32LE(layout.lineoffsets + 4 * index));
  const claims = lines.request(offsets, readName(struct, layout.consumer_label), configs);
  struct.writeInt32LE(caller.install(new LineHandle(lines, claims)), layout.fd);
  caller.write(address, struct);
}

/** Serves GPIO_GET_LINEEVENT_IOCTL. */
export function requestEvents(lines: GpioLines, address: number, caller: Caller): void {
  const layout = STRUCTS.gpioevent_request;
  const struct = caller.read(address, layout.size);
  const flags =
    toV2(struct.readUInt32LE(layout.handleflags), REQUEST_FLAGS) |
    toV2(struct.readUInt32LE(layout.eventflags), EVENT_FLAGS) |
    ABI.GPIO_V2_LINE_FLAG_INPUT;
  const claims = lines.request(
    [struct.readUInt32LE(layout.lineoffset)],
    readName(struct, layout.consumer_label),
    [{ flags, isActive: false }],
  );
  const events = new EventQueue(STRUCTS.gpioevent_data.size);
  claims[0].onEdge = (isRising) => events.send(encodeEdge(isRising));
  struct.writeInt32LE(caller.install(new LineHandle(lines, claims, events)), layout.fd);
  caller.write(address, struct);
}

/** A handle of lines, or of one line's events. The second kind can only be read. */
class LineHandle implements DeviceFile {
  readonly name = 'a handle of GPIO lines';
  readonly events?: EventQueue;
  readonly #lines: GpioLines;
  readonly #claims: readonly Claim[];

  constructor(lines: GpioLines, claims: readonly Claim[], events?: EventQueue) {
    this.#lines = lines;
    this.#claims = claims;
    this.events = events;
  }

  release(): void {
    this.#lines.release(this.#claims);
  }

  ioctl(request: number, argument: number, caller: Caller): number {
    if (request === ABI.GPIOHANDLE_GET_LINE_VALUES_IOCTL) {
      const values = allocate(STRUCTS.gpiohandle_data);
      values.set(this.#claims.map((claim) => Number(this.#lines.get(claim))));
      caller.write(argument, values);
    } else if (request === ABI.GPIOHANDLE_SET_LINE_VALUES_IOCTL && !this.events) {
      const values = caller.read(argument, STRUCTS.gpiohandle_data.size);
      this.#lines.set(this.#claims, Array.from(values, Boolean));
    } else if (request === ABI.GPIOHANDLE_SET_CONFIG_IOCTL && !this.events) {
      const layout = STRUCTS.gpiohandle_config;
      const configs = parseConfig(caller.read(argument, layout.size), layout, this.#claims.length);
      if (!(configs[0].flags & (ABI.GPIO_V2_LINE_FLAG_INPUT | ABI.GPIO_V2_LINE_FLAG_OUTPUT))) {
        throw new CallError('EINVAL', 'the new settings need a direction');
      }
      this.#lines.configure(this.#claims, configs);
    } else {
      throw unknownIoctl('EINVAL', request);
    }
    return 0;
  }
}

function parseConfig(
  struct: Buffer,
  layout: { readonly flags: number; readonly default_values: number },
  lineCount: number,
): LineConfig[] {
  const flags = toV2(struct.readUInt32LE(layout.flags), REQUEST_FLAGS);
  const values = struct.subarray(layout.default_values, layout.default_values + lineCount);
  return Array.from(values, (value) => ({ flags, isActive: value !== 0 }));
}

function toV2(flags: number, pairs: FlagPairs): number {
  const unknown = pairs.reduce((rest, [v1]) => rest & ~v1, flags);
  if (unknown) throw new CallError('EINVAL', 'a line has an unknown flag');
  return pairs.reduce((all, [v1, v2]) => (flags & v1 ? all | v2 : all), 0);
}

function encodeEdge(isRising: boolean): Buffer {
  const layout = STRUCTS.gpioevent_data;
  const event = allocate(layout);
  const id = isRising ? ABI.GPIOEVENT_EVENT_RISING_EDGE : ABI.GPIOEVENT_EVENT_FALLING_EDGE;
  event.writeBigUInt64LE(eventTime(), layout.timestamp);
  event.writeUInt32LE(id, layout.id);
  return event;
}
