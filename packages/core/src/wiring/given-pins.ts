import { OledError } from '../common/errors.js';
import { quote } from '../common/format.js';
import { dataBitOf, matchName, type LineName, type PinName } from './names.js';

/**
 * Lines by pin, as an object or as text: `clk=D0,mosi=D1,cs=none`. A pin goes by any of its usual
 * names, and a line by its name or number. `data=D0..D7` names a parallel bus.
 */
export type PinsOption = string | Readonly<Record<string, string | number | null | undefined>>;

/** The channel of each pin that the user named, by index; `null` for a pin that is not wired. */
export type GivenPins = ReadonlyMap<PinName, number | null>;

const LISTED_CHANNELS = 20;
/** Arduino libraries take -1 for a pin that is not wired. */
const NOT_WIRED = /^(none|null|off|nc|-|-1)$/i;

/** The pairs of pin and channel in a `pins` option, as the user spelled them. */
function pinPairs(pins: PinsOption = {}): [pin: string, channel: string][] {
  if (typeof pins !== 'string')
    return Object.entries(pins).flatMap(([pin, channel]) =>
      channel === undefined ? [] : [[pin, String(channel)]],
    );
  // Commas part the pairs, or sigrok's colons, or spaces; but a channel's name may hold any of them.
  const tight = pins
    .split('=')
    .map((part) => part.trim())
    .join('=');
  const pairs = tight
    .split(/[,;:\s](?=[^,;:\s=]+=)/)
    .map((pair) => pair.replace(/[,;\s]{1,9}$/, ''));
  return pairs
    .filter((pair) => pair.trim())
    .map((pair) => {
      const at = pair.indexOf('=');
      if (at < 0) throw refusal(`${quote(pair)} must be a pin and its channel, as in clk=D0`);
      return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
    });
}

/** Reads a `pins` option as pairs of a pin and the name of its line. */
export function parsePins(pins: PinsOption | undefined): [pin: PinName, line: string][] {
  return pinPairs(pins).map(([word, line]) => [pinOf(word), line]);
}

/** The pin that a user's word names. */
function pinOf(word: string): PinName {
  const bit = dataBitOf(word)?.bit;
  if (bit !== undefined && bit < 16) return `d${bit}`;
  if (/^vcc$/i.test(word)) return 'vcc';
  const [best] = matchName(word).sort((a, b) => b.strength - a.strength);
  if (best) return best.pin;
  const pins = 'clk, mosi, dc, cs, res, scl, sda, data, wr, rd, e, rw and vcc';
  throw refusal(`there is no pin ${quote(word)}; the pins are ${pins}`);
}

/** Finds the channels that a `pins` option names. */
export function resolvePins(
  pins: PinsOption | undefined,
  channels: readonly LineName[],
  isBoard = false,
): GivenPins {
  const given = new Map<PinName, number | null>();
  const give = (pin: PinName, channel: number | null): void => {
    if (given.has(pin)) throw refusal(`${pin} is given twice`);
    if (channel !== null && [...given.values()].includes(channel))
      throw refusal(`${quote(channels[channel].name)} is given to two pins`);
    given.set(pin, channel);
  };
  for (const [word, name] of pinPairs(pins)) {
    const bus = /^(d|db|data)$/i.test(word) ? findBus(name, channels) : undefined;
    if (bus) bus.forEach((channel, bit) => give(`d${bit}`, channel));
    else give(pinOf(word), NOT_WIRED.test(name) ? null : findChannel(name, channels, isBoard));
  }
  // On a serial bus D0 is the clock and D1 the data, and modules are labelled either way.
  const synonyms: PinName[][] = given.has('d2')
    ? []
    : [
        ['clk', 'scl', 'd0'],
        ['mosi', 'sda', 'd1'],
      ];
  for (const [spi, i2c, data] of synonyms) {
    const channel = given.get(spi) ?? given.get(i2c) ?? given.get(data);
    given.delete(data);
    if (channel !== undefined) given.set(spi, channel).set(i2c, channel);
  }
  return given;
}

/** The names of channels, for a message. */
function listChannels(channels: readonly LineName[]): string {
  const names = channels.slice(0, LISTED_CHANNELS).map(({ name }) => quote(name));
  const more = channels.length - names.length;
  return names.join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The channels of a range such as `D0..D7`, or of a vector. */
function findBus(name: string, channels: readonly LineName[]): number[] | undefined {
  const ends = name.split('..');
  const bits =
    ends.length === 2
      ? range(findChannel(ends[0].trim(), channels), findChannel(ends[1].trim(), channels))
      : range(0, 16)
          .map((bit) => findByName(`${name}[${bit}]`, channels))
          .filter((channel) => channel >= 0);
  if (bits.length === 0) return undefined;
  if ([8, 9, 16].includes(bits.length)) return bits;
  throw refusal(`a parallel bus has 8, 9 or 16 data lines, which ${quote(name)} has not`);
}

function findChannel(name: string, channels: readonly LineName[], isBoard = false): number {
  let channel = findByName(name, channels);
  if (channel < 0 && /^\d+$/.test(name)) {
    // Where channels were left out of the file, the number in a name is not its place.
    const numbered = new RegExp(`^(d|ch|channel|gp|gpio|io)[ _]?0*${Number(name)}$`, 'i');
    channel = channels.findIndex((each) => numbered.test(each.name));
    if (channel < 0 && !isBoard && Number(name) < channels.length) channel = Number(name);
  }
  if (channel >= 0) return channel;
  const kind = isBoard ? 'board pin' : 'channel';
  throw refusal(`there is no ${kind} ${quote(name)}; the ${kind}s are ${listChannels(channels)}`);
}

function findByName(name: string, channels: readonly LineName[]): number {
  const exact = channels.findIndex((channel) => channel.name === name);
  if (exact >= 0) return exact;
  const loose = (text: string): string => `.${text.toLowerCase().replace(/[\s_]/g, '')}`;
  const wanted = loose(name);
  return channels.findIndex(
    ({ name: own, paths = [] }) =>
      loose(own) === wanted || paths.some((path) => loose(path).endsWith(wanted)),
  );
}

function range(first: number, last: number): number[] {
  const step = Math.sign(last - first);
  return Array.from({ length: Math.abs(last - first) + 1 }, (_, index) => first + step * index);
}

function refusal(message: string): OledError {
  return new OledError('bad-argument', `pins: ${message}`);
}
