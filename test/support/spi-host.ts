// An SPI host under a logic analyser, written without oledkit's encoder, which can be made faulty.

/** The analyser's channels, by the bit of each in a sample. */
export const LINES = { SCK: 1, MOSI: 2, DC: 4, CS: 8, RES: 16 };
const { SCK, MOSI, DC, CS, RES } = LINES;
/** Four samples to a clock of 4 MHz. */
export const SAMPLE_RATE = 16e6;
const LONGEST_WAIT_NS = 1e6;
const GAP = 6;

/**
 * The samples of some bus events. Each run of words is one transfer.
 * - `select`: CS# is low for each `transfer`, or `always`.
 * - `mode(n)`: the SPI mode of transfer n. In modes 1 and 2 data changes `lag` samples after a rise.
 * - `isSelected(n)`: whether CS# falls for transfer n.
 * - `extraClock`: `first` or `last` in each transfer, or after each `word`.
 * - `dcEarly`: D/C# takes the next transfer's level so many bits before the end of this one.
 * - `between(n)`: another device's bytes, sent before transfer n with CS# high.
 */
export function sampleSpi(events, options = {}) {
  const { select = 'transfer', mode = () => 0, lag = 1, isSelected = () => true } = options;
  const { extraClock, dcEarly = 0, between = () => [], threeWire = false } = options;
  let samples = new Uint8Array(1 << 16);
  let [length, levels] = [0, CS | RES];
  const set = (line, high) => (levels = high ? levels | line : levels & ~line);
  const hold = (count) => {
    if (length + count > samples.length) {
      const grown = new Uint8Array(2 * (length + count));
      grown.set(samples);
      samples = grown;
    }
    for (const end = length + count; length < end;) samples[length++] = levels;
  };
  const shift = (bit, next, spiMode) => {
    set(SCK, false);
    if (spiMode !== 1) set(MOSI, bit);
    hold(2);
    set(SCK, true);
    hold(lag);
    if (spiMode === 1 || spiMode === 2) set(MOSI, spiMode === 1 ? bit : next);
    hold(2 - lag);
  };
  const bitsOf = (words, dc) => {
    const bits = extraClock === 'first' ? [0] : [];
    for (const word of words) {
      if (threeWire) bits.push(dc);
      for (let bit = 7; bit >= 0; bit--) bits.push((word >> bit) & 1);
      if (extraClock === 'word') bits.push(0);
    }
    if (extraClock === 'last') bits.push(0);
    return bits;
  };

  const runs = events.filter((event) => 'words' in event);
  let transfer = 0;
  hold(GAP);
  for (const event of events) {
    if (event.type === 'wait')
      hold((Math.min(event.ns, LONGEST_WAIT_NS) * (SAMPLE_RATE / 1e9)) | 0);
    if (event.type === 'reset') {
      for (const high of [false, true]) {
        set(RES, high);
        hold(160);
      }
    }
    if (!('words' in event)) continue;
    const spiMode = mode(transfer);
    const restsHigh = spiMode >= 2;
    if (select === 'transfer' || transfer === 0) set(SCK, restsHigh);
    const others = between(transfer).flatMap((byte) => bitsOf([byte], 0));
    others.forEach((bit) => shift(bit, bit, 0));
    if (others.length > 0) set(SCK, restsHigh);
    if (!threeWire) set(DC, event.type === 'data');
    hold(2);
    set(CS, !isSelected(transfer));
    hold(2);
    const bits = bitsOf(event.words, Number(event.type === 'data'));
    const nextType = runs[++transfer]?.type ?? event.type;
    bits.forEach((bit, at) => {
      if (dcEarly > 0 && at === Math.max(0, bits.length - dcEarly)) set(DC, nextType === 'data');
      shift(bit, bits[at + 1] ?? bit, spiMode);
    });
    set(SCK, restsHigh);
    hold(2);
    if (select === 'transfer') set(CS, true);
    hold(GAP);
  }
  set(CS, true);
  hold(GAP);
  return samples.subarray(0, length);
}
