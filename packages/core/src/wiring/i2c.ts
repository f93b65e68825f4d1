import { I2C_ADDRESSES } from '../bus/buses.js';
import type { Candidates } from './candidates.js';
import type { Line } from './line.js';
import type { PinMap } from './pin-map.js';
import { serialClocks } from './spi.js';

const JUDGED_FALLS = 1024;
const MOST_DATA_LINES = 3;
/** An address and one byte. */
const WRITE_CYCLES = 18;

/** A START, the number of the clock edge that follows it, and whether it calls a display. */
interface Start {
  readonly time: number;
  readonly rise: number;
  readonly isDisplay: boolean;
}

/** Every plausible way to read a recording as I²C. */
export function* i2cMaps(candidates: Candidates): Generator<PinMap> {
  const supplies = { res: candidates.labelled('res'), vcc: candidates.labelled('vcc') };
  // A design has too many lines that fall while another is high.
  const least = candidates.labels.isDesign ? 1 : 0;
  for (const scl of serialClocks(candidates, 'scl')) {
    const meritOf = (sda: Line): number | undefined => {
      const share = sda.edges > 1 ? displayCallShare(scl, sda) : -1;
      return Math.ceil(share) >= least ? share : undefined;
    };
    const data =
      candidates.settled('sda') ?? candidates.best('sda', MOST_DATA_LINES, meritOf, { clock: scl });
    for (const sda of data) yield { bus: 'i2c', lines: { scl, sda, ...supplies }, likelihood: 0 };
  }
}

/** When the first write with bytes for a display begins. A sensor or a scan may come before it. */
export function firstDisplayWrite(scl: Line, sda: Line): number | undefined {
  let call: Start | undefined;
  for (const start of startsOf(scl, sda)) {
    if (call && start.rise - call.rise >= WRITE_CYCLES) break;
    call = start.isDisplay ? start : undefined;
  }
  return call?.time;
}

/** The share of the first STARTs that a display's address follows. */
function displayCallShare(scl: Line, sda: Line): number {
  let [starts, calls] = [0, 0];
  for (const { isDisplay } of startsOf(scl, sda)) {
    starts++;
    if (isDisplay) calls++;
    // A scan of the bus reaches a display within 128 calls.
    if (starts === 128 && calls === 0) break;
  }
  return calls / Math.max(1, starts);
}

function* startsOf(scl: Line, sda: Line): Generator<Start> {
  const falls = Math.min(sda.edges, 2 * JUDGED_FALLS);
  for (let fall = Number(!sda.startsHigh); fall < falls; fall += 2) {
    const time = sda.timeOf(fall);
    if (!scl.isHighAt(time)) continue;
    const rise = scl.risesBy(time);
    let address = 0;
    for (let bit = 0; bit < 7; bit++)
      address = (address << 1) | Number(sda.isHighAt(scl.timeOfRise(rise + bit)));
    yield { time, rise, isDisplay: I2C_ADDRESSES.includes(address) };
  }
}
