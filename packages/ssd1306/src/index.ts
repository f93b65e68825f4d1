export {
  createEmulator,
  createI2cTransport,
  createSpiTransport,
  definePanel,
  OledError,
  openDisplay,
} from '@oledkit/core';
export type {
  BusEvent,
  Command,
  Diagnostic,
  Display,
  DisplayOptions,
  DisplaySettings,
  Emulator,
  EmulatorOptions,
  Frame,
  FrameReport,
  I2cTransportOptions,
  Panel,
  Picture,
  SpiTransportOptions,
  Transport,
} from '@oledkit/core';
export { ssd1306 } from './chip.js';
