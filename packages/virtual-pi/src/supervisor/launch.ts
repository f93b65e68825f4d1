import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Socket } from 'node:net';
import { release } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { getSystemErrorName } from 'node:util';
import { OledError } from '@oledkit/core';
import { printable } from '@oledkit/core/text';
import { ABI } from '@oledkit/linux-abi';
import { ABI_64, STRUCTS_64 } from '../abi.js';
import { buildFilter } from './filter.js';
import { LAUNCHER_SCRIPT } from './launcher-script.js';
import { cannotWork, fixedBuffer, openSocketPair, type Libc } from './libc.js';
import { isKernelAtLeast } from './proc.js';

const LAST_OUTPUT_MS = 500;
const INTERPRETER = 'name its interpreter first, as in python3 app.py';

/** How a command is started. */
export interface LaunchOptions {
  readonly env: NodeJS.ProcessEnv;
  /** Each takes one of the command's streams, which is otherwise that of this process. */
  readonly onStdout?: (bytes: Uint8Array) => void;
  readonly onStderr?: (bytes: Uint8Array) => void;
}

/** A command under the filter. It waits at its first trapped call until that is answered. */
export class Launch {
  readonly child: ChildProcess;
  readonly #libc: Libc;
  readonly #name: string;
  readonly #control: number;
  readonly #pipes: Socket[] = [];
  #spawnError: Error | undefined;

  constructor(libc: Libc, command: readonly string[], options: LaunchOptions) {
    const { env } = options;
    // The first that lets a supervisor add a descriptor to a process.
    if (!isKernelAtLeast(5, 9)) throw cannotWork(`needs Linux 5.9 or later, not ${release()}`);
    const settings = {
      koffiPath: createRequire(import.meta.url).resolve('koffi'),
      // They are meant for the command, which may be Node too.
      nodeOptions: env.NODE_OPTIONS,
      filter: buildFilter(libc.architecture).toString('hex'),
      seccomp: libc.architecture.seccomp,
      abi: ABI_64,
      structs: STRUCTS_64,
    };
    const sockets = openSocketPair(libc);
    if (!sockets) throw cannotWork(`could not open a socket (${libc.lastError()})`);
    this.#libc = libc;
    this.#name = printable(command[0]);
    this.#control = sockets[0];
    const theirs = [sockets[1]];
    try {
      const outputs = [options.onStdout, options.onStderr].map((onBytes) => {
        if (!onBytes) return 'inherit';
        const end = this.#openPipe(onBytes);
        theirs.push(end);
        return end;
      });
      const args = ['--eval', LAUNCHER_SCRIPT, '--', JSON.stringify(settings), ...command];
      this.child = spawn(process.execPath, args, {
        env: { ...env, NODE_OPTIONS: undefined },
        stdio: ['inherit', ...outputs, sockets[1]],
      }).on('error', (error) => (this.#spawnError = error));
    } catch (error) {
      this.close();
      throw error;
    } finally {
      for (const fd of theirs) libc.close(fd);
    }
  }

  /** Whether the command's own process has ended. */
  get hasEnded(): boolean {
    return this.child.exitCode !== null || this.child.signalCode !== null;
  }

  /** Waits for the descriptor on which the kernel tells of trapped calls. */
  async receiveListener(): Promise<number> {
    const { msghdr, cmsghdr } = STRUCTS_64;
    const rights = fixedBuffer(cmsghdr.sizeof + 8);
    const message = fixedBuffer(msghdr.sizeof);
    message.writeBigUInt64LE(this.#libc.addressOf(rights), msghdr.msg_control);
    message.writeUInt32LE(rights.length, msghdr.msg_controllen);

    let error: string | undefined;
    while ((error = this.#peekError()) === 'EAGAIN') await sleep(1);
    if (error) throw cannotWork(`needs seccomp, which this kernel or container refuses (${error})`);
    this.#libc.recvmsg(this.#control, message, ABI_64.MSG_CMSG_CLOEXEC | ABI_64.MSG_DONTWAIT);
    if (rights.readUInt32LE(cmsghdr.cmsg_len) > 0) return rights.readInt32LE(cmsghdr.sizeof);
    throw cannotWork('could not start its launcher', this.#spawnError);
  }

  /** Waits for the command's status and the last of its output. Throws if it never started. */
  async finish(): Promise<void> {
    const ends = this.#pipes.flatMap((pipe) => (pipe.closed ? [] : [once(pipe, 'close')]));
    if (!this.hasEnded) await once(this.child, 'exit');
    // A process that is not the command's may have been handed one of the pipes.
    await Promise.race([Promise.all(ends), sleep(LAST_OUTPUT_MS, undefined, { ref: false })]);
    const error = this.#peekError();
    if (!error || error === 'EAGAIN') return;
    const reasons: Partial<Record<string, string>> = {
      ENOENT: existsSync(this.#name)
        ? `it is not on PATH, or its #! line is wrong; put ./ before it, or ${INTERPRETER}`
        : 'there is no such program',
      EACCES: `it is not executable; ${INTERPRETER}`,
    };
    throw new OledError('bad-argument', `cannot run ${this.#name}: ${reasons[error] ?? error}`);
  }

  /** Releases the socket and the pipes. */
  close(): void {
    this.#libc.close(this.#control);
    for (const pipe of this.#pipes) pipe.destroy();
  }

  /** Returns the end to write to. Node's own pipes are sockets, which /dev/stdout cannot open. */
  #openPipe(onBytes: (bytes: Uint8Array) => void): number {
    const ends = Buffer.alloc(8);
    if (this.#libc.pipe(ends, ABI.O_CLOEXEC) < 0) {
      throw cannotWork(`could not open a pipe (${this.#libc.lastError()})`);
    }
    const pipe = new Socket({ fd: ends.readInt32LE(0), readable: true, writable: false });
    this.#pipes.push(pipe.on('data', onBytes));
    return ends.readInt32LE(4);
  }

  /** The error in the launcher's next message, if it has one. EAGAIN means that none has come yet. */
  #peekError(): string | undefined {
    const errno = Buffer.alloc(4);
    const flags = ABI_64.MSG_PEEK | ABI_64.MSG_DONTWAIT;
    const length = this.#libc.recv(this.#control, errno, errno.length, flags);
    if (length < 0) return this.#libc.lastError();
    return length === 0 ? undefined : getSystemErrorName(-errno.readInt32LE());
  }
}
