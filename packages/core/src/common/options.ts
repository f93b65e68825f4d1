import { OledError } from './errors.js';
import { quote } from './format.js';

/** Throws, naming the option and what it must be, unless `isValid`. */
export function requireOption(
  isValid: boolean,
  name: string,
  wanted: string,
  value: unknown,
): void {
  if (!isValid)
    throw new OledError('bad-argument', `${name} must be ${wanted}, not ${quote(value)}`);
}

/** Throws unless the value is one of a few. */
export function requireOneOf<T>(name: string, value: T, allowed: readonly T[]): void {
  requireOption(allowed.includes(value), name, `one of ${allowed.join(', ')}`, value);
}

/** Throws unless the value is a number within limits. */
export function requireRange(name: string, value: number, min: number, max: number): void {
  requireOption(
    typeof value === 'number' && value >= min && value <= max,
    name,
    `a number from ${min} to ${max}`,
    value,
  );
}

/** Throws if an options object has a key that nothing reads, which is usually a misspelling. */
export function requireKnownKeys(options: object, known: readonly string[]): void {
  for (const key of Object.keys(options)) requireOneOf('an option', key, known);
}
