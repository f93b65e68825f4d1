import { CHIPS } from '@oledkit/chips';
import { BUSES, type Bus } from '@oledkit/core';
import type { Command } from 'commander';
import type { Catalog } from '../chips/catalog.js';
import { listed } from '../terminal/prose.js';
import { oneOf, parseAddress, parseFrequency } from './values.js';

/** Which display a command is about. */
export interface TargetFlags {
  /** No flag of its own: `withCatalog` adds it, once it has read any files that the next two name. */
  readonly catalog: Catalog;
  readonly chip?: string;
  readonly panel?: string;
  readonly bus?: Bus;
  readonly clock?: number;
  readonly address?: number;
}

/** What a command does when `--chip`, `--bus` or `--clock` is left out, in the words of its help. */
interface Defaults {
  readonly chip: string;
  readonly bus: string;
  /** Absent where the command has no clock to set. */
  readonly clock?: string;
}

/** Adds the flags of `TargetFlags`. */
export function addTargetFlags(command: Command, defaults: Defaults): void {
  const chips = CHIPS.map(({ name }) => name).join(', ');
  command
    .optionsGroup('Display:')
    .option(
      '--chip <name>',
      `${chips}, or the file or package of a profile (default: ${defaults.chip})`,
    )
    .option(
      '--panel <name>',
      "one that `oledkit chips` lists, or a .json file (default: the chip's first)",
    )
    .option('--bus <name>', `${listed(BUSES, 'or')} (default: ${defaults.bus})`, oneOf(BUSES))
    .option('--address <hex>', 'the I²C address, 0x3C or 0x3D', parseAddress);
  if (!defaults.clock) return;
  const help = `the bus clock, such as 8MHz (default: ${defaults.clock})`;
  command.option('--clock <hz>', help, parseFrequency);
}
