import type { Finding } from '@oledkit/core';
import { printable } from '@oledkit/core/text';
import { CallError } from '../errno.js';
import { DEVICE_CALLS, writeTo } from './device-calls.js';
import { cannotWork, type Libc } from './libc.js';
import { MemoryDenied } from './memory.js';
import { OpenDevices, type OpenDevice } from './open-devices.js';
import { PathCalls, type BoardFiles } from './path-calls.js';
import { isKernelAtLeast, readStatus } from './proc.js';
import { Processes } from './processes.js';
import { PASS, TrappedCall, type Answer } from './trapped-call.js';

/** Serves the trapped calls of a command and its children, one at a time. */
export class Supervisor {
  readonly processes = new Processes();
  readonly #libc: Libc;
  readonly #listener: number;
  readonly #report: (finding: Finding) => void;
  readonly #call: TrappedCall;
  readonly #devices: OpenDevices;
  readonly #paths: PathCalls;
  /** The threads that cannot be served, and have been reported. */
  readonly #unserved = new Set<number>();
  #device: OpenDevice | undefined;
  #result: Answer | CallError = PASS;

  constructor(libc: Libc, listener: number, files: BoardFiles, report: (finding: Finding) => void) {
    this.#libc = libc;
    this.#listener = listener;
    this.#report = report;
    this.#call = new TrappedCall(libc, listener);
    this.#devices = new OpenDevices(libc, listener, this.#takeUntrappedWrite);
    this.#paths = new PathCalls(libc, this.#call, files, this.#devices);
  }

  /** Whether any process has a device open. */
  get isDeviceOpen(): boolean {
    return this.#devices.count > 0;
  }

  /** Waits for a call and carries it out. After `served`, the caller waits for `answer`. */
  serveNext(timeoutMs: number): 'served' | 'nothing' | 'deserted' {
    const news = this.#devices.wait(timeoutMs);
    if (news !== 'call') return news;
    if (!this.#call.receive()) return 'nothing';
    this.processes.add(this.#call.tid);
    this.#device = undefined;
    try {
      this.#result = this.#carryOut();
    } catch (error) {
      this.#result = this.#explain(error);
    }
    return 'served';
  }

  /** Lets the caller go on. */
  answer(): void {
    const hasArrived = this.#call.answer(this.#result);
    if (hasArrived || !this.#device || this.#result === PASS) return;
    // On later kernels, only a process that is being killed stops waiting.
    if (isKernelAtLeast(5, 19)) return;
    this.#refused(
      'warning',
      `A signal interrupted a call on ${this.#device.file.name} that had been carried out, so its ` +
        'bytes may have gone twice. Linux 5.19 and later prevent this.',
    );
  }

  /** Ends every process that is left, and releases all descriptors. */
  close(): void {
    this.processes.signal('SIGKILL');
    this.#devices.close();
    this.#libc.close(this.#listener);
  }

  #carryOut(): Answer {
    const call = this.#call;
    if (!call.name) return this.#giveUpOn('is a 32-bit program');
    const deviceCall = DEVICE_CALLS[call.name];
    if (!deviceCall) return this.#paths.serve(call.name);
    this.#device = this.#devices.find(call, call.int(0));
    return this.#device ? deviceCall(call, this.#device, this.#devices) : PASS;
  }

  #explain(error: unknown): Answer | CallError {
    if (error instanceof MemoryDenied) {
      if (!error.isAlways) return this.#giveUpOn('keeps its memory from other processes');
      const refusal = `which this kernel or container refuses (${error.message})`;
      throw cannotWork(`must read the program's memory, ${refusal}`);
    }
    if (!(error instanceof CallError)) throw error;
    // A bad address in a call that is not ours is for the kernel to judge.
    if (error.code === 'EFAULT' && !this.#device) return PASS;
    if (error.reason) {
      const activity = this.#device ? `${this.#call.name} on ${this.#device.file.name}` : 'open';
      const severity = error.code === 'ENOENT' ? 'note' : 'warning';
      this.#refused(severity, `The program's ${activity} failed (${error.code}): ${error.reason}.`);
    }
    return error;
  }

  #giveUpOn(reason: string): typeof PASS {
    const { tid } = this.#call;
    if (this.#unserved.has(tid)) return PASS;
    this.#unserved.add(tid);
    const name = printable(readStatus(tid)?.name ?? 'A process');
    this.#refused('warning', `${name} ${reason}, so it does not get the virtual devices.`);
    return PASS;
  }

  /** A write to a standard stream, or by `sendfile` and its like. The program believes that it worked. */
  readonly #takeUntrappedWrite = (device: OpenDevice, length: number, bytes: Uint8Array): void => {
    let problem: string;
    try {
      const taken = writeTo(device, length, (count) => bytes.subarray(0, count));
      if (taken === length) return;
      problem = `only the first ${taken} were taken`;
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      if (!error.reason && error.code !== 'EREMOTEIO') return;
      problem = `${error.reason ?? 'nothing acknowledged them'} (${error.code})`;
    }
    const lost = `${length} bytes that were redirected to ${device.file.name} did not all arrive`;
    this.#refused('error', `${lost}, and the program was not told: ${problem}.`);
  };

  #refused(severity: Finding['severity'], message: string): void {
    this.#report({
      code: 'refused-call',
      severity,
      message,
      subject: message.replace(/\d+ bytes/g, ''),
    });
  }
}
