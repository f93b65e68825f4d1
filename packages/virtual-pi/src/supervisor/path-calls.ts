// The calls that look for a file. All that is not the board's is passed to the kernel.
import { constants, writeSync } from 'node:fs';
import { posix } from 'node:path';
import { ABI_64, type CallName } from '../abi.js';
import { CallError } from '../errno.js';
import { encodeEntry, encodeStat, encodeStatx, MODES } from './file-structs.js';
import type { FileTree, TreeNode } from './file-tree.js';
import type { Libc } from './libc.js';
import type { OpenDevices } from './open-devices.js';
import { isAtStart, readStatus } from './proc.js';
import { PASS, type Answer, type TrappedCall } from './trapped-call.js';

const { AT_FDCWD, AT_SYMLINK_NOFOLLOW } = ABI_64;
const { O_CREAT, O_DIRECTORY, O_EXCL, O_RDONLY, O_WRONLY } = constants;

/** A virtual file or directory that is open is a memfd with its path in its name. */
const MEMFD_PREFIX = 'virtual-pi:';
const MEMFD_LINK = new RegExp(`^/memfd:${MEMFD_PREFIX}(.*) \\(deleted\\)$`);

/** The files that the program is given. */
export interface BoardFiles {
  readonly tree: FileTree;
  /** Throws for a path outside the tree that must not be opened. */
  checkOpen(path: string): void;
}

/** Serves the calls that take a path, and those that ask about an open file or directory. */
export class PathCalls {
  readonly #libc: Libc;
  readonly #call: TrappedCall;
  readonly #files: BoardFiles;
  readonly #devices: OpenDevices;
  /** The open directories that have just given their virtual entries, as `process:descriptor:path`. */
  readonly #listed = new Set<string>();

  constructor(libc: Libc, call: TrappedCall, files: BoardFiles, devices: OpenDevices) {
    this.#libc = libc;
    this.#call = call;
    this.#files = files;
    this.#devices = devices;
  }

  /** Serves the current call, if it is one of these. */
  serve(name: CallName): Answer {
    const call = this.#call;
    switch (name) {
      case 'open':
        return this.#open(this.#path(0), call.int(1));
      case 'creat':
        return this.#open(this.#path(0), O_CREAT | O_WRONLY);
      case 'openat':
        return this.#open(this.#pathAt(), call.int(2));
      case 'openat2':
        return this.#open(this.#pathAt(), call.read(call.pointer(2), 4).readInt32LE());
      case 'stat':
        return this.#stat(this.#find(this.#path(0)), 1);
      case 'lstat':
        return this.#stat(this.#find(this.#path(0), AT_SYMLINK_NOFOLLOW), 1);
      case 'fstat':
        return this.#stat(this.#find(this.#pathOf(call.int(0))), 1);
      case 'newfstatat':
        return this.#stat(this.#find(this.#pathAt(), call.int(3)), 2);
      case 'statx':
        return this.#stat(this.#find(this.#pathAt(), call.int(2)), 4, encodeStatx);
      case 'access':
        return access(this.#find(this.#path(0)), call.int(1));
      case 'faccessat':
      case 'faccessat2':
        return access(this.#find(this.#pathAt()), call.int(2));
      case 'readlink':
        return this.#readLink(this.#path(0), 1);
      case 'readlinkat':
        return this.#readLink(this.#pathAt(), 2);
      case 'getxattr':
      case 'lgetxattr':
      case 'listxattr':
      case 'llistxattr':
        if (this.#find(this.#path(0))) throw new CallError('EOPNOTSUPP');
        return PASS;
      case 'getdents64':
        return this.#list(call.int(0));
      default:
        return PASS;
    }
  }

  /** The path in an argument, made absolute. An empty one stands for `directory` itself. */
  #path(index: number, directory: number = AT_FDCWD): string {
    const path = this.#call.path(index);
    if (path.startsWith('/')) return posix.resolve(path);
    const base = this.#pathOf(directory);
    return base.startsWith('/') ? posix.resolve(base, path) : '';
  }

  /** The path of a call such as `openat`. */
  #pathAt(): string {
    return this.#path(1, this.#call.int(0));
  }

  #pathOf(fd: number): string {
    const link = this.#call.linkOf(fd);
    return this.#devices.get(link)?.file.name ?? MEMFD_LINK.exec(link)?.[1] ?? link;
  }

