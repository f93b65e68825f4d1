import { OledError } from '@oledkit/core';
import { Claim, configurationOf } from './claim.js';
import { INTERFACE, otherChipName, type FtdiDevice } from './usb-device.js';
import { closedError, explain } from './usb-errors.js';

const IN_ENDPOINT = 1;
const OUT_ENDPOINT = 2;
const HIGH_SPEED_PACKET = 512;
/** FTDI's chips are told apart by `bcdDevice`, which their EEPROM cannot change. */
const FT232H_VERSION = 9;
/** Every packet from the chip opens with the modem and line status, even if nothing follows. */
const STATUS_BYTES = 2;
/** WebUSB has no time-outs of its own. */
const TIMEOUT_MS = 3000;

// Vendor requests, numbered as in Linux's ftdi_sio.h. They count ports from 1.
const PORT_A = 1;
const RESET = 0x00;
const SET_EVENT_CHAR = 0x06;
const SET_ERROR_CHAR = 0x07;
const SET_LATENCY_TIMER = 0x09;
const SET_BIT_MODE = 0x0b;

/** Requests and their values that start the MPSSE afresh, with both buffers empty (AN_135). */
const START_MPSSE = [
  [RESET, 0],
  [SET_EVENT_CHAR, 0],
  [SET_ERROR_CHAR, 0],
  [SET_LATENCY_TIMER, 16],
  [SET_BIT_MODE, 0x0000],
  [RESET, 1],
  [RESET, 2],
  [SET_BIT_MODE, 0x0200],
  // Until now it was a UART, and may have taken noise on D1 for a byte.
  [RESET, 1],
  [RESET, 2],
] as const;

/** The MPSSE answers an opcode that it lacks with FAh and that opcode (AN_108 3.1). */
const BAD_OPCODE = 0xaa;
const BAD_OPCODE_ANSWER = 0xfa;
const SEND_IMMEDIATE = 0x87;

/** The USB side of an FT232H in MPSSE mode: commands go out and answers come back. */
export class UsbLink {
  readonly #device: FtdiDevice;
  readonly #claim: Claim;
  #packetSize = HIGH_SPEED_PACKET;
  #failure?: OledError;
  #isClosed = false;

  private constructor(device: FtdiDevice) {
    this.#device = device;
    this.#claim = new Claim(device);
  }

  /** Takes the device and runs its first commands. If that fails, all is as it was before. */
  static async open(device: FtdiDevice, setUp: readonly number[]): Promise<UsbLink> {
    if (device.deviceVersionMajor !== FT232H_VERSION) {
      const other = otherChipName(device);
      const message = `the USB device is ${other ? `an ${other}, ` : ''}not an FT232H`;
      throw new OledError('unsupported', message);
    }
    const link = new UsbLink(device);
    try {
      await link.#claim.take();
      await link.#startMpsse(setUp);
      return link;
    } catch (error) {
      await link.#claim.release({ restoreDriver: true });
      throw explain(error);
    }
  }

  /** A failure may leave the MPSSE in mid-command, where it would misread whatever came next. */
  get needsRestart(): boolean {
    return this.#failure !== undefined;
  }

  /** Sends commands in one transfer, and resolves with the answers that they cause. */
  async exchange(commands: readonly number[], answerCount: number): Promise<number[]> {
    // A forced close does not wait for the write, and another transport may have the device now.
    if (this.#isClosed) throw closedError();
    try {
      const bytes = Uint8Array.from(commands);
      const sent = await completed(this.#device.transferOut(OUT_ENDPOINT, bytes));
      if (sent.bytesWritten !== bytes.length) throw new Error('a write was cut short');
      return await this.#read(answerCount);
    } catch (error) {
      throw (this.#failure = explain(error));
    }
  }

  /** Starts the MPSSE afresh after a failure, and runs its first commands. */
  async restart(setUp: readonly number[]): Promise<void> {
    // An adapter that is plugged in again is a new device.
    if (this.#failure?.code === 'disconnected') throw this.#failure;
    try {
      // A read that timed out is still pending in Chrome, and would take the next answer.
      await this.#claim.take();
      await inTime(this.#device.clearHalt?.('out', OUT_ENDPOINT));
      await inTime(this.#device.clearHalt?.('in', IN_ENDPOINT));
      await this.#startMpsse(setUp);
      this.#failure = undefined;
    } catch (error) {
      throw (this.#failure = explain(error));
    }
  }

  /** Lets go of the device. It stays in MPSSE mode, so that its pins keep their levels. */
  close(): Promise<void> {
    this.#isClosed = true;
    return this.#claim.release({ restoreDriver: false });
  }

  async #startMpsse(setUp: readonly number[]): Promise<void> {
    const endpoints = configurationOf(this.#device)?.interfaces[INTERFACE]?.alternate.endpoints;
    this.#packetSize = endpoints?.[0]?.packetSize ?? HIGH_SPEED_PACKET;
    const to = { requestType: 'vendor', recipient: 'device', index: PORT_A } as const;
    for (const [request, value] of START_MPSSE) {
      // `usb` needs the data argument even when there is none.
      await completed(this.#device.controlTransferOut({ ...to, request, value }, new Uint8Array()));
    }
    const [answer, opcode] = await this.exchange([BAD_OPCODE, SEND_IMMEDIATE], 2);
    if (answer !== BAD_OPCODE_ANSWER || opcode !== BAD_OPCODE) {
      throw new Error('it did not enter MPSSE mode');
    }
    await this.exchange(setUp, 0);
  }

  async #read(count: number): Promise<number[]> {
    const answers: number[] = [];
    const deadline = performance.now() + TIMEOUT_MS;
    while (answers.length < count) {
      // A longer read that ended on a full packet would wait for the latency timer.
      const packets = Math.ceil((count - answers.length) / (this.#packetSize - STATUS_BYTES));
      const { data } = await completed(
        this.#device.transferIn(IN_ENDPOINT, packets * this.#packetSize),
      );
      for (let at = 0; data && at < data.byteLength; at++) {
        if (at % this.#packetSize >= STATUS_BYTES) answers.push(data.getUint8(at));
      }
      const isEmpty = !data || data.byteLength <= STATUS_BYTES;
      if (isEmpty && performance.now() > deadline) throw new Error('it does not answer');
    }
    if (answers.length > count) throw new Error('it answered out of step');
    return answers;
  }
}

/** Resolves with a transfer that ended well and in time. */
async function completed<Result extends { readonly status?: string }>(
  transfer: Promise<Result>,
): Promise<Result> {
  const result = await inTime(transfer);
  if (result.status !== 'ok') throw new Error(`a transfer ended with "${result.status}"`);
  return result;
}

function inTime<Result>(call: Result): Promise<Awaited<Result>> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error('it does not answer')), TIMEOUT_MS);
  });
  return Promise.race([call, timeout]).finally(() => clearTimeout(timer));
}
