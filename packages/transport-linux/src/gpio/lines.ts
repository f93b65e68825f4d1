// From what a user calls a line to a chip and an offset.
import { OledError } from '@oledkit/core';
import { printable, quote } from '@oledkit/core/text';
import { badOption, isName } from '../options.js';
import { ABI, allocate, readName, STRUCTS } from '../system/abi.js';
import { explain, explainFirstIoctl, listDevices, openDevice } from '../system/devices.js';
import { failedWith, type System } from '../system/system.js';

/** A line as the options give it, checked but not yet looked for. */
export type WantedLine = { readonly option: string } & (
  { readonly name: string } | { readonly path: string; readonly offset: number }
);

/** A line that exists. */
export interface FoundLine {
  /** The chip's device node. */
  readonly path: string;
  readonly offset: number;
  /** `gpiochip0:24`: the same however the line was named. */
  readonly id: string;
  /** What messages call it: `dc line GPIO24`. */
  readonly title: string;
}

interface Chip {
  readonly path: string;
  readonly name: string;
  /** What its driver calls it. */
  readonly label: string;
  readonly lineNames: readonly string[];
}

/** The labels of the chips behind the 40-pin header of each Raspberry Pi. */
const PI_HEADER_CHIPS = ['pinctrl-rp1', 'pinctrl-bcm2711', 'pinctrl-bcm2835'];
const LAST_PI_HEADER_LINE = 27;

/** Checks the value of a line option. */
export function parseLine(option: string, line: unknown): WantedLine {
  if (isName(line) && !/^\d+$/.test(line)) {
    const match = /^(gpiochip\d+|\d+|\/.+):(\d+)$/.exec(line);
    return match ? at(option, match[1], Number(match[2])) : { option, name: line };
  }
  if (typeof line === 'object' && line !== null) {
    const { chip, offset } = line as { chip?: unknown; offset?: unknown };
    if (!isName(chip) && !isIndex(chip)) throw badOption(`${option}.chip`, 'a GPIO chip', chip);
    if (!isIndex(offset)) throw badOption(`${option}.offset`, 'a whole number from 0', offset);
    return at(option, String(chip), offset);
  }
  // A bare number could mean a header pin, an offset or the kernel's global number.
  const number = /^\d{1,3}$/.test(String(line)) ? String(line) : '24';
  const expected = `a line name such as GPIO${number}, or gpiochipN:${number} with the chip that gpioinfo shows it on`;
  throw badOption(option, expected, line);
}

/** Checks the value of a line option that may be left out, or null. */
export function parseOptionalLine(option: string, line: unknown): WantedLine | undefined {
  return line === undefined || line === null ? undefined : parseLine(option, line);
}

/** Finds the lines of one transport, and refuses a line that is given twice. */
export class LineFinder {
  readonly #system: System;
  readonly #chips = new Map<string, Chip>();
  readonly #optionOf = new Map<string, string>();

  constructor(system: System) {
    this.#system = system;
  }

