// An FT232H behind Chrome or the `usb` package, on Linux. Claiming follows the kernel's
// drivers/usb/core/devio.c, and the objects and errors follow `usb`'s src/webusb_device.rs.
import { FakeMpsse } from './fake-mpsse.js';

const FIFO_BYTES = 1024;
const STATUS = [0x32, 0x60];

const ERRORS = {
  chrome: {
    unplugged: () => new DOMException('The device was disconnected.', 'NotFoundError'),
    denied: () => new DOMException('Access denied.', 'SecurityError'),
    busy: () => new DOMException('Unable to claim interface.', 'NetworkError'),
    broken: () => new DOMException('A transfer error has occurred.', 'NetworkError'),
  },
  node: {
    unplugged: () => new Error('transferOut error: Disconnected'),
    denied: () => new Error('open error: permission denied (errno 13)'),
    busy: () => new Error('claimInterface error: interface is busy (errno 16)'),
    broken: () => new Error('transferOut error: Fault'),
  },
};

/** The adapter, and what the kernel knows of it. */
export class FakeFt232h {
  /** The kernel driver that has the interface: `usbfs` while a program has claimed it. */
  driver = undefined;
  /** The handle that has claimed it. */
  owner = undefined;
  configured = true;
  inMpsseMode = false;
  /** `unplugged`, `denied`, `silent`, `hung`, `hung-read`, `stall`, `noise` or `no-mpsse`. */
  fault = '';
  /** Breaks one transfer off, once this many more bytes have arrived. */
  breakAfter = Infinity;
  /** Every bulk transfer from the host. */
  transfers = [];
  latencyWaits = 0;
  /** A stalled endpoint stays so until it is cleared. */
  isHalted = false;
  /** Reads that never ended. Each takes an answer, until the interface is released. */
  pendingReads = 0;
  #idleSince = performance.now();
  #isAnswerLate = false;

  constructor(connect, { host = 'chrome', packetSize = 512, setPinsNs = 50 } = {}) {
    this.mpsse = new FakeMpsse(connect, setPinsNs);
    this.host = host;
    this.errors = ERRORS[host];
    this.packetSize = packetSize;
    if (host === 'node') this.driver = 'ftdi_sio';
  }

