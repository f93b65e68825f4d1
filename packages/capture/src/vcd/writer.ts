import { BUSES, OledError, type Bus, type BusEvent, type Chip, type Panel } from '@oledkit/core';
import { createPinEncoder, isBus, isSpi, PIN, ratedClock, wordWidth } from '@oledkit/core/bus';
import { quote } from '@oledkit/core/text';
import { exceeded, LIMITS } from '../limits.js';
import { wordCount } from '../traffic.js';

/** How to draw traffic as a Value Change Dump. */
export interface VcdOptions {
  /** Takes the file's text, piece by piece. */
  readonly write: (text: string) => void;
  readonly bus: Bus;
  /** The chip whose AC table the waveform keeps. It is named in a comment, for `openCapture`. */
  readonly chip?: Chip;
  /** The panel to name in that comment. */
  readonly panel?: Panel | string;
  /** In Hz. The default is the chip's fastest; without a chip, 400 kHz on I²C and else 1 MHz. */
  readonly clock?: number;
  /** Where commands and data go on I²C. The default is 3Ch. */
  readonly address?: number;
}

/** Writes bus events as the levels of a chip's pins. */
export interface VcdWriter {
  feed(event: BusEvent): void;
  /** Returns the bus to rest and writes what is left. Call it once. */
  end(): void;
}

const PIECE_LENGTH = 1 << 16;
const FIRST_ID = '!'.charCodeAt(0);

/** Starts a VCD that PulseView, GTKWave and `openCapture` read. Its times are whole ns. */
export function createVcdWriter(options: VcdOptions): VcdWriter {
  const { write, bus, chip, address } = options;
  if (!isBus(bus))
    throw new OledError(
      'bad-argument',
      `bus must be one of ${BUSES.join(', ')}, not ${quote(bus)}`,
    );
  const timing = chip?.buses[bus];
  const { clock = timing ? ratedClock(timing) : bus === 'i2c' ? 400e3 : 1e6 } = options;
  const wires = wiresOf(bus).map(([name, mask], at) => ({
    name,
    mask,
    id: String.fromCharCode(FIRST_ID + at),
  }));
  let text = headerOf(options, wires);
  let shown: number | undefined;
  const checkLimit = createVcdLimit();

  const onChange = (timeNs: number, levels: number): void => {
    const changed = shown === undefined ? -1 : shown ^ levels;
    shown = levels;
    text += `#${timeNs}`;
    for (const { mask, id } of wires) if (changed & mask) text += ` ${levels & mask ? 1 : 0}${id}`;
    text += '\n';
    if (text.length < PIECE_LENGTH) return;
    write(text);
    text = '';
  };
  const encoder = createPinEncoder({ bus, clock, timing, address, onChange });

  return {
    feed(event) {
      checkLimit(event);
      encoder.write(event);
    },
    end() {
      // Without one more time, sigrok loses the last change.
      const endNs = encoder.end();
      write(`${text}#${endNs}\n`);
    },
  };
}

/** Makes a function that counts the words of each event, and throws once a VCD cannot hold them. */
export function createVcdLimit(): (event: BusEvent) => void {
  let words = 0;
  return (event) => {
    words += wordCount(event);
    if (words > LIMITS.vcdWords)
      throw exceeded(`a VCD holds at most ${LIMITS.vcdWords} words; write a bus log`, event.line);
  };
}

function wiresOf(bus: Bus): [name: string, mask: number][] {
  const { sclk, sdin, scl, sda, dc, cs, res, vcc, wr, rd, e, rw } = PIN;
  const supplies = { RES: res, VCC_EN: vcc };
  if (bus === 'i2c') return Object.entries({ SCL: scl, SDA: sda, ...supplies });
  const select = bus === 'spi3' ? { CS: cs } : { DC: dc, CS: cs };
  if (isSpi(bus)) return Object.entries({ CLK: sclk, MOSI: sdin, ...select, ...supplies });
  const data = Array.from({ length: wordWidth(bus) }, (_, bit): [string, number] => [
    `D${bit}`,
    1 << bit,
  ]);
  const strobes = bus.startsWith('6800') ? { E: e, RW: rw } : { WR: wr, RD: rd };
  return [...data, ...Object.entries({ ...strobes, ...select, ...supplies })];
}

function headerOf(
  { bus, chip, panel }: VcdOptions,
  wires: readonly { name: string; id: string }[],
): string {
  const facts = Object.entries({
    chip: chip?.name,
    panel: typeof panel === 'object' ? panel.name : panel,
    bus,
  })
    .filter(([, value]) => value !== undefined && /^[\w.-]+$/.test(value))
    .map(([key, value]) => `${key}=${value}`);
  return [
    '$version oledkit $end',
    `$comment oledkit ${facts.join(' ')} $end`,
    '$timescale 1 ns $end',
    '$scope module oled $end',
    ...wires.map(({ name, id }) => `$var wire 1 ${id} ${name} $end`),
    '$upscope $end',
    '$enddefinitions $end\n',
  ].join('\n');
}
