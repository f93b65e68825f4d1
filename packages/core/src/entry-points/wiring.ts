// @oledkit/core/wiring: which line is which, for those who write a host or read a capture.
export type {
  BoardPin,
  HostBoard,
  HostListener,
  I2cPort,
  PinLevel,
  SpiPort,
} from '../wiring/host.js';
