import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import type { DeviceFile } from '../devices/device-file.js';

/** Something that the program finds at a path. */
export type VirtualFile =
  | { readonly kind: 'device'; readonly major: number; readonly minor: number; open(): DeviceFile }
  /** A regular file that a driver serves, as in sysfs. */
  | { readonly kind: 'attribute'; open(): DeviceFile }
  | { readonly kind: 'file'; readonly content: Uint8Array }
  | { readonly kind: 'link'; readonly target: string }
  /** If it is real, it only gains entries. */
  | { readonly kind: 'directory'; readonly isReal: boolean; readonly added: Map<string, TreeNode> };

/** A virtual file in its place. */
export type TreeNode = VirtualFile & { readonly path: string; readonly inode: number };

/** Files that are laid over those of the machine, and the directories that lead to them. */
export class FileTree {
  readonly #nodes = new Map<string, TreeNode>();
  #lastInode = 0;

  /** What is at a path that is absolute and normal. */
  get(path: string): TreeNode | undefined {
    return this.#nodes.get(path);
  }

  /** Adds files, by their paths. */
  add(files: Readonly<Record<string, VirtualFile>>): void {
    for (const [path, file] of Object.entries(files)) this.#add(path, file);
  }

  /** Removes what is at a path, and all below it. */
  remove(path: string): void {
    for (const each of this.#nodes.keys()) {
      if (`${each}/`.startsWith(`${path}/`)) this.#nodes.delete(each);
    }
    const parent = this.get(posix.dirname(path));
    if (parent?.kind === 'directory') parent.added.delete(path);
  }

  #add(path: string, file: VirtualFile): TreeNode {
    const node = { ...file, path, inode: ++this.#lastInode };
    this.#nodes.set(path, node);
    if (existsSync(path)) return node;
    const above = posix.dirname(path);
    const parent =
      this.get(above) ??
      this.#add(above, { kind: 'directory', isReal: existsSync(above), added: new Map() });
    if (parent.kind === 'directory') parent.added.set(path, node);
    return node;
  }
}
