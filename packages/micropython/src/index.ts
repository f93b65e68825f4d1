export { microPythonBoard } from './board.js';
export type { MicroPythonInput } from './inputs.js';
export type { MicroPythonEnd } from './mcu/job.js';
export { runMicroPython, type MicroPythonOptions, type MicroPythonProgram } from './run.js';