  /** Looks a line up, without taking it. */
  find(wanted: WantedLine): FoundLine {
    const { option } = wanted;
    const [chip, offset] =
      'name' in wanted
        ? this.#byName(option, wanted.name)
        : [this.#chip(wanted.path), wanted.offset];
    if (offset >= chip.lineNames.length) {
      const range = `${chip.name} has lines 0 to ${chip.lineNames.length - 1}`;
      throw new OledError('no-device', `no line ${offset} for ${option}: ${range}`);
    }
    const id = `${chip.name}:${offset}`;
    const shown = 'name' in wanted ? printable(wanted.name) : id;
    const earlier = this.#optionOf.get(id);
    if (earlier !== undefined) {
      throw new OledError('bad-argument', `${earlier} and ${option} are the same line, ${shown}`);
    }
    this.#optionOf.set(id, option);
    return { path: chip.path, offset, id, title: `${option} line ${shown}` };
  }

  #byName(option: string, name: string): [Chip, number] {
    const paths = listDevices(this.#system, 'gpio');
    // A Raspberry Pi 5 links gpiochip4 to gpiochip0, so chips are told apart by their own names.
    const matches = new Map<string, [Chip, number]>();
    const failures: unknown[] = [];
    for (const path of paths.length > 0 ? paths : ['/dev/gpiochip0']) {
      try {
        const chip = this.#chip(path);
        chip.lineNames.forEach((lineName, offset) => {
          if (lineName === name) matches.set(`${chip.name}:${offset}`, [chip, offset]);
        });
      } catch (error) {
        failures.push(error);
      }
    }
    if (matches.size === 1) return [...matches.values()][0];
    if (matches.size > 1) {
      const choices = [...matches.keys()].join(' or ');
      const message = `several lines are named ${quote(name)}: give ${option} as ${choices}`;
      throw new OledError('bad-argument', message);
    }
    if (failures.length > 0) throw failures[0];
    const message = `no GPIO line is named ${quote(name)} for ${option}: ${this.#suggest(name)}`;
    throw new OledError('no-device', message);
  }

  #suggest(name: string): string {
    const plain = (text: string): string => text.toUpperCase().replace(/[^A-Z\d]/g, '');
    const chips = [...this.#chips.values()];
    const near = chips
      .flatMap((chip) => chip.lineNames)
      .find((other) => other !== '' && plain(other) === plain(name));
    if (near !== undefined) return `did you mean ${printable(near)}?`;

    // Early Pi 5 kernels name lines by their pins, and their gpiochip0 is not the header.
    const header = chips.find(({ label }) => PI_HEADER_CHIPS.includes(label));
    const offset = Number(/^GPIO(\d+)$/.exec(plain(name))?.[1]);
    if (header && offset <= LAST_PI_HEADER_LINE) {
      return `on this Raspberry Pi, the header's GPIO${offset} is ${header.name}:${offset}`;
    }
    const example = header ? `${header.name}:24` : 'gpiochipN:24';
    return `gpioinfo lists the names; or give a chip and offset such as ${example}`;
  }

  #chip(path: string): Chip {
    const chip = this.#chips.get(path) ?? readChip(this.#system, path);
    this.#chips.set(path, chip);
    return chip;
  }
}

/** What the kernel knows of a line. `consumer` is absent while the line is free. */
export function readLineInfo(
  system: System,
  chipFd: number,
  offset: number,
): { name: string; consumer?: string } {
  const layout = STRUCTS.gpio_v2_line_info;
  const info = allocate(layout);
  info.writeUInt32LE(offset, layout.offset);
  system.ioctl(chipFd, ABI.GPIO_V2_GET_LINEINFO_IOCTL, info);
  const used = info.readUInt32LE(layout.flags) & ABI.GPIO_V2_LINE_FLAG_USED;
  return {
    name: readName(info, layout.name),
    consumer: used ? readName(info, layout.consumer) : undefined,
  };
}

function readChip(system: System, path: string): Chip {
  const layout = STRUCTS.gpiochip_info;
  const info = allocate(layout);
  const fd = openDevice(system, 'gpio', path);
  let isChip = false;
  try {
    system.ioctl(fd, ABI.GPIO_GET_CHIPINFO_IOCTL, info);
    isChip = true;
    const lineNames = Array.from(
      { length: info.readUInt32LE(layout.lines) },
      (_, offset) => readLineInfo(system, fd, offset).name,
    );
    const [name, label] = [layout.name, layout.label].map((at) => readName(info, at));
    return { path, name, label, lineNames };
  } catch (cause) {
    if (!isChip) throw explainFirstIoctl(cause, 'gpio', path);
    if (!failedWith(cause, 'EINVAL', 'ENOTTY')) throw explain(cause, `reading ${printable(path)}`);
    const message = `${printable(path)} lacks the GPIO v2 interface: Linux 5.10 or later is needed`;
    throw new OledError('unsupported', message, { cause });
  } finally {
    system.close(fd);
  }
}

function at(option: string, chip: string, offset: number): WantedLine {
  const node = /^\d+$/.test(chip) ? `gpiochip${chip}` : chip;
  return { option, path: node.startsWith('/') ? node : `/dev/${node}`, offset };
}

function isIndex(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}
