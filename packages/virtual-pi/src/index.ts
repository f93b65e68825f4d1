export type { PiInput } from './board/inputs.js';
export { PI_BOARD } from './board/pins.js';
export { runOnPi, type PiOptions, type PiRun } from './run.js';
