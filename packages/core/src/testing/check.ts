import { OledError, type ErrorCode } from '../common/errors.js';

/** One test of a shared suite. With most runners: `it(check.name, check.run)`. */
export interface Check {
  readonly name: string;
  /** Rejects, saying what was wrong, if the check fails. */
  readonly run: () => Promise<void>;
}

/** Fails a check unless the condition holds. */
export function assert(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Error(message);
}

/** Fails a check unless two values are the same. */
export function assertEqual<T>(actual: T, expected: T, what: string): void {
  assert(actual === expected, `${what}: expected ${String(expected)}, got ${String(actual)}`);
}

/** Fails a check at the first place where two lists differ. */
export function assertSameItems<T>(
  actual: ArrayLike<T>,
  expected: ArrayLike<T>,
  what: string,
): void {
  const length = Math.max(actual.length, expected.length);
  for (let index = 0; index < length; index++) {
    if (actual[index] === expected[index]) continue;
    const shown = (items: ArrayLike<T>): string => String(items[index] ?? 'nothing');
    throw new Error(`${what}, item ${index}: expected ${shown(expected)}, got ${shown(actual)}`);
  }
}

/** Fails a check unless a promise rejects with a one-line `OledError` that has one of the codes. */
export async function assertRejects(
  promise: Promise<unknown>,
  codes: readonly ErrorCode[],
  what: string,
): Promise<void> {
  const expected = `${what}: expected an OledError (${codes.join(', ')})`;
  try {
    await promise;
  } catch (error) {
    assert(error instanceof OledError, `${expected}, got ${String(error)}`);
    assert(codes.includes(error.code), `${expected}, got ${error.code}`);
    assert(/^.+$/.test(error.message), `${what}: the error's message is not one line`);
    return;
  }
  throw new Error(`${expected}, but it succeeded`);
}

/** Checks by name. */
export type Checks = Record<string, () => void | Promise<void>>;

/** Whole numbers below a limit, the same for each seed on every run. */
export function seededRandom(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}
