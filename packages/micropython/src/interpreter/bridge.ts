// The JavaScript side of the port's foreign function interface (ports/webassembly/proxy_c.c), cut
// down to one module of functions. A value crosses as three words: its kind, then its content.
import type { Memory } from './memory.js';

/** What Python may call. Arguments are numbers, booleans, strings, or the handles of functions. */
export type HostFunctions = Readonly<
  Record<string, (...args: never[]) => number | boolean | undefined | void>
>;

/** The size of a value. */
export const VALUE_BYTES = 12;

const FROM_PYTHON = { exception: -1, none: 1, float: 4, string: 5 };
const TO_PYTHON = { none: 1, boolean: 2, integer: 3, float: 4, object: 7 };
/** The port keeps two references for `globalThis` and `undefined`. Neither has attributes here. */
const MODULE_REFERENCE = 2;

/** Writes the value that stands for the module of host functions. */
export function writeModule(memory: Memory, address: number): void {
  memory.setInt(address, TO_PYTHON.object);
  memory.setInt(address + 4, MODULE_REFERENCE);
}

/** The text of the exception that a call into Python gave, if it gave one. */
export function exceptionAt(memory: Memory, address: number): string | undefined {
  if (memory.int(address) !== FROM_PYTHON.exception) return undefined;
  return memory.text(memory.int(address + 8), memory.int(address + 4));
}

/** The imports through which Python looks functions up and calls them. */
export function bridgeImports(
  getMemory: () => Memory,
  functions: HostFunctions,
): WebAssembly.ModuleImports {
  const names = Object.keys(functions);
  const targets = Object.values(functions) as ((...args: unknown[]) => unknown)[];
  const firstReference = MODULE_REFERENCE + 1;

  function read(address: number): unknown {
    const memory = getMemory();
    const kind = memory.int(address);
    if (kind === FROM_PYTHON.none) return undefined;
    if (kind === FROM_PYTHON.float) return memory.view.getFloat64(address + 4, true);
    const word = memory.int(address + 4);
    return kind === FROM_PYTHON.string ? memory.text(memory.int(address + 8), word) : word;
  }

  function call(reference: number, out: number, args: unknown[]): void {
    const result = targets[reference - firstReference](...args);
    const memory = getMemory();
    if (result === undefined) return memory.setInt(out, TO_PYTHON.none);
    const number = Number(result);
    if (number === (number | 0)) {
      memory.setInt(out, typeof result === 'boolean' ? TO_PYTHON.boolean : TO_PYTHON.integer);
      memory.setInt(out + 4, number);
    } else {
      memory.setInt(out, TO_PYTHON.float);
      memory.view.setFloat64(out + 4, number, true);
    }
  }

  return {
    lookup_attr(reference: number, name: number, out: number) {
      const memory = getMemory();
      const index = reference === MODULE_REFERENCE ? names.indexOf(memory.text(name)) : -1;
      if (index < 0) return 0;
      memory.setInt(out, TO_PYTHON.object);
      memory.setInt(out + 4, firstReference + index);
      return 1;
    },
    call0: (target: number, out: number) => call(target, out, []),
    call1: (target: number, _isMethod: number, a: number, out: number) =>
      call(target, out, [read(a)]),
    call2: (target: number, _isMethod: number, a: number, b: number, out: number) =>
      call(target, out, [read(a), read(b)]),
    calln(target: number, _isMethod: number, count: number, values: number, out: number) {
      const args = [];
      for (let at = 0; at < count; at++) args.push(read(values + at * VALUE_BYTES));
      call(target, out, args);
    },
    js_check_existing: () => -1,
    proxy_js_free_obj: () => {},
  };
}
