import { BUSES, OledError, type Chip } from '@oledkit/core';
import { I2C_ADDRESSES, isBus, ratedClock, type BusTiming } from '@oledkit/core/bus';
import { quote } from '@oledkit/core/text';
import type { BusFault } from '@oledkit/core/wiring';
import {
  explainNoRepair,
  findOpeningFault,
  findPinFault,
  noteRepair,
  undoWords,
} from './bus-fault.js';
import { bestChip, chooseChip, defaultBus, isInDoubt, type ChipChoice } from './choose-chip.js';
import { openTraffic } from './formats/detect.js';
import { toByteSource } from './input/source.js';
import { badInput } from './limits.js';
import { summarise } from './summary.js';
import { readOpening, type Traffic } from './traffic.js';
import type { Capture, CaptureOptions, CaptureSource } from './types.js';

/**
 * Opens a capture or a bus log of any supported format, and reads enough of its start to settle
 * the chip, bus, clock and pins. Rejects with an `OledError` that says what to do instead.
 */
export async function openCapture(
  source: CaptureSource,
  options: CaptureOptions = {},
): Promise<Capture> {
  checkOptions(options);
  const traffic = await openTraffic(toByteSource(source), options);
  if (options.timeUnitNs !== undefined && traffic.format !== 'vcd')
    throw new OledError('bad-argument', 'only a VCD takes a time unit, and this is none');
  const { fault, ...choice } = await judgeTraffic(traffic, options);
  const { chip } = choice;
  if (!chip && traffic.silence) throw badInput(`no word reached the display: ${traffic.silence}`);
  const bus = options.bus ?? traffic.bus ?? defaultBus(traffic, chip);
  const timing = traffic.hasAssumedTimes ? undefined : chip?.buses[bus];
  const repair = options.repair && fault?.finding.repairable ? fault : undefined;
  const decoding = { chips: chip && [chip], timing, repair };
  return {
    format: traffic.format,
    ...choice,
    panel: options.panel ?? panelOf(traffic, chip),
    bus,
    clock: options.clock ?? clockOf({ ...traffic, clock: repair?.clock ?? traffic.clock }, timing),
    sampleRate: traffic.sampleRate,
    hasAssumedTimes: traffic.hasAssumedTimes ?? false,
    channels: traffic.channels ?? [],
    pins: traffic.pins ?? [],
    summary: [
      ...summarise(traffic, choice),
      ...(options.repair && !repair ? [explainNoRepair(fault)] : []),
    ],
    chips: options.chips ?? [],
    address: options.address,
    events(pass = {}) {
      const events = traffic.events(pass, decoding);
      return repair ? noteRepair(undoWords(events, repair), repair) : events;
    },
  };
}

/** Settles the chip, and finds the fault of the bus if that or a repair needs it. */
async function judgeTraffic(
  traffic: Traffic,
  options: CaptureOptions,
): Promise<ChipChoice & { readonly fault?: BusFault }> {
  const choice = chooseChip(traffic, options);
  const isOpen = isInDoubt(choice);
  if (!isOpen && !options.repair) return choice;
  const chips = choice.chip && !isOpen ? [choice.chip] : (options.chips ?? []);
  const fault = await findPinFault(traffic, chips, options);
  if (fault && isOpen) {
    const repaired = traffic.events({ signal: options.signal }, { repair: fault });
    return { ...bestChip(await readOpening(repaired), options), fault };
  }
  if (fault || !choice.chip || !options.repair) return { ...choice, fault };
  return { ...choice, fault: findOpeningFault(traffic, [choice.chip], options) };
}

/** A file's panel belongs to the file's chip, which an option may have overruled. */
function panelOf({ chip: named, panel }: Traffic, chip: Chip | undefined): string | undefined {
  const isOverruled = chip !== undefined && named !== undefined && named !== chip.name;
  return isOverruled && !chip.panels.some(({ name }) => name === panel) ? undefined : panel;
}

/** A measured clock counts as too fast only if the samples prove it. */
function clockOf({ clock, clockDoubtNs }: Traffic, timing?: BusTiming): number | undefined {
  if (clock === undefined || clockDoubtNs === undefined || !timing) return clock;
  return 1e9 / clock + clockDoubtNs < timing.cycle ? clock : Math.min(clock, ratedClock(timing));
}

function checkOptions(options: CaptureOptions): void {
  const { bus, clock, address, sampleRate, timeUnitNs, pins = '' } = options;
  const check = (name: string, value: unknown, isValid: boolean, wanted: string): void => {
    if (value !== undefined && !isValid)
      throw new OledError('bad-argument', `${name} must be ${wanted}, not ${quote(value)}`);
  };
  const isRate = (hz: unknown, most: number): boolean =>
    typeof hz === 'number' && hz >= 1 && hz <= most;
  check('bus', bus, isBus(bus ?? ''), `one of ${BUSES.join(', ')}`);
  check('clock', clock, isRate(clock, 1e10), 'from 1 Hz to 10 GHz');
  check('sampleRate', sampleRate, isRate(sampleRate, 1e12), 'from 1 Hz to 1 THz');
  const isUnit = typeof timeUnitNs === 'number' && timeUnitNs >= 1e-6 && timeUnitNs <= 1e9;
  check('timeUnitNs', timeUnitNs, isUnit, 'from 1 fs to 1 s');
  check('address', address, I2C_ADDRESSES.includes(address ?? 0), '0x3c or 0x3d');
  check('pins', pins, pins !== null && /string|object/.test(typeof pins), 'text or an object');
}
