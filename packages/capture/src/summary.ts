import { formatDuration, formatFrequency, printable } from '@oledkit/core/text';
import { formatRanking } from './choose-chip.js';
import type { Traffic } from './traffic.js';
import type { Capture, CaptureFormat, PinChoice } from './types.js';

const FORMAT_NAMES: Record<Exclude<CaptureFormat, 'buslog'>, string> = {
  sigrok: 'a sigrok session',
  vcd: 'a VCD',
  'sigrok-csv': 'a sigrok CSV',
  'digital-csv': 'a table of levels',
  'saleae-i2c': 'a Saleae I²C export',
  'saleae-spi': 'a Saleae SPI export',
};
const REASONS: Record<PinChoice['by'], string> = {
  option: 'as given',
  name: 'by name',
  behaviour: 'by behaviour',
};
const LONGEST_NAME = 60;

/** Says how a file was read and what was chosen for the user, in lines that are safe to print. */
export function summarise(
  traffic: Traffic,
  { chipBy, ranking }: Pick<Capture, 'chipBy' | 'ranking'>,
): string[] {
  const { format, pins = [], remarks = [] } = traffic;
  const lines = format === 'buslog' ? [] : [`Read as ${FORMAT_NAMES[format]}${timingOf(traffic)}.`];
  for (const [by, reason] of Object.entries(REASONS)) {
    const pairs = pairsOf(pins.filter((pin) => pin.by === by));
    if (pairs.length > 0) lines.push(`Pins ${reason}: ${pairs.join(', ')}.`);
  }
  if (ranking.length > 0 && chipBy) lines.push(`Chip by its commands: ${formatRanking(ranking)}.`);
  else if (chipBy === 'traffic') lines.push('The chip is a guess, as a fault of the bus hides it.');
  const [best] = ranking;
  const twins = ranking.filter(({ yields, fit }) => yields && fit >= best.fit);
  for (const { chip } of chipBy ? twins : [])
    lines.push(`These commands suit the ${chip.name} just as well: name it, if that is the chip.`);
  return [...lines, ...remarks].map(printable);
}

function timingOf({ sampleRate, resolutionNs, hasAssumedTimes }: Traffic): string {
  if (hasAssumedTimes) return ' without real times';
  if (resolutionNs === undefined) return ', which cannot show pin timing';
  if (resolutionNs === 0) return ' with exact times';
  const step = `shows timing to ${formatDuration(resolutionNs)}`;
  return sampleRate ? ` at ${formatFrequency(sampleRate)}, which ${step}` : `, which ${step}`;
}

/** As the `pins` option takes them, with a parallel bus's data lines as one. */
export function pairsOf(pins: readonly PinChoice[]): string[] {
  const nameOf = ({ channel }: PinChoice): string => channel.slice(-LONGEST_NAME);
  const data = pins.filter(({ pin }) => /^d\d/.test(pin));
  const others = pins.filter((pin) => !data.includes(pin)).map((it) => `${it.pin}=${nameOf(it)}`);
  if (data.length === 0) return others;
  return [`data=${nameOf(data[0])}..${nameOf(data[data.length - 1])}`, ...others];
}
