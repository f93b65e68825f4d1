// The second GPIO interface, of Linux 5.10 and later.
import { ABI, allocate, readName, STRUCTS } from '@oledkit/linux-abi';
import { CallError } from '../errno.js';
import { EventQueue, unknownIoctl, type Caller, type DeviceFile } from './device-file.js';
import { checkLineCount, eventTime } from './gpio-lines.js';
import type { Claim, GpioLines, LineConfig, LineInfoFormat } from './gpio-lines.js';

/** `gpio_v2_line_info`. */
export const LINE_INFO_V2: LineInfoFormat = {
  changed: STRUCTS.gpio_v2_line_info_changed,
  readOffset(address, caller) {
    const layout = STRUCTS.gpio_v2_line_info;
    const struct = caller.read(address, layout.size);
    checkPadding(struct.subarray(layout.padding));
    return struct.readUInt32LE(layout.offset);
  },
  encode({ offset, name, consumer, flags, debounceUs }) {
    const layout = STRUCTS.gpio_v2_line_info;
    const struct = allocate(layout);
    struct.write(name, layout.name);
    struct.write(consumer, layout.consumer, ABI.GPIO_MAX_NAME_SIZE - 1);
    struct.writeUInt32LE(offset, layout.offset);
    struct.writeUInt32LE(flags, layout.flags);
    if (debounceUs > 0) {
      struct.writeUInt32LE(1, layout.num_attrs);
      struct.writeUInt32LE(ABI.GPIO_V2_LINE_ATTR_ID_DEBOUNCE, layout['attrs[0].id']);
      struct.writeUInt32LE(debounceUs, layout['attrs[0].debounce_period_us']);
    }
    return struct;
  },
};

/** Serves GPIO_V2_GET_LINE_IOCTL. */
export function requestLines(lines: GpioLines, address: number, caller: Caller): void {
  const layout = STRUCTS.gpio_v2_line_request;
  const struct = caller.read(address, layout.size);
  const count = struct.readUInt32LE(layout.num_lines);
  checkLineCount(count);
  checkPadding(struct.subarray(layout.padding, layout.fd));
  const configs = parseConfig(struct.subarray(layout.config), count);
  const offsets = configs.map((_, index) => struct.readUInt32LE(layout.offsets + 4 * index));
  const claims = lines.request(offsets, readName(struct, layout.consumer), configs);
  struct.writeInt32LE(caller.install(new LineRequest(lines, claims)), layout.fd);
  caller.write(address, struct);
}

class LineRequest implements DeviceFile {
  readonly name = 'a request of GPIO lines';
  readonly events = new EventQueue(STRUCTS.gpio_v2_line_event.size);
  readonly #lines: GpioLines;
  readonly #claims: readonly Claim[];
  #eventCount = 0;

  constructor(lines: GpioLines, claims: readonly Claim[]) {
    this.#lines = lines;
    this.#claims = claims;
    for (const claim of claims) {
      let count = 0;
      claim.onEdge = (isRising) => this.#sendEdge(claim, isRising, ++count);
    }
  }

  release(): void {
    this.#lines.release(this.#claims);
  }

  ioctl(request: number, argument: number, caller: Caller): number {
    if (request === ABI.GPIO_V2_LINE_SET_CONFIG_IOCTL) {
      const struct = caller.read(argument, STRUCTS.gpio_v2_line_config.size);
      this.#lines.configure(this.#claims, parseConfig(struct, this.#claims.length));
      return 0;
    }
    const isSet = request === ABI.GPIO_V2_LINE_SET_VALUES_IOCTL;
    if (!isSet && request !== ABI.GPIO_V2_LINE_GET_VALUES_IOCTL) {
      throw unknownIoctl('EINVAL', request);
    }
    const { size, bits, mask } = STRUCTS.gpio_v2_line_values;
    const struct = caller.read(argument, size);
    const chosen = [...this.#claims.keys()].filter((index) => hasBit(struct, mask, index));
    if (chosen.length === 0) throw new CallError('EINVAL', 'the mask chooses none of its lines');
    if (isSet) {
      this.#lines.set(
        chosen.map((index) => this.#claims[index]),
        chosen.map((index) => hasBit(struct, bits, index)),
      );
    } else {
      struct.fill(0, bits, mask);
      for (const index of chosen) {
        if (this.#lines.get(this.#claims[index])) struct[bits + (index >> 3)] |= 1 << (index & 7);
      }
      caller.write(argument, struct);
    }
    return 0;
  }

  #sendEdge(claim: Claim, isRising: boolean, countOnLine: number): void {
    const layout = STRUCTS.gpio_v2_line_event;
    const event = allocate(layout);
    const id = isRising ? ABI.GPIO_V2_LINE_EVENT_RISING_EDGE : ABI.GPIO_V2_LINE_EVENT_FALLING_EDGE;
    event.writeBigUInt64LE(eventTime(claim.config.flags), layout.timestamp_ns);
    event.writeUInt32LE(id, layout.id);
    event.writeUInt32LE(claim.offset, layout.offset);
    event.writeUInt32LE(++this.#eventCount, layout.seqno);
    event.writeUInt32LE(countOnLine, layout.line_seqno);
    this.events.send(event);
  }
}

/** The settings of each line. Of the attributes of one kind, the first that names a line holds. */
function parseConfig(struct: Buffer, lineCount: number): LineConfig[] {
  const { gpio_v2_line_config: layout, gpio_v2_line_config_attribute: attribute } = STRUCTS;
  const count = struct.readUInt32LE(layout.num_attrs);
  if (count > ABI.GPIO_V2_LINE_NUM_ATTRS_MAX) {
    throw new CallError(
      'EINVAL',
      `there are more than ${ABI.GPIO_V2_LINE_NUM_ATTRS_MAX} attributes`,
    );
  }
  checkPadding(struct.subarray(layout.padding, layout.attrs));
  const starts = Array.from({ length: count }, (_, index) => layout.attrs + index * attribute.size);

  return Array.from({ length: lineCount }, (_, line) => {
    const find = (id: number): number | undefined => {
      const start = starts.find(
        (at) =>
          struct.readUInt32LE(at + attribute['attr.id']) === id &&
          hasBit(struct, at + attribute.mask, line),
      );
      return start && start + attribute['attr.values'];
    };
    const flags = find(ABI.GPIO_V2_LINE_ATTR_ID_FLAGS) ?? layout.flags;
    const values = find(ABI.GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES);
    const debounce = find(ABI.GPIO_V2_LINE_ATTR_ID_DEBOUNCE);
    if (struct.readUInt32LE(flags + 4)) throw new CallError('EINVAL', 'a line has an unknown flag');
    return {
      flags: struct.readUInt32LE(flags),
      isActive: values !== undefined && hasBit(struct, values, line),
      debounceUs: debounce && struct.readUInt32LE(debounce),
    };
  });
}

function hasBit(struct: Buffer, bitmap: number, index: number): boolean {
  return ((struct[bitmap + (index >> 3)] >> (index & 7)) & 1) === 1;
}

function checkPadding(padding: Buffer): void {
  if (padding.some(Boolean)) throw new CallError('EINVAL', "the structure's padding must be zero");
}
