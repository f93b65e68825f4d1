import { BUSES, OledError, type Bus, type Chip, type Transport } from '@oledkit/core';
import { isParallel, isSpi, wordWidth } from '@oledkit/core/bus';
import { labelOf } from '../chips/catalog.js';
import { usageError } from '../errors.js';
import type { HardwareFlags } from '../options/hardware.js';
import type { TargetFlags } from '../options/target.js';
import { listed } from '../terminal/prose.js';

type Flags = HardwareFlags & TargetFlags;
type Kind = keyof typeof BUSES_OF;
type LineFlag = (typeof LINE_FLAGS)[number];

/** The buses that each kind of device can drive. The first is its default. */
const BUSES_OF = {
  spi: ['spi4', 'spi3'],
  i2c: ['i2c'],
  parallel: BUSES.filter(isParallel),
  ftdi: ['spi4', 'spi3', 'i2c'],
} satisfies Record<string, Bus[]>;
const LINE_FLAGS = ['dc', 'reset', 'cs', 'vcc', 'frameSync', 'wr', 'rd', 'enable', 'rw'] as const;

/** How the driver reaches the chip. */
export interface DevicePlan {
  readonly bus: Bus;
  /** Absent for the emulator. */
  readonly device?: { readonly name: string; open(): Promise<Transport> };
}

/** Checks the hardware flags against each other and the chip. It touches no device. */
export function planWiring(chip: Chip, flags: Flags): DevicePlan {
  const given = { ...flags, ftdi: flags.ftdi ?? flags.ftdiSerial };
  const kinds = (Object.keys(BUSES_OF) as Kind[]).filter((kind) => given[kind] !== undefined);
  if (kinds.length > 1)
    throw usageError(`give one device, not ${listed(kinds.map(dashed), 'and')}`);
  const kind = kinds.at(0);
  const bus = chooseBus(chip, kind, flags);
  if (flags.address !== undefined && bus !== 'i2c') {
    throw usageError(`--address is for I²C, and the bus is ${bus}`);
  }
  checkLines(kind, bus, flags);
  if (!kind) return { bus };
  if (kind === 'ftdi') return { bus, device: { name: 'FT232H', open: () => openFtdi(bus, flags) } };
  const name = flags.spi ?? flags.i2c ?? 'GPIO';
  return { bus, device: { name, open: () => openLinux(name, bus, flags) } };
}

function chooseBus(chip: Chip, kind: Kind | undefined, flags: Flags): Bus {
  const own = Object.keys(chip.buses) as Bus[];
  const possible: readonly Bus[] = kind ? BUSES_OF[kind] : BUSES;
  if (kind === 'parallel' && !flags.bus) throw usageError('--parallel needs --bus, such as 8080-8');
  const bus =
    flags.bus ?? (flags.address !== undefined && possible.includes('i2c') ? 'i2c' : possible[0]);
  if (!possible.includes(bus)) {
    throw usageError(`--${kind} cannot drive ${bus}: it drives ${listed(possible, 'or')}`);
  }
  if (own.includes(bus)) return bus;
  const message = `the ${labelOf(chip)} has no ${bus} bus: use ${listed(own, 'or')}, or another --chip`;
  throw new OledError('unsupported', message);
}

function checkLines(kind: Kind | undefined, bus: Bus, flags: Flags): void {
  const { needed, optional } = linesOf(kind, bus);
  for (const line of LINE_FLAGS) {
    if (needed.includes(line) && !wired(flags[line])) {
      throw usageError(`--${kind} needs ${dashed(line)} on ${bus}: give its line, such as GPIO24`);
    }
    if (needed.includes(line) || optional.includes(line) || !wired(flags[line])) continue;
    const devices = listed(Object.keys(BUSES_OF).map(dashed), 'or');
    const why = kind ? `is not used by --${kind} on ${bus}` : `needs a real panel: give ${devices}`;
    throw usageError(`${dashed(line)} ${why}`);
  }
  if (kind === 'parallel' && flags.parallel?.split(',').length !== wordWidth(bus)) {
    throw usageError(`--parallel needs ${wordWidth(bus)} lines on ${bus}, from D0 up, with commas`);
  }
}

function linesOf(kind: Kind | undefined, bus: Bus): Record<'needed' | 'optional', LineFlag[]> {
  if (!kind) return { needed: [], optional: [] };
  const dc: LineFlag[] = bus === 'spi4' || isParallel(bus) ? ['dc'] : [];
  const common: LineFlag[] = bus === 'i2c' ? ['reset', 'vcc'] : ['reset', 'vcc', 'cs'];
  if (kind === 'ftdi') return { needed: [], optional: [...common, ...dc] };
  if (kind !== 'parallel') return { needed: dc, optional: [...common, 'frameSync'] };
  const [strobe, read] = bus.startsWith('8080')
    ? (['wr', 'rd'] as const)
    : (['enable', 'rw'] as const);
  return { needed: [...dc, strobe], optional: [...common, 'frameSync', read] };
}

async function openLinux(device: string, bus: Bus, flags: Flags): Promise<Transport> {
  const { openI2c, openParallel, openSpi } = await import('@oledkit/transport-linux');
  const [dc, reset, cs, vcc, frameSync, wr, rd, e, rw] = LINE_FLAGS.map((line) =>
    wired(flags[line]),
  );
  const common = { clock: flags.clock, reset, vcc, frameSync };
  if (bus === 'i2c') return openI2c({ ...common, device, address: flags.address });
  if (bus === 'spi4' || bus === 'spi3') return openSpi({ ...common, device, bus, dc, cs });
  const data = flags.parallel?.split(',').map((line) => line.trim());
  const strobes = bus.startsWith('8080') ? { wr, rd } : { e, rw };
  // `checkLines` has seen to it that the lines which this bus needs are there.
  return openParallel({ ...common, ...strobes, bus, data, dc, cs } as Parameters<
    typeof openParallel
  >[0]);
}

async function openFtdi(bus: Bus, flags: Flags): Promise<Transport> {
  const { openFtdiI2c, openFtdiSpi } = await import('@oledkit/transport-ftdi');
  // The adapter has default pins, so "not wired" and "not given" differ.
  const pin = (line?: string): string | null | undefined => line && (wired(line) ?? null);
  const { ftdiSerial: serial, clock, address } = flags;
  const common = { serial, clock, reset: pin(flags.reset), vcc: pin(flags.vcc) };
  if (!isSpi(bus)) return openFtdiI2c({ ...common, address });
  const lines = { cs: pin(flags.cs), dc: bus === 'spi4' ? flags.dc : undefined };
  return openFtdiSpi({ ...common, ...lines, bus: bus === 'spi3' ? bus : 'spi4' });
}

function wired(line: string | undefined): string | undefined {
  return line?.toLowerCase() === 'none' ? undefined : line;
}

function dashed(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
