// For the apps, which check this source under their own settings.
/// <reference lib="dom" />
/// <reference types="node" />
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- it cannot be imported
/// <reference path="text-imports.d.ts" />
export { MICROPYTHON_BOARD } from './board.js';
export type { MicroPythonInput } from './inputs.js';
export type { MicroPythonEnd } from './mcu/job.js';
export { runMicroPython, type MicroPythonOptions, type MicroPythonProgram } from './run.js';
