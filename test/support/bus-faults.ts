// Every fault of the bus, as something to do to sound traffic.
import { createEmulator, openDisplay, tapTransport } from '@oledkit/core';
import { frameOf, painted, speckle, WHITE } from './frames.js';
import { LINES, sampleSpi } from './spi-host.js';

/** What the driver sends to set a chip up and to change two patches, and the picture that it gives. */
export async function soundTraffic(chip, bus) {
  const emulator = createEmulator(chip, { bus });
  const events = [];
  const keep = (event) =>
    events.push(event.words ? { ...event, words: event.words.slice() } : event);
  const display = await openDisplay(chip, tapTransport(emulator.transport, keep));
  const first = painted(frameOf(display), [8, 8, 40, 16], speckle);
  await display.show(first);
  await display.show(painted(first, [16, 32, 40, 16], (x, y) => (x % 5 ? speckle(x, y) : WHITE)));
  return { events, picture: emulator.picture({ view: 'levels' }) };
}

const isRun = (event) => 'words' in event;
const isWrite = (event) => event.type === 'i2c';
const onRuns = (change) => (events) =>
  events.map((event) => (isRun(event) ? { ...event, ...change(event) } : event));
const reverse = (byte) => parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);
const countData = (events) =>
  events.reduce((sum, { type, words }) => sum + (type === 'data' ? words.length : 0), 0);

/** The writes of pixels that are longer than `length`, each replaced by those that `change` gives. */
const onLongWrites = (length, change) => (events) =>
  events.flatMap((event) =>
    isWrite(event) && event.bytes[0] === 0x40 && event.bytes.length > length
      ? change(event.bytes).map((bytes) => ({ ...event, bytes }))
      : event,
  );
const hasLongWrite = (length) => (events) =>
  events.some((event) => isWrite(event) && event.bytes[0] === 0x40 && event.bytes.length > length);
const split = (size) => (bytes) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );

/** The number of the first transfer after the set-up and the first pixels or drawing. */
function laterTransfer(events) {
  const runs = events.filter(isRun);
  const half = runs.length >> 1;
  const next = runs.findIndex(({ type }, at) => at >= half && type === 'command');
  return next < 0 ? runs.findLastIndex(({ type }) => type === 'command') : next;
}

const host = (options) => (events, style) => sampleSpi(events, { ...style, ...options(events) });
const wires = (change) => (events, style) => sampleSpi(events, style).map(change);

function swaps() {
  const pairs = Object.keys(LINES).flatMap((a, at, all) => all.slice(at + 1).map((b) => [a, b]));
  return pairs.map(([a, b]) => ({
    name: `${a} and ${b} exchanged`,
    code: 'swapped-lines',
    buses: [a, b].includes('DC') ? ['spi4'] : SPI,
    // With D/C# low throughout, its place and that of CS# give the same words.
    canShow: (events) => a + b !== 'DCCS' || countData(events) > 0,
    levels: wires((sample) =>
      !(sample & LINES[a]) === !(sample & LINES[b]) ? sample : sample ^ LINES[a] ^ LINES[b],
    ),
  }));
}

const SPI = ['spi4', 'spi3'];
const NOT_I2C = [...SPI, '8080-8'];

/**
 * Each has `log`, which changes events, or `levels`, which gives an analyser's samples of them.
 * `isLossy` marks one that no reading can undo, and `canShow` the traffic that it changes.
 */