  /** What is at a path, unless the kernel knows it too. */
  #find(path: string, flags = 0): TreeNode | undefined {
    const node = this.#files.tree.get(path);
    if (node?.kind === 'link' && !(flags & AT_SYMLINK_NOFOLLOW)) return this.#find(node.target);
    return node?.kind === 'directory' && node.isReal ? undefined : node;
  }

  #open(path: string, flags: number): Answer {
    if (this.#files.tree.get(path)?.kind === 'directory') this.#forgetListings(path);
    const node = this.#find(path);
    if (!node) {
      this.#files.checkOpen(path);
      return PASS;
    }
    if (flags & O_CREAT && flags & O_EXCL) throw new CallError('EEXIST');
    if (flags & O_DIRECTORY && node.kind !== 'directory') throw new CallError('ENOTDIR');
    if ('open' in node) return this.#devices.install(this.#call, node.open(), flags);
    if ((flags & ABI_64.O_ACCMODE) !== O_RDONLY) {
      throw new CallError(node.kind === 'directory' ? 'EISDIR' : 'EACCES');
    }
    const fd = this.#libc.memfdCreate(MEMFD_PREFIX + node.path, ABI_64.MFD_CLOEXEC);
    if (fd < 0) throw new CallError('EMFILE');
    if (node.kind === 'file') writeSync(fd, node.content, 0, node.content.length, 0);
    return this.#call.give(fd, flags);
  }

  #stat(
    node: TreeNode | undefined,
    resultIndex: number,
    encode = (found: TreeNode): Buffer => encodeStat(found, this.#libc.architecture.stat),
  ): Answer {
    if (!node) return PASS;
    this.#call.write(this.#call.pointer(resultIndex), encode(node));
    return 0;
  }

  #readLink(path: string, resultIndex: number): Answer {
    const node = this.#find(path, AT_SYMLINK_NOFOLLOW);
    if (!node) return PASS;
    if (node.kind !== 'link') throw new CallError('EINVAL');
    const target = Buffer.from(node.target).subarray(0, this.#call.int(resultIndex + 1));
    this.#call.write(this.#call.pointer(resultIndex), target);
    return target.length;
  }

  /** The first read of a directory gives its virtual entries, and later ones give the real. */
  #list(fd: number): Answer {
    const call = this.#call;
    const node = this.#files.tree.get(this.#pathOf(fd));
    if (node?.kind !== 'directory' || node.added.size === 0) return PASS;
    const key = `${readStatus(call.tid)?.pid}:${fd}:${node.path}`;
    if (this.#listed.delete(key) || !isAtStart(call.tid, fd)) return node.isReal ? PASS : 0;
    const entries = Buffer.concat([...node.added.values()].map(encodeEntry));
    if (entries.length > call.int(2)) throw new CallError('EINVAL');
    call.write(call.pointer(1), entries);
    this.#listed.add(key);
    return entries.length;
  }

  /** A program may have closed a directory halfway, and now get the same descriptor again. */
  #forgetListings(path: string): void {
    for (const key of this.#listed) {
      const [pid, fd] = key.split(':');
      const isOpen = this.#call.readLink(`/proc/${pid}/fd/${fd}`).includes(path);
      if (key.endsWith(`:${path}`) && !isOpen) this.#listed.delete(key);
    }
  }
}

/** Everyone has the rights of others. */
function access(node: TreeNode | undefined, wanted: number): Answer {
  if (!node) return PASS;
  if (wanted & ~MODES[node.kind] & 0o7) throw new CallError('EACCES');
  return 0;
}
