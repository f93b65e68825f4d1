import { ABI, allocate, STRUCTS } from '@oledkit/linux-abi';
import { CallError } from '../errno.js';
import { EventQueue, unknownIoctl, type Caller, type DeviceFile } from './device-file.js';
import { checkOffset, eventTime, LINE_COUNT } from './gpio-lines.js';
import type { GpioLines, LineInfoFormat } from './gpio-lines.js';
import { LINE_INFO_V1, requestEvents, requestHandle } from './gpio-v1.js';
import { LINE_INFO_V2, requestLines } from './gpio-v2.js';

/** The label of a Raspberry Pi 4's GPIO chip. */
export const CHIP_LABEL = 'pinctrl-bcm2711';

/** One open file of the GPIO chip. */
export class GpioChip implements DeviceFile {
  readonly name: string;
  readonly events = new EventQueue(STRUCTS.gpioline_info_changed.size);
  readonly #lines: GpioLines;
  readonly #watched = new Set<number>();
  /** The first watch settles which version the file's events have. */
  #format: LineInfoFormat | undefined;

  constructor(name: string, lines: GpioLines) {
    this.name = name;
    this.#lines = lines;
    lines.watchers.add(this.#onChange);
  }

  release(): void {
    this.#lines.watchers.delete(this.#onChange);
  }

  ioctl(request: number, argument: number, caller: Caller): number {
    switch (request) {
      case ABI.GPIO_GET_CHIPINFO_IOCTL:
        caller.write(argument, chipInfo());
        break;
      case ABI.GPIO_GET_LINEINFO_IOCTL:
        this.#describe(LINE_INFO_V1, argument, caller);
        break;
      case ABI.GPIO_V2_GET_LINEINFO_IOCTL:
        this.#describe(LINE_INFO_V2, argument, caller);
        break;
      case ABI.GPIO_GET_LINEINFO_WATCH_IOCTL:
        this.#watch(LINE_INFO_V1, argument, caller);
        break;
      case ABI.GPIO_V2_GET_LINEINFO_WATCH_IOCTL:
        this.#watch(LINE_INFO_V2, argument, caller);
        break;
      case ABI.GPIO_GET_LINEINFO_UNWATCH_IOCTL:
        this.#unwatch(caller.read(argument, 4).readUInt32LE());
        break;
      case ABI.GPIO_GET_LINEHANDLE_IOCTL:
        requestHandle(this.#lines, argument, caller);
        break;
      case ABI.GPIO_GET_LINEEVENT_IOCTL:
        requestEvents(this.#lines, argument, caller);
        break;
      case ABI.GPIO_V2_GET_LINE_IOCTL:
        requestLines(this.#lines, argument, caller);
        break;
      default:
        throw unknownIoctl('EINVAL', request);
    }
    return 0;
  }

  #describe(format: LineInfoFormat, address: number, caller: Caller): number {
    const offset = format.readOffset(address, caller);
    caller.write(address, format.encode(this.#lines.info(offset)));
    return offset;
  }

  #watch(format: LineInfoFormat, address: number, caller: Caller): void {
    const offset = this.#describe(format, address, caller);
    if ((this.#format ??= format) !== format) {
      throw new CallError('EPERM', 'one file cannot watch lines through both interfaces');
    }
    if (this.#watched.has(offset)) throw new CallError('EBUSY', `line ${offset} is being watched`);
    this.#watched.add(offset);
    this.events.eventSize = format.changed.size;
  }

  #unwatch(offset: number): void {
    checkOffset(offset);
    if (!this.#watched.delete(offset))
      throw new CallError('EBUSY', `line ${offset} is not watched`);
  }

  readonly #onChange = (offset: number, change: number): void => {
    if (!this.#format || !this.#watched.has(offset)) return;
    const event = allocate(this.#format.changed);
    // In both versions the time follows the line's description.
    const end = this.#format.encode(this.#lines.info(offset)).copy(event);
    event.writeBigUInt64LE(eventTime(), end);
    event.writeUInt32LE(change, this.#format.changed.event_type);
    this.events.send(event);
  };
}

function chipInfo(): Buffer {
  const layout = STRUCTS.gpiochip_info;
  const info = allocate(layout);
  info.write('gpiochip0', layout.name);
  info.write(CHIP_LABEL, layout.label);
  info.writeUInt32LE(LINE_COUNT, layout.lines);
  return info;
}
