import type { System } from '../../src/system/system.js';
import { refuse } from './buses.js';

const THREAD_HOP_NS = 25_000;
const LOCK_UN = 8;
/** High, as on a 64-bit machine, so that an address cut to 32 bits is not found. */
const FIRST_ADDRESS = 0x7f00_0000_0000n;

/** One process's view of a `FakeBoard`. */
export class FakeProcess implements System {
  /** Every call that was made: its name, its file and request, and whether it was on a thread. */
  calls = [];
  /** May throw, to make a call fail. */
  onCall = (call) => void call;
  /** How long a call takes. */
  callNs = 2000;
  files = new Map();
  #memory = [];
  #nextFd = 3;

  constructor(readonly board) {}

  ioctl = (fd, request, argument, threaded = false) =>
    this.#use('ioctl', fd, { request, threaded }).ioctl(request, argument);
  ioctlValue = this.ioctl;
  read = (fd, into, threaded = false) => this.#use('read', fd, { threaded }).read(into);
  write = (fd, bytes, threaded = false) => this.#use('write', fd, { threaded }).write(bytes);
  poll = (fd, _, threaded = false) => Number(this.#use('poll', fd, { threaded }).isReadable());

  threaded = {
    ioctl: (fd, request, argument) => this.#hop(() => this.ioctl(fd, request, argument, true)),
    read: (fd, into) => this.#hop(() => this.read(fd, into, true)),
    write: (fd, bytes) => this.#hop(() => this.write(fd, bytes, true)),
    poll: async (fd, timeoutMs) => {
      await this.board.clock.sleep(timeoutMs * 1e6, () => this.files.get(fd)?.isReadable());
      return this.poll(fd, 0, true);
    },
  };

  open(path) {
    this.#note({ name: 'open', path });
    const node = this.board.nodes.get(this.realPath(path)) ?? refuse('ENOENT');
    if (node.refusal) refuse(node.refusal);
    return this.add({ path, ioctl: () => refuse('ENOTTY'), ...node.open?.(this) });
  }

  close(fd) {
    const file = this.#file(fd);
    this.files.delete(fd);
    if (this.board.locks.get(file.path) === file) this.board.locks.delete(file.path);
    file.close?.();
  }

  flock(fd, operation) {
    const file = this.#use('flock', fd);
    const { locks } = this.board;
    const isFree = (locks.get(file.path) ?? file) === file;
    if (operation === LOCK_UN) return Number(isFree && !locks.delete(file.path));
    locks.set(file.path, isFree ? file : refuse('EAGAIN'));
    return 0;
  }

  addressOf = (bytes) => FIRST_ADDRESS + BigInt(this.#memory.push(bytes) - 1);
  memoryAt = (address) => this.#memory[Number(address - FIRST_ADDRESS)] ?? refuse('EFAULT');

  readFile = (path) => this.board.nodes.get(path)?.contents;
  realPath = (path) => this.board.links.get(path) ?? path;
  groupOf = (path) => this.board.nodes.get(path)?.group;
  list = (directory) =>
    [...this.board.nodes.keys(), ...this.board.links.keys()]
      .filter((path) => path.startsWith(`${directory}/`))
      .map((path) => path.slice(directory.length + 1));

  nowNs = () => this.board.clock.read();
  sleep = (ns) => this.#pause('sleep', ns + 2 * THREAD_HOP_NS);
  // Node's timers count from the last whole millisecond, and so may end early.
  timer = (ms) => this.#pause('timer', ms * 1e6 - (this.board.clock.ns % 1e6));
  yieldToEventLoop = () => this.#pause('yieldToEventLoop', 0);

  /** Gives an open file its descriptor. */
  add(file) {
    this.files.set(this.#nextFd, file);
    return this.#nextFd++;
  }

  #file(fd) {
    if (!this.files.has(fd)) throw new Error(`descriptor ${fd} is not open`);
    return this.files.get(fd);
  }

  #use(name, fd, details = {}) {
    const file = this.#file(fd);
    this.#note({ name, path: file.path, ...details });
    this.board.clock.ns += this.callNs;
    return file;
  }

  #note(call) {
    call.timeNs = this.board.clock.ns;
    this.calls.push(call);
    this.onCall(call);
  }

  #pause(name, ns) {
    this.calls.push({ name, timeNs: this.board.clock.ns });
    return this.board.clock.sleep(ns);
  }

  async #hop(call) {
    await this.board.clock.sleep(THREAD_HOP_NS);
    return call();
  }
}
