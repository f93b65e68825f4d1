// The GPIO character device, version 2, by the numbers and offsets of <linux/gpio.h>.
import { refuse } from './buses.js';

const CHIP_INFO = 0x8044b401;
const LINE_INFO = 0xc100b405;
const GET_LINE = 0xc250b407;
const SET_CONFIG = 0xc110b40d;
const GET_VALUES = 0xc010b40e;
const SET_VALUES = 0xc010b40f;
const FLAG = { used: 1, input: 4, output: 8, rising: 16, pullUp: 256, pullDown: 512 };
const EVENT_SIZE = 48;

/** A GPIO chip whose line 0 is wire number `base`. */
export class FakeGpioChip {
  /** Who holds each line, by offset. */
  consumers = new Map();
  label = 'fake';
  hasVersion2 = true;
  hasInterrupts = true;
  refusesBias = false;
  /** Whether a released line becomes an input, as on many boards, and so follows its bias. */
  floatsOnRelease = false;
  /** A bias stays until another is asked for. */
  #pulledUp = 0;
  #queuedEdges = new Map();

  constructor(
    readonly wires,
    readonly name,
    readonly lineNames,
    readonly base = 0,
  ) {}

  /** Makes a line rise and fall. The kernel keeps the last 16 edges. */
  pulse(offset) {
    const queued = this.#queuedEdges.get(offset);
    if (queued !== undefined) this.#queuedEdges.set(offset, Math.min(queued + 1, 16));
  }

  open(process) {
    return {
      ioctl: (request, struct) => {
        if (request === CHIP_INFO) {
          struct.write(this.name);
          struct.write(this.label, 32);
          struct.writeUInt32LE(this.lineNames.length, 64);
        } else if (request === LINE_INFO && this.hasVersion2) this.#describe(struct);
        else if (request === GET_LINE) struct.writeInt32LE(process.add(this.#request(struct)), 588);
        else refuse('EINVAL');
        return 0;
      },
    };
  }

  #describe(info) {
    const offset = info.readUInt32LE(64);
    info.write(this.lineNames[offset]);
    info.write(this.consumers.get(offset) ?? '', 32);
    info.writeUInt32LE(this.consumers.has(offset) ? FLAG.used : 0, 72);
  }

  #request(request) {
    const offsets = Array.from({ length: request.readUInt32LE(560) }, (_, index) =>
      request.readUInt32LE(4 * index),
    );
    const flags = request.readUInt32LE(288);
    if (offsets.some((offset) => this.consumers.has(offset))) refuse('EBUSY');
    this.#checkBias(flags);
    if (flags & FLAG.rising && !this.hasInterrupts) refuse('ENXIO');
    const consumer = request.toString('utf8', 256, 288).replaceAll('\0', '');
    for (const offset of offsets) this.consumers.set(offset, consumer);
    if (flags & FLAG.rising) this.#queuedEdges.set(offsets[0], 0);
    return this.#lines(offsets, request.subarray(288));
  }

  #checkBias(flags) {
    if (flags & (FLAG.pullUp | FLAG.pullDown) && this.refusesBias) refuse('EINVAL');
  }

  #lines(offsets, firstConfig) {
    const { wires, base } = this;
    const spread = (bits) =>
      offsets.reduce((mask, offset, index) => mask | (((bits >> index) & 1) << (base + offset)), 0);
    const all = spread(-1);
    let flags;
    const configure = (config) => {
      this.#checkBias(config.readUInt32LE(0));
      flags = config.readUInt32LE(0);
      if (flags & FLAG.pullUp) this.#pulledUp |= all;
      if (flags & FLAG.pullDown) this.#pulledUp &= ~all;
      if (flags & FLAG.input) return void (wires.outputs &= ~all);
      const hasLevels = config.readUInt32LE(8) === 1 && config.readUInt32LE(32) === 2;
      wires.outputs |= all;
      wires.drive(all, hasLevels ? spread(config.readUInt32LE(40) & config.readUInt32LE(48)) : 0);
    };
    configure(firstConfig);
    return {
      path: `lines of ${this.name}`,
      ioctl(request, struct) {
        if (request === SET_CONFIG) configure(struct);
        else if (request === SET_VALUES) {
          if (!(flags & FLAG.output)) refuse('EPERM');
          wires.drive(spread(struct.readUInt32LE(8)), spread(struct.readUInt32LE(0)));
        } else if (request === GET_VALUES) {
          const levels = offsets.map((offset) => (wires.sense() >> (base + offset)) & 1);
          const bits = levels.reduce((sum, level, index) => sum | (level << index), 0);
          struct.writeUInt32LE(bits & struct.readUInt32LE(8));
        } else refuse('EINVAL');
        return 0;
      },
      isReadable: () => this.#queuedEdges.get(offsets[0]) > 0,
      read: (into) => {
        const queued = this.#queuedEdges.get(offsets[0]);
        if (!queued) throw new Error('a read of no edges would block for good');
        const count = Math.min(queued, Math.floor(into.length / EVENT_SIZE));
        this.#queuedEdges.set(offsets[0], queued - count);
        return count * EVENT_SIZE;
      },
      close: () => {
        for (const offset of offsets) this.consumers.delete(offset);
        this.#queuedEdges.delete(offsets[0]);
        wires.outputs &= ~all;
        if (this.floatsOnRelease) wires.drive(all, this.#pulledUp);
      },
    };
  }
}
