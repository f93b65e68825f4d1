export type { PiInput } from './board/inputs.js';
export { RASPBERRY_PI } from './board/pins.js';
export { runOnPi, type PiOptions, type PiRun } from './run.js';
