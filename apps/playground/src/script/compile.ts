import { printableLines } from '../format.js';
import type { ScriptFailure } from './protocol.js';

type Scope = Readonly<Record<string, unknown>>;
type Script = (...values: unknown[]) => Promise<void>;

const SOURCE_NAME = 'playground-script.js';
const LONGEST_MESSAGE = 500;
const AsyncFunction = async function () {}.constructor as new (...parts: string[]) => Script;

/** An error's line, where its own stack cannot tell. */
const knownLines = new WeakMap<object, number>();

/** Runs a script with some names in scope. It may use `await`, and may declare those names anew. */
export function evaluate(text: string, scope: Scope): Promise<void> {
  return compile(text, Object.keys(scope))(...Object.values(scope));
}

/** Blames the script's line that is running now if a promise rejects, however much later. */
export function blameCaller<T>(promise: Promise<T>): Promise<T> {
  const caller = new Error();
  return promise.catch((error: unknown) => {
    const line = lineInStack(caller);
    if (error instanceof Error && line !== undefined) knownLines.set(error, line);
    throw error;
  });
}

/** Words what a script threw, and finds its line. */
export function failureOf(thrown: unknown): ScriptFailure {
  const isError = thrown instanceof Error;
  const text = isError ? `${thrown.name}: ${thrown.message}` : `Thrown: ${describeValue(thrown)}`;
  return {
    message: printableLines(text.slice(0, LONGEST_MESSAGE)),
    line: isError ? (knownLines.get(thrown) ?? lineInStack(thrown)) : undefined,
  };
}

/** A value as a console shows it. */
export function describeValue(value: unknown): string {
  if (typeof value !== 'object' || value === null || value instanceof Error) return String(value);
  const shorten = (_: string, each: unknown): unknown => {
    if (ArrayBuffer.isView(each)) return `${each.constructor.name} of ${each.byteLength} bytes`;
    return each instanceof Map || each instanceof Set ? [...each] : each;
  };
  try {
    return JSON.stringify(value, shorten);
  } catch {
    return Object.prototype.toString.call(value);
  }
}

function compile(text: string, names: readonly string[]): Script {
  return new AsyncFunction(...names, `'use strict'; {${text}\n}\n//# sourceURL=${SOURCE_NAME}`);
}

function lineInStack({ stack = '' }: Error): number | undefined {
  const [, digits] = new RegExp(`${SOURCE_NAME}:(\\d+)`).exec(stack) ?? [];
  // The language puts two lines of its own before the body of a function that is made from text.
  return digits ? Number(digits) - 2 : undefined;
}
