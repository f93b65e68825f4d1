import { OledError } from '../../common/errors.js';
import { frameI2c } from '../i2c.js';
import { PIN } from './levels.js';
import { splitPeriod, type BusWriter, type Pace, type Waveform } from './waveform.js';

// Fast-mode I²C wants SCL low for 1.3 µs of its 2.5.
const LOW_SHARE = 0.52;

/** A bus writer that also takes whole I²C writes. */
export interface I2cWriter extends BusWriter {
  transfer(address: number, bytes: Uint8Array, wordNs: number): void;
}

/** Draws I²C as the wires show it, with every write acknowledged. */
export function i2cWriter(wave: Waveform, pace: Pace, chipAddress: number): I2cWriter {
  const { clockLow = 0, clockHigh = 0, dataSetup = 0, dataHold = 0 } = pace.timing;
  const { startHold = 0, stopSetup = 0, idle = 0 } = pace.timing;
  const leastLow = Math.max(clockLow, dataHold + dataSetup, pace.periodNs * LOW_SHARE);
  const [low, high] = splitPeriod(pace, leastLow, clockHigh);
  const settle = Math.max(1, Math.min(Math.max(dataHold, low >> 2), low - dataSetup));

  function clock(sda: boolean, highNs = high): void {
    wave.set(PIN.scl, false);
    wave.hold(settle);
    wave.set(PIN.sda, sda);
    wave.hold(low - settle);
    wave.set(PIN.scl, true);
    wave.hold(highNs);
  }

  function byte(value: number, acknowledged: boolean, wordNs: number): void {
    for (let bit = 7; bit >= 0; bit--) clock(((value >> bit) & 1) === 1);
    clock(!acknowledged, Math.max(high, Math.floor(wordNs) - 8 * (low + high) - low));
  }

  function transaction(first: number, bytes: ArrayLike<number>, wordNs: number): void {
    wave.set(PIN.sda, false);
    wave.hold(Math.max(startHold, high));
    byte(first, true, 0);
    for (let index = 0; index < bytes.length; index++) {
      // The host ends a read by leaving its last byte unacknowledged.
      byte(bytes[index], (first & 1) === 0 || index < bytes.length - 1, wordNs);
    }
    clock(false, Math.max(stopSetup, high));
    wave.set(PIN.sda, true);
    wave.hold(Math.max(idle, low));
  }

  return {
    transfer: (address, bytes, wordNs) => transaction(address << 1, bytes, wordNs),
    write(isData, words, wordNs) {
      const [payload] = frameI2c({ type: isData ? 'data' : 'command', words });
      transaction(chipAddress << 1, payload, wordNs);
    },
    read(isRam, answers, wordNs) {
      if (isRam) throw new OledError('unsupported', 'I²C can read the status byte, but not RAM');
      transaction((chipAddress << 1) | 1, answers, wordNs);
    },
    deselect() {},
  };
}
