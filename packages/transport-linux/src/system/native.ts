import { setImmediate, setTimeout } from 'node:timers/promises';
import { getSystemErrorName } from 'node:util';
import { OledError } from '@oledkit/core';
import { printable } from '@oledkit/core/text';
import type Koffi from 'koffi';
import { ABI, allocate, STRUCTS } from './abi.js';
import { files } from './files.js';
import { failedWith, SystemError, type BlockingCalls, type System } from './system.js';

type Argument = number | string | Uint8Array;
type Callback = (error: Error | null, result: number) => void;

interface NativeFunction {
  (...args: Argument[]): number;
  async(...args: [...Argument[], Callback]): void;
}

/** Loads koffi and binds the C library. Nothing native is touched before this is called. */
export async function loadSystem(): Promise<System> {
  if (process.platform !== 'linux') {
    throw new OledError(
      'unsupported',
      `spidev, i2c-dev and GPIO need Linux, not ${process.platform}: use an FT232H adapter instead`,
    );
  }
  try {
    return bind((await import('koffi')).default);
  } catch (cause) {
    const reason = printable((cause instanceof Error ? cause.message : '').split('\n')[0]);
    throw new OledError(
      'unsupported',
      `cannot load koffi on ${process.arch} (${reason}): reinstall with optional dependencies; ` +
        'ARMv6 boards (Pi 1, Pi Zero) have no prebuilt binary',
      { cause },
    );
  }
}

function bind(koffi: typeof Koffi): System {
  const libc = koffi.load(null);
  const declare = (prototype: string): NativeFunction => libc.func(prototype);
  // Linux passes these variadic arguments as it does fixed ones, and only fixed ones can be threaded.
  const open = declare('int open(const char *, int)');
  const ioctl = declare('int ioctl(int, unsigned long, void *)');
  const ioctlValue = declare('int ioctl(int, unsigned long, unsigned long)');
  const close = declare('int close(int)');
  const read = declare('long read(int, void *, size_t)');
  const write = declare('long write(int, const void *, size_t)');
  const flock = declare('int flock(int, int)');
  const poll = declare('int poll(void *, unsigned long, int)');
  const usleep = declare('int usleep(unsigned int)');

  const lastError = (): SystemError => new SystemError(getSystemErrorName(-koffi.errno()));
  const here = (call: NativeFunction, ...args: Argument[]): number => {
    const result = call(...args);
    if (result < 0) throw lastError();
    return result;
  };
  const onThread = (call: NativeFunction, ...args: Argument[]): Promise<number> =>
    new Promise((resolve, reject) => {
      // The callback holds `args`, so that no buffer is collected while the thread uses it.
      call.async(...args, (error, result) => {
        if (error || result < 0) reject(error ?? lastError());
        else resolve(result);
        args.length = 0;
      });
    });
  const blockingCalls = <Result>(
    make: (call: NativeFunction, ...args: Argument[]) => Result,
  ): BlockingCalls<Result> => ({
    ioctl: (fd, request, argument) => make(ioctl, fd, request, argument),
    read: (fd, into) => make(read, fd, into, into.length),
    write: (fd, bytes) => make(write, fd, bytes, bytes.length),
    poll: (fd, timeoutMs) => make(poll, readable(fd), 1, timeoutMs),
  });

  return {
    ...files,
    ...blockingCalls(here),
    threaded: blockingCalls(onThread),
    open: (path, flags) => here(open, path, flags | ABI.O_CLOEXEC),
    close: (fd) => void close(fd),
    flock: (fd, operation) => here(flock, fd, operation),
    ioctlValue: (fd, request, value) => here(ioctlValue, fd, request, value),
    addressOf: (bytes) => koffi.address(bytes),
    nowNs: () => performance.now() * 1e6,
    async sleep(ns) {
      await onThread(usleep, Math.ceil(ns / 1000)).catch((error: unknown) => {
        if (!failedWith(error, 'EINTR')) throw error;
      });
    },
    timer: (ms) => setTimeout(ms),
    yieldToEventLoop: () => setImmediate(),
  };
}

function readable(fd: number): Buffer {
  const request = allocate(STRUCTS.pollfd);
  request.writeInt32LE(fd, STRUCTS.pollfd.fd);
  request.writeInt16LE(ABI.POLLIN, STRUCTS.pollfd.events);
  return request;
}