export const BUS_FAULTS = [
  {
    name: 'D/C# inverted',
    code: 'inverted-line',
    buses: NOT_I2C,
    log: onRuns(({ type }) => ({ type: type === 'data' ? 'command' : 'data' })),
  },
  {
    name: 'CS# inverted',
    code: 'inverted-line',
    buses: SPI,
    levels: wires((sample) => sample ^ LINES.CS),
  },
  ...swaps(),
  {
    name: 'lowest bit first',
    code: 'bit-order',
    buses: NOT_I2C,
    log: onRuns(({ words }) => ({ words: words.map(reverse) })),
  },
  { name: 'mode 1', code: 'spi-mode', buses: SPI, levels: host(() => ({ mode: () => 1 })) },
  {
    name: 'mode 2',
    code: 'spi-mode',
    buses: SPI,
    levels: host(() => ({ mode: () => 2, lag: 0 })),
  },
  {
    name: 'mode 1 from half way',
    code: 'spi-mode',
    buses: SPI,
    levels: host((events) => {
      const from = laterTransfer(events);
      return { mode: (transfer) => (transfer < from ? 0 : 1) };
    }),
  },
  {
    name: '16-bit frames',
    code: 'word-size',
    buses: ['spi4'],
    log: onRuns(({ words }) => ({
      words: Uint8Array.from([...words].flatMap((byte) => [0, byte])),
    })),
  },
  ...['first', 'last', 'word'].map((extraClock) => ({
    name: `a clock too many (${extraClock})`,
    code: 'word-size',
    // Hosts with 8-bit ports pad the last 9-bit word of a transfer on purpose.
    buses: extraClock === 'last' ? ['spi4'] : SPI,
    levels: host(() => ({ extraClock })),
  })),
  ...[
    ['D/C# stuck low', () => ({ type: 'command' })],
    ['D/C# stuck high', () => ({ type: 'data' })],
  ].map(([name, change]) => ({
    name,
    code: 'stuck-line',
    buses: NOT_I2C,
    isLossy: true,
    // Drawing commands alone are sound when low, and merely inverted when high.
    canShow: (events) => countData(events) >= 200,
    log: onRuns(change),
  })),
  {
    name: 'SDIN stuck low',
    code: 'stuck-line',
    buses: SPI,
    isLossy: true,
    levels: wires((sample) => sample & ~LINES.MOSI),
  },
  {
    name: 'SDIN stuck high',
    code: 'stuck-line',
    buses: SPI,
    isLossy: true,
    levels: wires((sample) => sample | LINES.MOSI),
  },
  ...[5, 16].map((dcEarly) => ({
    name: `D/C# ${dcEarly} bits early`,
    code: 'dc-timing',
    buses: ['spi4'],
    canShow: (events) => countData(events) > 0,
    levels: host(() => ({ dcEarly })),
  })),
  {
    name: 'CS# never low',
    code: 'not-selected',
    buses: SPI,
    levels: host(() => ({ isSelected: () => false })),
  },
  {
    name: 'CS# high from half way',
    code: 'not-selected',
    buses: SPI,
    levels: host((events) => {
      const from = laterTransfer(events);
      return { isSelected: (transfer) => transfer < from };
    }),
  },
  {
    name: 'RES# never pulsed',
    code: 'no-reset',
    buses: SPI,
    isLossy: true,
    levels: wires((sample) => sample | LINES.RES),
  },
  {
    name: 'Co set before a run',
    code: 'bad-control-byte',
    buses: ['i2c'],
    canShow: hasLongWrite(2),
    log: onLongWrites(2, (bytes) => [Uint8Array.of(0xc0, ...bytes.subarray(1))]),
  },
  ...[0x00, 0x40].map((control) => ({
    name: `every control byte ${control.toString(16).padStart(2, '0')}h`,
    code: 'bad-control-byte',
    buses: ['i2c'],
    isLossy: true,
    canShow: hasLongWrite(8),
    log: (events) =>
      events.map((event) =>
        isWrite(event)
          ? { ...event, bytes: event.bytes.map((byte, at) => (at ? byte : control)) }
          : event,
      ),
  })),
  {
    name: 'writes split',
    code: 'bad-control-byte',
    buses: ['i2c'],
    canShow: hasLongWrite(32),
    log: onLongWrites(32, split(32)),
  },
  {
    name: 'writes cut',
    code: 'cut-write',
    buses: ['i2c'],
    isLossy: true,
    canShow: hasLongWrite(32),
    log: onLongWrites(32, (bytes) => [bytes.subarray(0, 32)]),
  },
];
