// The WebAssembly port collects garbage only between calls from JavaScript, because it cannot see
// the pointers that C functions hold in WebAssembly locals. A script is one call that may never
// end. So we make the port collect in mid-call, when every C function on the stack is one whose
// pointers are on the Python stack too. python/_probe.py shows which those are.
import { OledError } from '@oledkit/core';
import type { Memory } from './memory.js';

/** The branches to wait after a stack that did not allow collecting. Odd, to leave any rhythm. */
const RETRY_BRANCHES = 1009;

/** The WebAssembly functions on the stack, innermost first. */
function functionsOnStack(): string[] {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Infinity;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return stack.match(/wasm-function\[\d+\]/g) ?? [];
}

/** Collects a running script's garbage. */
export class Collector {
  readonly #memory: Memory;
  readonly #staticsEnd: number;
  readonly #callPython: (handle: number) => void;
  readonly #samples: Uint8Array[] = [];
  readonly #safeFunctions = new Set<string>();
  #outermost: string | undefined;
  /** The addresses of `external_call_depth` and `gc_collect_pending` in the port's main.c. */
  #depth = 0;
  #pending = 0;
  #onCollect = 0;
  #branchesToWait = Infinity;

  constructor(memory: Memory, staticsEnd: number, callPython: (handle: number) => void) {
    this.#memory = memory;
    this.#staticsEnd = staticsEnd;
    this.#callPython = callPython;
  }

  /** Copies the C variables: at a depth of 1, then after `gc.collect()`, then at depths 2 and 3. */
  sampleStatics(): void {
    this.#samples.push(this.#memory.bytes.slice(0, this.#staticsEnd));
  }

  /** Takes the functions that are now on the stack to be safe. */
  allowThisStack(): void {
    const functions = functionsOnStack();
    for (const name of functions) this.#safeFunctions.add(name);
    this.#outermost = functions.at(-1);
  }

  /** Ends the probing. The port collects around a call to `onCollect`, a Python function. */
  start(onCollect: number): void {
    this.#depth = this.#findVariable([1, 1, 2, 3]);
    this.#pending = this.#findVariable([0, 1, 1, 1]);
    this.#samples.length = 0;
    this.#onCollect = onCollect;
    this.#branchesToWait = 0;
  }

  /** To be called at a branch. */
  collectIfDue(): void {
    const memory = this.#memory;
    if (memory.bytes[this.#pending] === 0 || this.#branchesToWait-- > 0) return;
    const functions = functionsOnStack();
    const isWhole = functions.length > 0 && functions.at(-1) === this.#outermost;
    if (!isWhole || !functions.every((name) => this.#safeFunctions.has(name))) {
      this.#branchesToWait = RETRY_BRANCHES;
      return;
    }
    const depth = memory.int(this.#depth);
    memory.setInt(this.#depth, 0);
    this.#callPython(this.#onCollect);
    memory.setInt(this.#depth, depth);
  }

  /** The one address that held these values in the samples. */
  #findVariable(values: readonly number[]): number {
    const [first, , , last] = this.#samples;
    const found = [];
    for (let at = 0; at < first.length; at++) {
      if (first[at] === last[at]) continue;
      if (this.#samples.every((sample, index) => sample[at] === values[index])) found.push(at);
    }
    if (found.length === 1) return found[0];
    throw new OledError('unsupported', `this micropython.wasm is not the build that oledkit needs`);
  }
}
