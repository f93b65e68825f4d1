export type { UnoSettings } from './board.js';
export { parseHex } from './files/hex.js';
export { parseFirmware } from './files/parse.js';
export type { Firmware } from './firmware.js';
export type { UnoInput } from './inputs.js';
export { createUno, type Uno, type UnoOptions } from './uno.js';
export { findWiring, type FindWiringOptions } from './wiring/find.js';
export type { Wiring } from './wiring/wiring.js';
