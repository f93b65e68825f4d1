import type { Bus, OledError } from '@oledkit/core';
import { printable, quote } from '@oledkit/core/text';
import type { PinReading, PinSearch } from '@oledkit/core/wiring';
import { badInput } from '../limits.js';
import { pairsOf } from '../summary.js';
import type { PinChoice } from '../types.js';
import type { LevelFile } from './level-file.js';

const LISTED_CHANNELS = 20;

/** A reading's pins, by the names of their channels. */
export function choicesOf({ channels }: LevelFile, { pins }: PinReading): PinChoice[] {
  return pins.map(({ pin, line, by }) => ({ pin, channel: channels[line].name, by }));
}

/** Says why the pins that were found should not be taken on trust, and what else they may be. */
export function doubtPins(file: LevelFile, { found, doubt, better, others }: PinSearch): string[] {
  if (better) {
    const pins = formatPins(file, better);
    const check = file.isDesign ? 'the connections' : 'the probes';
    return [`The traffic makes more sense with the pins ${pins}: check ${check}.`];
  }
  if (!found || !doubt) return [];
  const reason = {
    'poor-fit': `the words fit no chip well (${percent(found)} at best)`,
    'short-set-up': 'they carry so few commands that other signals could by chance',
    'against-names': "the channels that have a pin's name carry no display's traffic",
    'inner-bus': 'a parallel bus in a design may be an inner one, which the display never sees',
  }[doubt];
  const next = others.length > 0 ? ` Next best: ${listReadings(file, others)}.` : '';
  return [`These pins are a guess: ${reason}. If they are wrong, name the pins.${next}`];
}

/** Says why no wiring holds up, and lists the least bad. */
export function refusePins(
  file: LevelFile,
  { known, others }: PinSearch,
  { bus, hasEdges }: { readonly bus: Bus | undefined; readonly hasEdges: boolean },
): OledError {
  const channels = listChannels(file);
  const best = others.length > 0 ? `. The best fits were ${listReadings(file, others)}` : '';
  if (file.isDesign) {
    return badInput(
      `none of the ${file.channels.length} signals carry a display's set-up over ${bus ?? 'any bus'}; check that the ` +
        `simulation runs past the power-on delay, or name the pins, as in clk=sck,mosi=tb.dut.sdo,dc=port[4]${best}`,
    );
  }
  if (!hasEdges)
    return badInput('no channel changes its level; check the probes, their ground and the trigger');
  const isSpiNamed = known.includes('clk') && known.includes('mosi');
  if (isSpiNamed && !known.includes('dc') && (bus ?? 'spi4') === 'spi4') {
    return badInput(
      `this looks like SPI, but none of the channels ${channels} is D/C#, so commands ` +
        'cannot be told from pixels; capture D/C# too, or name its channel, or name the bus if it is spi3 or i2c',
    );
  }
  return badInput(
    `the channels ${channels} do not show the pins of a display's ${bus ?? 'bus'} by name ` +
      `or by behaviour; capture D/C# with the clock and data, and name the pins, as in clk=0,mosi=1,dc=2,cs=3${best}`,
  );
}

/** Says why pins that hold up gave no word. */
export function explainSilence({ pins }: PinReading): string {
  const stuckAt = (name: string): string | undefined =>
    pins.find(({ pin }) => pin === name)?.stuckAt;
  if (['clk', 'scl', 'wr', 'e'].some(stuckAt))
    return 'the clock never moved; check its wire, its probe and the trigger';
  if (stuckAt('res') === 'low')
    return 'RES# stayed low; raise it, or if its probe was loose, give the pin res=none';
  if (stuckAt('cs') === 'high')
    return "CS# stayed high; lower it for each transfer, or if it is another device's, give the pin cs=none";
  return 'check the trigger, and that each probe is on its pin';
}

function listReadings(file: LevelFile, readings: readonly PinReading[]): string {
  return readings
    .map((each) => `${each.bus} on ${formatPins(file, each)} (${percent(each)})`)
    .join('; ');
}

function formatPins(file: LevelFile, reading: PinReading): string {
  return printable(pairsOf(choicesOf(file, reading)).join(','));
}

function percent({ fit }: PinReading): string {
  return `${Math.round(100 * fit)}%`;
}

function listChannels({ channels }: LevelFile): string {
  const names = channels.slice(0, LISTED_CHANNELS).map(({ name }) => quote(name));
  const more = channels.length - names.length;
  return names.join(', ') + (more > 0 ? ` and ${more} more` : '');
}
