import { CallError } from '../errno.js';
import type { DeviceFile } from './device-file.js';

/** sysfs takes a page of a write. */
const MAX_WRITE = 4096;

/** A file of sysfs that holds one word. */
export interface Attribute {
  /** Absent if it is only written. */
  show?(): string;
  /** Gets the text up to a NUL, less one final newline. */
  store(text: string): void;
}

/** An open attribute. A write is taken whole wherever the position is; a read starts there. */
export class AttributeFile implements DeviceFile {
  readonly name: string;
  position = 0;
  readonly #attribute: Attribute;

  constructor(name: string, attribute: Attribute) {
    this.name = name;
    this.#attribute = attribute;
  }

  release(): void {}

  ioctl(): never {
    // Programs try ioctls on any regular file, and expect this.
    throw new CallError('ENOTTY');
  }

  read(length: number): Uint8Array {
    if (!this.#attribute.show) throw new CallError('EINVAL', 'it can only be written');
    const content = Buffer.from(`${this.#attribute.show()}\n`);
    const bytes = content.subarray(this.position, this.position + length);
    this.position += bytes.length;
    return bytes;
  }

  write(length: number, fetch: (length: number) => Uint8Array): number {
    if (length === 0) return 0;
    const bytes = fetch(Math.min(length, MAX_WRITE));
    this.#attribute.store(Buffer.from(bytes).toString().split('\0')[0].replace(/\n$/, ''));
    this.position += bytes.length;
    return bytes.length;
  }
}
