const SPACE = 32;

/** The value of each ASCII hex digit by its code, and −1 for any other character. */
const DIGITS = Int8Array.from({ length: 128 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);

/**
 * The bytes of a text like `F8 00 1f`, or nothing if it has any other form. Nearly every line of a
 * long log has this one, and is read many times faster here than a word at a time.
 */
export function plainBytes(text: string): Uint8Array | undefined {
  if (text.length % 3 !== 2) return undefined;
  const bytes = new Uint8Array((text.length + 1) / 3);
  for (let index = 0, at = 0; index < bytes.length; index++, at += 3) {
    const high = DIGITS[text.charCodeAt(at)] ?? -1;
    const low = DIGITS[text.charCodeAt(at + 1)] ?? -1;
    if (high < 0 || low < 0 || (at > 0 && text.charCodeAt(at - 1) !== SPACE)) return undefined;
    bytes[index] = (high << 4) | low;
  }
  return bytes;
}
