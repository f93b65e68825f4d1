const QUOTED_LENGTH = 40;

/** A number as datasheets write it: `A0h`. */
export function hex(value: number): string {
  return `${hexDigits(value)}h`;
}

/** At least two upper-case hex digits. */
export function hexDigits(value: number): string {
  return value.toString(16).toUpperCase().padStart(2, '0');
}

/** Replaces control and text-direction characters by escapes, so that text is safe to print. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A user's value as an error message shows it: short, printable and, if text, in quotes. */
export function quote(value: unknown): string {
  const text = String(value);
  const shown = printable(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
  return typeof value === 'string' ? `"${shown}"` : shown;
}

/** A time in the unit that suits it, to three digits. */
export function formatDuration(ns: number): string {
  return scaled(ns, ['ns', 'µs', 'ms', 's']);
}

/** A frequency in the unit that suits it, to three digits. */
export function formatFrequency(hz: number): string {
  return scaled(hz, ['Hz', 'kHz', 'MHz']);
}

/** A current in the unit that suits it, to three digits. */
export function formatCurrent(ua: number): string {
  return scaled(ua, ['µA', 'mA']);
}

function scaled(value: number, units: readonly string[]): string {
  let unit = 0;
  while (unit < units.length - 1 && Math.abs(value) >= 1000 ** (unit + 1)) unit++;
  return `${Number((value / 1000 ** unit).toPrecision(3))} ${units[unit]}`;
}
