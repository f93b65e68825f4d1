const PAGE_BYTES = 0x10000;

/** The most memory that a script can have, the interpreter's own included. */
export const MEMORY_MIB = 128;

/** The interpreter's memory. Growing replaces the views, so do not keep one across a call. */
export class Memory {
  bytes: Uint8Array;
  view: DataView;
  readonly #memory: WebAssembly.Memory;
  readonly #decoder = new TextDecoder();

  constructor(memory: WebAssembly.Memory) {
    this.#memory = memory;
    this.bytes = new Uint8Array(memory.buffer);
    this.view = new DataView(memory.buffer);
  }

  /** Grows to at least a size. Returns false if that is above the cap. */
  growTo(size: number): boolean {
    if (size > MEMORY_MIB * 2 ** 20) return false;
    this.#memory.grow(Math.ceil((size - this.bytes.length) / PAGE_BYTES));
    this.bytes = new Uint8Array(this.#memory.buffer);
    this.view = new DataView(this.#memory.buffer);
    return true;
  }

  int(address: number): number {
    return this.view.getInt32(address, true);
  }

  setInt(address: number, value: number): void {
    this.view.setInt32(address, value, true);
  }

  setLong(address: number, value: number): void {
    this.view.setBigInt64(address, BigInt(value), true);
  }

  /** A view of some bytes, not a copy. */
  span(address: number, length: number): Uint8Array {
    return this.bytes.subarray(address, address + length);
  }

  /** Reads UTF-8, by default up to a NUL. */
  text(address: number, length = this.bytes.indexOf(0, address) - address): string {
    return this.#decoder.decode(this.span(address, length));
  }
}

/** Text as C holds it: UTF-8 and a NUL. */
export function cString(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\0`);
}
