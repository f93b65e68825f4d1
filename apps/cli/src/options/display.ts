import { CHIPS } from '@oledkit/chips';
import type { ColorDepth } from '@oledkit/core';
import type { Command } from 'commander';
import { listed } from '../terminal/prose.js';
import { addHardwareFlags, type HardwareFlags } from './hardware.js';
import {
  addPictureFlag,
  addRecordFlag,
  addResultFlags,
  type RecordFlags,
  type ResultFlags,
} from './results.js';
import { addTargetFlags, type TargetFlags } from './target.js';
import { numberIn, oneOf, parseBalance, parseShare, timeIn } from './values.js';

/** Every flag of the commands that draw through the driver. */
export interface DisplayFlags extends TargetFlags, HardwareFlags, ResultFlags, RecordFlags {
  readonly rotation?: 0 | 90 | 180 | 270;
  readonly brightness?: number;
  readonly balance?: Record<'red' | 'green' | 'blue', number>;
  readonly gamma?: number;
  readonly invert?: boolean;
  readonly colorDepth?: ColorDepth;
  readonly drawingWait?: number;
  readonly drawingEngine?: boolean;
  readonly startLineMoves?: boolean;
  readonly blank?: boolean;
}

/** Adds the flags of `DisplayFlags`. */
export function addDisplayFlags(command: Command): void {
  const formats = CHIPS.flatMap(({ pixelFormats }) => pixelFormats);
  const depths = [...new Set(formats.filter(({ assumed }) => !assumed).map(({ depth }) => depth))];
  addTargetFlags(command, { chip: CHIPS[0].name, bus: 'spi4', clock: "the chip's rating" });
  command
    .optionsGroup('Driver:')
    .option('--rotation <degrees>', '0, 90, 180 or 270, clockwise', oneOf([0, 90, 180, 270]))
    .option('--brightness <share>', 'from 0 to 1, or a percentage', parseShare)
    .option('--balance <r,g,b>', 'the share of each colour, such as 1,0.8,0.7', parseBalance)
    .option(
      '--gamma <exponent>',
      'through the grey tables: 1 is linear, 2.2 suits photos',
      numberIn(0.25, 4),
    )
    .option('--invert', 'show the negative')
    .option(
      '--color-depth <depth>',
      `${listed(depths, 'or')}, where the chip has it`,
      oneOf(depths),
    )
    .option(
      '--drawing-wait <time>',
      'for each pixel that the chip draws, such as 1us',
      timeIn(250, 1e6),
    )
    .option('--no-drawing-engine', 'send every change as pixels')
    .option('--no-start-line-moves', 'redraw a picture that moves up or down')
    .option('--blank', 'switch the display off at the end');
  addPictureFlag(command);
  addRecordFlag(command);
  addResultFlags(command);
  addHardwareFlags(command);
}
