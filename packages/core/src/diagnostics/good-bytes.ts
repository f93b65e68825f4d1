/** Remembers which values have passed at each place after each opcode. No field spans two bytes. */
export class GoodBytes {
  private readonly byOpcode = new Array<Uint8Array | undefined>(256).fill(undefined);

  has(bytes: Uint8Array): boolean {
    const passed = this.byOpcode[bytes[0]];
    if (!passed) return false;
    for (let at = 1; at < bytes.length; at++) if (!passed[(at - 1) * 256 + bytes[at]]) return false;
    return true;
  }

  add(bytes: Uint8Array): void {
    const passed = (this.byOpcode[bytes[0]] ??= new Uint8Array((bytes.length - 1) * 256));
    for (let at = 1; at < bytes.length; at++) passed[(at - 1) * 256 + bytes[at]] = 1;
  }
}
