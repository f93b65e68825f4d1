// Checks of values that no compiler has seen, such as a JSON file's. Each error names the key.
import { OledError } from './errors.js';
import { quote } from './format.js';

/** Throws unless a value is as it should be. `key` is the way to it, such as `glass.red`. */
export type Shape = (value: unknown, key: string) => void;

/** One shape for each key of a type, so that a key added to the type cannot be forgotten. */
export type ShapesOf<T> = Readonly<Record<keyof T, Shape>>;

/** The error for what is wrong at a key. */
export function faultAt(key: string, problem: string): OledError {
  return new OledError('bad-input', key === '' ? problem : `${key} ${problem}`);
}

/** The shape of the values that pass a test. `wanted` completes "must be". */
export function shape(wanted: string, passes: (value: unknown) => boolean): Shape {
  return (value, key) => {
    if (passes(value)) return;
    if (value === undefined) throw faultAt(key, `is missing: it must be ${wanted}`);
    throw faultAt(key || 'it', `must be ${wanted}, not ${describe(value)}`);
  };
}

export const text: Shape = shape('text', (value) => typeof value === 'string');
export const flag: Shape = shape('true or false', (value) => typeof value === 'boolean');
export const callable: Shape = shape('a function', (value) => typeof value === 'function');
export const anyObject: Shape = shape(
  'an object',
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);
export const positive: Shape = shape(
  'a number above 0',
  (value) => Number.isFinite(value) && (value as number) > 0,
);
export const notNegative: Shape = shape(
  'a number, 0 or more',
  (value) => Number.isFinite(value) && (value as number) >= 0,
);

/** A name that a bus log's header can hold. */
export const oneWord: Shape = shape(
  'one word, with no space or #',
  (value) => typeof value === 'string' && /^[^\s#\p{C}]{1,64}$/u.test(value),
);

/** A whole number within limits. */
export function whole(min: number, max: number): Shape {
  return shape(
    `a whole number from ${min} to ${max}`,
    (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
  );
}

/** One of a few texts. */
export function oneOf(...allowed: readonly string[]): Shape {
  return shape(allowed.map(quote).join(' or '), (value) => allowed.includes(value as string));
}

/** A key that may be left out. */
export function optional(inner: Shape): Shape {
  return (value, key) => (value === undefined ? undefined : inner(value, key));
}

/** A list whose items have one shape. */
export function listOf(item: Shape, { min = 0, max = Infinity } = {}): Shape {
  const wanted = min === max ? `a list of ${min}` : min > 0 ? `a list of ${min} or more` : 'a list';
  const list = shape(
    wanted,
    (value) => Array.isArray(value) && value.length >= min && value.length <= max,
  );
  return (value, key) => {
    list(value, key);
    for (const [at, each] of (value as unknown[]).entries()) item(each, `${key}[${at}]`);
  };
}

/** An object that has these keys, and may have others. */
export function withKeys(keys: Readonly<Record<string, Shape>>): Shape {
  return (value, key) => {
    anyObject(value, key);
    for (const [name, inner] of Object.entries(keys))
      inner((value as Record<string, unknown>)[name], keyWithin(key, name));
  };
}

/** An object that has these keys and no other, as another is most likely a misspelling. */
export function onlyKeys(keys: Readonly<Record<string, Shape>>): Shape {
  const known = withKeys(keys);
  return (value, key) => {
    anyObject(value, key);
    const unknown = Object.keys(value as object).find((name) => !Object.hasOwn(keys, name));
    if (unknown !== undefined) {
      const names = Object.keys(keys).join(', ');
      throw faultAt(key || 'it', `has the unknown key ${quote(unknown)}; the keys are ${names}`);
    }
    known(value, key);
  };
}

/** An object whose every value has one shape. */
export function valuesOf(inner: Shape): Shape {
  return (value, key) => {
    anyObject(value, key);
    for (const [name, each] of Object.entries(value as object)) inner(each, keyWithin(key, name));
  };
}

function keyWithin(outer: string, name: string): string {
  return outer === '' ? name : `${outer}.${name}`;
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : quote(value);
}