  /** The adapter's own time, and the real time for which the host has left it idle. */
  get timeNs() {
    return this.mpsse.timeNs + (performance.now() - this.#idleSince) * 1e6;
  }

  /** A new object for the adapter, as `usb` gives on each call of `getDevices`. */
  handle() {
    return this.host === 'node' ? new NodeHandle(this) : new Handle(this);
  }

  /** Stands in for that of `node:fs/promises`. */
  readlink = async (path) => {
    if (path !== '/sys/bus/usb/devices/3-1.4:1.0/driver' || !this.driver) throw new Error('ENOENT');
    return `../../../../../../../bus/usb/drivers/${this.driver}`;
  };

  unbind() {
    this.driver = this.owner = undefined;
    this.pendingReads = 0;
  }

  control({ requestType, recipient, request, value, index }) {
    const isKnown = [0, 6, 7, 9, 11].includes(request) && index === 1;
    if (!isKnown || requestType !== 'vendor' || recipient !== 'device') return { status: 'stall' };
    if (request === 0) this.mpsse.answers = [];
    if (request === 11) {
      this.inMpsseMode = value >> 8 === 2 && this.fault !== 'no-mpsse';
      this.mpsse.restart();
      if (this.fault === 'noise') this.mpsse.answers.push(0x00);
    }
    return { status: 'ok', bytesWritten: 0 };
  }

  async bulkOut(data) {
    this.isHalted ||= this.fault === 'stall';
    if (this.isHalted) return { status: 'stall', bytesWritten: 0 };
    if (this.fault === 'hung') return new Promise(() => {});
    const arrived = data.slice(0, this.breakAfter);
    this.transfers.push(arrived);
    const arrival = performance.now();
    const startNs = (this.mpsse.timeNs += (arrival - this.#idleSince) * 1e6);
    if (this.inMpsseMode) this.mpsse.receive(arrived);
    else this.mpsse.answers.push(...arrived);
    const runNs = this.mpsse.timeNs - startNs;
    this.#idleSince = Math.min(performance.now(), arrival + runNs / 1e6);
    this.#isAnswerLate = true;
    need(this.mpsse.answers.length <= FIFO_BYTES, 'room for the answers');
    need(runNs < 1e9, "a transfer within usb's time-out");
    if ((this.breakAfter -= data.length) >= 0) return { status: 'ok', bytesWritten: data.length };
    this.breakAfter = Infinity;
    throw this.errors.broken();
  }

  async bulkIn(length) {
    need(length % this.packetSize === 0, 'a whole number of packets');
    if (this.fault === 'hung-read') return new Promise(() => this.pendingReads++);
    if (this.pendingReads > 0) this.mpsse.answers = [];
    // The latency timer may send a bare status before the answer is ready.
    const answers = this.#isAnswerLate || this.fault === 'silent' ? [] : this.mpsse.answers;
    this.#isAnswerLate = false;
    const bytes = [];
    do bytes.push(...STATUS, ...answers.splice(0, this.packetSize - STATUS.length));
    while (bytes.length % this.packetSize === 0 && bytes.length < length);
    // A read that full packets leave short is ended only by the latency timer.
    if (bytes.length % this.packetSize === STATUS.length && bytes.length > STATUS.length)
      this.latencyWaits++;
    return { status: 'ok', data: new DataView(Uint8Array.from(bytes).buffer) };
  }
}

/** WebUSB's `USBDevice`. It knows only of its own claim. */
class Handle {
  vendorId = 0x0403;
  productId = 0x6014;
  deviceVersionMajor = 9;
  serialNumber = 'FT000001';
  opened = false;
  claimed = false;

  constructor(readonly adapter) {}

  get configuration() {
    const { packetSize, configured } = this.adapter;
    const alternate = { endpoints: [{ packetSize }, { packetSize }] };
    return configured ? { interfaces: [{ claimed: this.claimed, alternate }] } : null;
  }

  async open() {
    const { fault, errors } = this.adapter;
    if (fault === 'denied' || fault === 'unplugged') throw errors[fault]();
    this.opened = true;
  }

  async close() {
    this.opened = false;
  }

  async selectConfiguration(value) {
    this.require(value === 1, 'configuration 1');
    this.adapter.configured = true;
  }

  async claimInterface(index) {
    const { adapter } = this;
    this.require(index === 0 && adapter.configured, 'interface 0 of a configured device');
    if (adapter.driver && adapter.owner !== this) throw adapter.errors.busy();
    Object.assign(adapter, { driver: 'usbfs', owner: this });
    this.claimed = true;
  }

  async releaseInterface() {
    if (this.adapter.owner === this) this.adapter.unbind();
    this.claimed = false;
    this.require(true, '');
  }

  async clearHalt(direction, endpoint) {
    this.#requireEndpoint(endpoint === (direction === 'in' ? 1 : 2));
    if (direction === 'out') this.adapter.isHalted = false;
  }

  async controlTransferOut(setup, data) {
    this.require(this.claimed && data, 'a claimed interface, and data even if empty');
    return this.adapter.control(setup);
  }

  async transferOut(endpoint, data) {
    this.#requireEndpoint(endpoint === 2);
    return this.adapter.bulkOut(data);
  }

  async transferIn(endpoint, length) {
    await new Promise((resolve) =>
      this.adapter.fault === 'silent' ? setTimeout(resolve, 16) : setImmediate(resolve),
    );
    this.#requireEndpoint(endpoint === 1);
    return this.adapter.bulkIn(length);
  }

  #requireEndpoint(exists) {
    this.require(exists && this.adapter.owner === this, 'an endpoint of an interface that it owns');
  }

  require(condition, what) {
    if (this.adapter.fault === 'unplugged') throw this.adapter.errors.unplugged();
    need(this.opened && condition, what);
  }
}

/** What `usb` adds. */
class NodeHandle extends Handle {
  bus = '003';
  ports = [1, 4];

  /** USBDEVFS_DISCONNECT unbinds any driver, and so ends another program's claim too. */
  async detachKernelDriver() {
    if (!this.adapter.driver) throw new Error('detachKernelDriver error: no data (errno 61)');
    this.adapter.unbind();
  }

  async attachKernelDriver() {
    if (this.adapter.driver) throw new Error('attachKernelDriver error: busy (errno 16)');
    this.adapter.driver = 'ftdi_sio';
  }
}

function need(condition, what) {
  if (!condition) throw new Error(`the fake needs ${what}`);
}
