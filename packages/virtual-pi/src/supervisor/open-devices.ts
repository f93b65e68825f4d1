// Each open device is a pair of sockets, of which the program has one end. So the kernel does the
// counting for `dup`, `fork` and `close`, `poll` sees events, and no write can go unseen.
import { ABI, STRUCTS } from '@oledkit/linux-abi';
import { ABI_64 } from '../abi.js';
import type { DeviceFile } from '../devices/device-file.js';
import { CallError } from '../errno.js';
import { fixedBuffer, openSocketPair, type Libc } from './libc.js';
import type { TrappedCall } from './trapped-call.js';

/** More than any device takes at once. */
const MAX_WRITE = 16_384;

/** A device that the program has open. */
export interface OpenDevice {
  readonly file: DeviceFile;
  /** The flags of `open`. */
  readonly flags: number;
  /** Our end. */
  readonly socket: number;
}

/** Takes a write that did not come as a trapped call. `bytes` may be only the start of it. */
export type WriteHandler = (device: OpenDevice, length: number, bytes: Uint8Array) => void;

/** The devices that are open, and the wait for anything to happen on them or on the listener. */
export class OpenDevices {
  readonly #libc: Libc;
  readonly #listener: number;
  readonly #onWrite: WriteHandler;
  /** By what /proc calls the program's end. */
  readonly #devices = new Map<string, OpenDevice>();
  readonly #written = fixedBuffer(MAX_WRITE);
  readonly #waiting = fixedBuffer(4);
  /** The listener, and then the devices in order. */
  #polled: Buffer;

  constructor(libc: Libc, listener: number, onWrite: WriteHandler) {
    this.#libc = libc;
    this.#listener = listener;
    this.#onWrite = onWrite;
    this.#polled = this.#listPolled();
  }

  /** How many are open. */
  get count(): number {
    return this.#devices.size;
  }

  /** The device that /proc shows as this link, if it is one. */
  get(link: string): OpenDevice | undefined {
    return this.#devices.get(link);
  }

  /** The device behind one of a caller's descriptors, if it is one. */
  find(call: TrappedCall, fd: number): OpenDevice | undefined {
    return this.#devices.size > 0 && fd >= 0 ? this.get(call.linkOf(fd)) : undefined;
  }

  /** Gives a caller a descriptor for a file. If that fails, the file is released. */
  install(call: TrappedCall, file: DeviceFile, flags: number): number {
    const sockets = openSocketPair(this.#libc);
    if (!sockets) {
      file.release();
      throw new CallError('EMFILE');
    }
    const [socket, theirs] = sockets;
    if (file.events) {
      const sendFlags = ABI_64.MSG_DONTWAIT | ABI_64.MSG_NOSIGNAL;
      file.events.send = (event) => this.#libc.send(socket, event, event.length, sendFlags);
      this.#libc.fcntl(theirs, ABI_64.F_SETFL, flags & ABI.O_NONBLOCK);
    }
    this.#devices.set(call.readLink(`/proc/self/fd/${theirs}`), { file, flags, socket });
    this.#polled = this.#listPolled();
    return call.give(theirs, flags);
  }

  /**
   * Waits, and says what the listener has: a call, nothing, or no process left. Writes and closes
   * that came before the call have been dealt with by then.
   */
  wait(timeoutMs: number): 'call' | 'nothing' | 'deserted' {
    const { size, revents } = STRUCTS.pollfd;
    const polled = this.#polled;
    const readyCount = this.#libc.poll(polled, polled.length / size, timeoutMs);
    if (readyCount <= 0) return 'nothing';
    const news = polled.readUInt16LE(revents);
    if (readyCount > (news ? 1 : 0)) {
      [...this.#devices].forEach(([link, device], index) => {
        const events = polled.readUInt16LE((index + 1) * size + revents);
        if (events) this.#drain(device);
        if (events & ABI.POLLHUP) this.#close(link, device);
      });
    }
    if (news & ABI.POLLIN) return 'call';
    return news ? 'deserted' : 'nothing';
  }

  /** Closes our ends. */
  close(): void {
    for (const [link, device] of this.#devices) this.#close(link, device);
  }

  #drain(device: OpenDevice): void {
    const { socket } = device;
    // An empty write reads like the end, so the kernel is asked whether more is waiting.
    while (this.#libc.ioctl(socket, ABI_64.FIONREAD, this.#waiting) === 0) {
      const flags = ABI_64.MSG_DONTWAIT | ABI_64.MSG_TRUNC;
      const length = this.#libc.recv(socket, this.#written, MAX_WRITE, flags);
      if (length > 0) this.#onWrite(device, length, this.#written);
      else if (this.#waiting.readInt32LE() === 0) return;
    }
  }

  #close(link: string, { file, socket }: OpenDevice): void {
    this.#devices.delete(link);
    this.#polled = this.#listPolled();
    file.release();
    this.#libc.close(socket);
  }

  #listPolled(): Buffer {
    const { size, fd, events } = STRUCTS.pollfd;
    const fds = [this.#listener, ...[...this.#devices.values()].map(({ socket }) => socket)];
    const structs = fixedBuffer(fds.length * size);
    fds.forEach((number, index) => {
      structs.writeInt32LE(number, index * size + fd);
      structs.writeUInt16LE(ABI.POLLIN, index * size + events);
    });
    return structs;
  }
}
