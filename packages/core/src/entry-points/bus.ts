// @oledkit/core/bus: framing and pin levels, for those who write a transport or read a capture.
export {
  cyclesPerWord,
  I2C_ADDRESSES,
  isBus,
  isParallel,
  isSpi,
  wordWidth,
  type WordWidth,
} from '../bus/buses.js';
export { frameI2c, unframeI2c } from '../bus/i2c.js';
export { planSpi, type SpiPiece } from '../bus/spi-plan.js';
export { packSpi3 } from '../bus/spi3.js';
export { simplifySteps, type Pause } from '../bus/steps.js';
export { ratedClock, type BusTiming } from '../bus/timing.js';
export {
  createPinDecoder,
  type PinDecoder,
  type PinDecoderOptions,
  type WiredPins,
} from '../bus/pins/decoder.js';
export {
  createPinEncoder,
  encodePins,
  type PinEncoder,
  type PinEncoderOptions,
} from '../bus/pins/encoder.js';
export { PIN, type PinChange, type ReadAnswer } from '../bus/pins/levels.js';
export {
  createSerialReader,
  type SerialReader,
  type SerialReaderOptions,
} from '../bus/serial-output/reader.js';
