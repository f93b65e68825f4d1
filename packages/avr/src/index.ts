export type { UnoSettings } from './board.js';
export { parseHex } from './files/hex.js';
export { parseFirmware } from './files/parse.js';
export type { Firmware } from './firmware.js';
export type { UnoInput } from './inputs.js';
export { findWiring, type FindWiringOptions, type Wiring } from './find-wiring.js';
export { UNO_BOARD } from './pins.js';
export { createUno, startUno, type Uno, type UnoHostOptions, type UnoOptions } from './uno.js';
