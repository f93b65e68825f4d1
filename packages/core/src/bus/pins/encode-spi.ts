import { OledError } from '../../common/errors.js';
import { PIN } from './levels.js';
import { splitPeriod, type BusWriter, type Pace, type Waveform } from './waveform.js';

/** Draws 4- or 3-wire SPI: SDIN changes as SCLK falls, and the chip samples as it rises. */
export function spiWriter(wave: Waveform, pace: Pace, threeWire: boolean): BusWriter {
  const { clockLow = 0, clockHigh = 0, dataSetup = 0, dataHold = 0 } = pace.timing;
  const { dcSetup = 0, dcHold = 0, csSetup = 0, csHold = 0 } = pace.timing;
  const [low, high] = splitPeriod(
    pace,
    Math.max(clockLow, dataSetup),
    Math.max(clockHigh, dataHold),
  );
  const restsHigh = wave.isHigh(PIN.sclk);
  const bits = threeWire ? 9 : 8;
  let latchedAt = -Infinity;

  function prepare(isData: boolean): void {
    if (!threeWire && wave.isHigh(PIN.dc) !== isData) {
      wave.holdUntil(latchedAt + dcHold);
      wave.set(PIN.dc, isData);
      wave.hold(dcSetup - (bits * (low + high) - high));
    }
    if (wave.isHigh(PIN.cs)) {
      wave.set(PIN.cs, false);
      wave.hold(Math.max(low, csSetup - low));
    }
  }

  function shift(word: number): void {
    for (let bit = bits - 1; bit >= 0; bit--) {
      wave.set(PIN.sclk, false);
      wave.set(PIN.sdin, ((word >> bit) & 1) === 1);
      wave.hold(low);
      wave.set(PIN.sclk, true);
      latchedAt = wave.timeNs;
      wave.hold(high);
    }
    wave.set(PIN.sclk, restsHigh);
  }

  return {
    write(isData, words, wordNs) {
      prepare(isData);
      const start = wave.timeNs;
      for (let index = 0; index < words.length; index++) {
        wave.holdUntil(start + Math.floor((index + 1) * wordNs) - bits * (low + high));
        shift((isData ? 0x100 : 0) | (words[index] & 0xff));
      }
    },
    read() {
      throw new OledError('unsupported', 'SPI cannot carry a read: these chips only listen on it');
    },
    deselect() {
      if (wave.isHigh(PIN.cs)) return;
      wave.holdUntil(latchedAt + Math.max(csHold, low + high));
      wave.set(PIN.cs, true);
      wave.hold(low + high);
    },
  };
}
