/** A system call that failed. Callers turn it into an `OledError` that says what to do. */
export class SystemError extends Error {
  override readonly name = 'SystemError';
  /** The name of the error number, such as `EBUSY`. */
  readonly code: string;

  constructor(code: string) {
    super(code);
    this.code = code;
  }
}

/** Tells whether a system call failed with one of these error numbers. */
export function failedWith(error: unknown, ...codes: string[]): boolean {
  return error instanceof SystemError && codes.includes(error.code);
}

/** Calls that may keep a thread waiting. A failure is a `SystemError`. */
export interface BlockingCalls<Result> {
  ioctl(fd: number, request: number, argument: Buffer): Result;
  read(fd: number, into: Uint8Array): Result;
  write(fd: number, bytes: Uint8Array): Result;
  /** Gives 1 when there is something to read, and 0 when the time is up. */
  poll(fd: number, timeoutMs: number): Result;
}

/** All that the transports ask of the operating system. */
export interface System extends BlockingCalls<number> {
  /** The same calls, made on a thread of Node's pool. */
  readonly threaded: BlockingCalls<Promise<number>>;

  open(path: string, flags: number): number;
  close(fd: number): void;
  flock(fd: number, operation: number): number;
  /** An ioctl whose argument is a number rather than a structure. */
  ioctlValue(fd: number, request: number, value: number): number;
  /** Where a buffer lies in memory. The caller keeps it referenced while the address is in use. */
  addressOf(bytes: Uint8Array): bigint;

  /** A small file's contents, if it can be read. */
  readFile(path: string): Buffer | undefined;
  /** The names in a directory; none if it cannot be read. */
  list(directory: string): string[];
  /** A path with its links resolved; the path itself if it does not exist. */
  realPath(path: string): string;
  /** The name of the group that may read and write a file, if there is one. */
  groupOf(path: string): string | undefined;

  /** A monotonic clock. */
  nowNs(): number;
  /** Sleeps on a thread, which is precise to tens of microseconds. It may end early. */
  sleep(ns: number): Promise<void>;
  /** Sleeps on the event loop's timer, which counts whole milliseconds. It may end early. */
  timer(ms: number): Promise<void>;
  /** Lets the event loop go round once. */
  yieldToEventLoop(): Promise<void>;
}
