// @oledkit/core/wiring: which line is which, for those who write a host or read a capture.
export { attachDisplay, type AttachedDisplay, type AttachOptions } from '../wiring/board/attach.js';
export type { FoundDisplay } from '../wiring/board/found.js';
export type { DisplayOutput } from '../wiring/board/wired-display.js';
export {
  createPinFinder,
  type FoundPin,
  type PinFinder,
  type PinFinderOptions,
  type PinReading,
  type PinSearch,
} from '../wiring/finder.js';
export { parsePins, type PinsOption } from '../wiring/given-pins.js';
export type {
  BoardPin,
  HostBoard,
  HostListener,
  I2cPort,
  PinLevel,
  SpiPort,
} from '../wiring/host.js';
export type { LineName, PinName } from '../wiring/names.js';
export type { BusFault } from '../diagnostics/bus/fault.js';
export {
  createWatchingDecoder,
  type BatchDecoder,
  type WatchingDecoderOptions,
} from '../diagnostics/bus/watching-decoder.js';
export { findWordFault } from '../diagnostics/bus/word-faults.js';
