// Runs micropython.wasm on imports of our own instead of the JavaScript that comes with it. That
// gives a script the whole of its host through `import js`, and has no way into a running loop.
import {
  bridgeImports,
  exceptionAt,
  VALUE_BYTES,
  writeModule,
  type HostFunctions,
} from './bridge.js';
import { Collector } from './collector.js';
import { cString, Memory } from './memory.js';

/** What the interpreter is connected to. */
export interface Environment {
  /** The module `_host`. */
  readonly functions: HostFunctions;
  /** The C library's imports. */
  readonly system: (getMemory: () => Memory) => WebAssembly.ModuleImports;
  /** Called at each jump of the bytecode, so at least once in each round of any loop. */
  readonly onBranch: () => void;
}

interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  emscripten_stack_init(): void;
  emscripten_stack_get_current(): number;
  _emscripten_stack_restore(pointer: number): void;
  setThrew(threw: number, value: number): void;
  malloc(size: number): number;
  mp_js_init(stackWords: number, heapBytes: number): void;
  mp_js_register_js_module(name: number, value: number): void;
  mp_js_do_exec(source: number, length: number, out: number): void;
  mp_sched_keyboard_interrupt(): void;
  proxy_c_init(): void;
  proxy_c_to_js_call(handle: number, count: number, args: number, out: number): void;
}

type Callee = (a: number, b: number, c: number, d: number, e: number) => number;

const PYTHON_STACK_WORDS = 0x4000;
/** The heap grows by doubling. From this size, its last step just fits under the cap. */
const FIRST_HEAP_BYTES = 3.75 * 2 ** 20;
/** What the C library's longjmp throws. */
const LONGJMP = Symbol('longjmp');

/** One MicroPython, from power-on. A host function stops it for good by throwing. */
export class Interpreter {
  readonly memory: Memory;
  readonly #exports: Exports;
  readonly #collector: Collector;
  readonly #onBranch: () => void;
  readonly #callees: Callee[] = [];
  readonly #out: number;
  /**
   * Where mp_handle_pending is in the function table. The VM calls it at each jump for as long as
   * a callback is scheduled. python/_probe.py schedules one, and we hold those calls back.
   */
  #handlePending = -1;
  /** While that place is being looked for: the procedures that have been called and not returned. */
  #openCalls: number[] | undefined = [];
  #isInterrupted = false;

  constructor(module: WebAssembly.Module, { functions, system, onBranch }: Environment) {
    this.#onBranch = onBranch;
    const getMemory = (): Memory => this.memory;
    const imports = this.#imports(module, {
      ...system(getMemory),
      ...bridgeImports(getMemory, { ...functions, ...this.#probes() }),
    });
    const instance = new WebAssembly.Instance(module, {
      env: imports,
      wasi_snapshot_preview1: imports,
    });
    const exports = (this.#exports = instance.exports as unknown as Exports);
    this.memory = new Memory(exports.memory);
    exports.emscripten_stack_init();
    exports.__wasm_call_ctors();
    this.#out = exports.malloc(VALUE_BYTES);
    this.#collector = new Collector(this.memory, this.#out, (handle) => this.call(handle));
    exports.mp_js_init(PYTHON_STACK_WORDS, FIRST_HEAP_BYTES);
    exports.proxy_c_init();
    writeModule(this.memory, this.#out);
    exports.mp_js_register_js_module(this.#store(cString('_host')), this.#out);
  }

  /** Runs source code to its end. */
  run(source: string): void {
    const bytes = cString(source);
    this.#exports.mp_js_do_exec(this.#store(bytes), bytes.length - 1, this.#out);
    const exception = exceptionAt(this.memory, this.#out);
    if (exception) throw new WebAssembly.RuntimeError(exception);
  }

  /** Calls a Python function that was passed to a host function. Its result is dropped. */
  call(handle: number): void {
    this.#exports.proxy_c_to_js_call(handle, 0, 0, this.#out);
  }

  /** Raises KeyboardInterrupt, now if this is a branch, and else at the next. */
  interrupt(): void {
    this.#exports.mp_sched_keyboard_interrupt();
    this.#isInterrupted = true;
  }

  #store(bytes: Uint8Array): number {
    const address = this.#exports.malloc(bytes.length);
    this.memory.bytes.set(bytes, address);
    return address;
  }

  /** What python/_probe.py calls, so that no address of this build is written down here. */
  #probes(): HostFunctions {
    return {
      probe_begin: () => void this.#openCalls?.splice(0),
      probe_scheduled: () => {
        this.#handlePending = this.#openCalls?.[0] ?? this.#handlePending;
        this.#openCalls = undefined;
      },
      probe_statics: () => this.#collector.sampleStatics(),
      probe_stack: () => this.#collector.allowThisStack(),
      probe_call: (handle: number) => this.call(handle),
      probe_end: (onCollect: number) => this.#collector.start(onCollect),
    };
  }

  #imports(module: WebAssembly.Module, own: WebAssembly.ModuleImports): WebAssembly.ModuleImports {
    const imports: WebAssembly.ModuleImports = {
      ...own,
      emscripten_resize_heap: (size: number) => this.memory.growTo(size >>> 0),
      _emscripten_throw_longjmp() {
        // eslint-disable-next-line @typescript-eslint/only-throw-error -- an Error's stack is slow
        throw LONGJMP;
      },
      invoke_vi: (index: number, a: number) => this.#invokeProcedure(index, a),
    };
    for (const { name } of WebAssembly.Module.imports(module)) {
      imports[name] ??= name.startsWith('invoke_')
        ? this.#invoke
        : () => {
            throw new WebAssembly.RuntimeError(`it called ${name}, which a board does not have`);
          };
    }
    return imports;
  }

  /** A C function that uses setjmp, as the VM does, makes all its calls through this. */
  readonly #invoke = (index: number, a = 0, b = 0, c = 0, d = 0, e = 0): number => {
    const exports = this.#exports;
    const stackPointer = exports.emscripten_stack_get_current();
    try {
      const callee = (this.#callees[index] ??= exports.__indirect_function_table.get(
        index,
      ) as Callee);
      return callee(a, b, c, d, e);
    } catch (thrown) {
      if (thrown !== LONGJMP) throw thrown;
      exports._emscripten_stack_restore(stackPointer);
      exports.setThrew(1, 0);
      return 0;
    }
  };

  #invokeProcedure(index: number, argument: number): void {
    if (index === this.#handlePending) {
      this.#collector.collectIfDue();
      this.#onBranch();
      if (!this.#isInterrupted) return;
      this.#isInterrupted = false;
    }
    this.#openCalls?.push(index);
    this.#invoke(index, argument);
    this.#openCalls?.pop();
  }
}
