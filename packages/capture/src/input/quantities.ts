const HZ_PER_PREFIX: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };
const RATE = /^[\s,;"]*(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)\s*([kmg]?)/i;
/** Groups of three digits before no prefix: nothing samples at a fraction of a Hz. */
const GROUPED =
  /^[\s,;"]*[1-9]\d{0,2}(?:[,.' _\u00a0\u202f]\d{3})+(?!\d|[.,]\d*[1-9]|\s*[kmg]|e[+\-\d])/i;

/** The units of time that files use, in lower case. */
export const NS_PER_UNIT: ReadonlyMap<string, number> = new Map([
  ['s', 1e9],
  ['ms', 1e6],
  ['us', 1e3],
  ['µs', 1e3],
  ['μs', 1e3],
  ['ns', 1],
  ['ps', 1e-3],
  ['fs', 1e-6],
]);

/** A decimal number, with a point or a comma and any exponent; else NaN. */
export function readDecimal(text: string): number {
  if (!/^[+\-−]?[\d.,]+(?:e[+-]?\d+)?$/i.test(text)) return NaN;
  const value = Number(text.replace(',', '.').replace('−', '-'));
  return Number.isFinite(value) ? value : NaN;
}

/** A sample rate at the start of some text, such as `10 MHz`, `4e+06Hz` or `4,000,000`, in Hz. */
export function readSampleRate(text: string): number | undefined {
  const [, digits = '', prefix = ''] = RATE.exec(text.replace(GROUPED, ungroup)) ?? [];
  const hz = Math.round(readDecimal(digits) * HZ_PER_PREFIX[prefix.toLowerCase()]);
  return hz >= 1 && hz <= 1e15 ? hz : undefined;
}

function ungroup(digits: string): string {
  return digits.replace(/\D/g, '');
}
