// What `stat`, `statx` and `getdents64` say of a virtual file. Root owns them all, and they have no times.
import { constants } from 'node:fs';
import { posix } from 'node:path';
import { ABI_64, STRUCTS_64, type Architecture } from '../abi.js';
import type { TreeNode } from './file-tree.js';

const BLOCK_SIZE = 4096;

/** The type and permissions of each kind of file. */
export const MODES: Readonly<Record<TreeNode['kind'], number>> = {
  device: constants.S_IFCHR | 0o666,
  attribute: constants.S_IFREG | 0o666,
  file: constants.S_IFREG | 0o444,
  link: constants.S_IFLNK | 0o777,
  directory: constants.S_IFDIR | 0o555,
};

/** A `struct stat`. */
export function encodeStat(node: TreeNode, layout: Architecture['stat']): Buffer {
  const struct = Buffer.alloc(layout.sizeof);
  struct.writeUInt32LE(node.inode, layout.st_ino);
  struct.writeUInt32LE(MODES[node.kind], layout.st_mode);
  struct.writeUInt32LE(1, layout.st_nlink);
  struct.writeUInt32LE(sizeOf(node), layout.st_size);
  struct.writeUInt32LE(BLOCK_SIZE, layout.st_blksize);
  if (node.kind === 'device') struct.writeUInt32LE((node.major << 8) | node.minor, layout.st_rdev);
  return struct;
}

/** A `struct statx`. */
export function encodeStatx(node: TreeNode): Buffer {
  const layout = STRUCTS_64.statx;
  const struct = Buffer.alloc(layout.sizeof);
  struct.writeUInt32LE(ABI_64.STATX_BASIC_STATS, layout.stx_mask);
  struct.writeUInt32LE(node.inode, layout.stx_ino);
  struct.writeUInt16LE(MODES[node.kind], layout.stx_mode);
  struct.writeUInt32LE(1, layout.stx_nlink);
  struct.writeUInt32LE(sizeOf(node), layout.stx_size);
  struct.writeUInt32LE(BLOCK_SIZE, layout.stx_blksize);
  if (node.kind === 'device') {
    struct.writeUInt32LE(node.major, layout.stx_rdev_major);
    struct.writeUInt32LE(node.minor, layout.stx_rdev_minor);
  }
  return struct;
}

/** A `struct dirent64`, padded to eight bytes. */
export function encodeEntry({ path, inode, kind }: TreeNode): Buffer {
  const layout = STRUCTS_64.dirent64;
  const name = posix.basename(path);
  const struct = Buffer.alloc(Math.ceil((layout.d_name + name.length + 1) / 8) * 8);
  struct.writeUInt32LE(inode, layout.d_ino);
  struct.writeUInt16LE(struct.length, layout.d_reclen);
  // DT_CHR and its like are the top four bits of a mode.
  struct.writeUInt8(MODES[kind] >> 12, layout.d_type);
  struct.write(name, layout.d_name);
  return struct;
}

function sizeOf(node: TreeNode): number {
  if (node.kind === 'link') return node.target.length;
  // sysfs says so of every attribute.
  if (node.kind === 'attribute') return BLOCK_SIZE;
  return node.kind === 'file' ? node.content.length : 0;
}
