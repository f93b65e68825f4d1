import type { Command } from 'commander';
import {
  addPictureFlag,
  addRecordFlag,
  addResultFlags,
  type RecordFlags,
  type ResultFlags,
} from './results.js';
import { addTargetFlags, type TargetFlags } from './target.js';
import { integerIn } from './values.js';

/** Every flag of `watch`. */
export interface WatchFlags extends TargetFlags, ResultFlags, RecordFlags {
  readonly baud?: number;
  readonly assumeSetup?: boolean;
}

/** Adds the source to follow, and the flags of `WatchFlags`. */
export function addWatchFlags(command: Command): void {
  command
    .argument('<source>', 'a serial port, a file that grows, or - for a pipe')
    .optionsGroup('Source:')
    .option('--baud <rate>', "a serial port's speed (default: 115200)", integerIn(50, 50_000_000))
    .option('--assume-setup', "begin with the panel's usual set-up, for a board that is running");
  addTargetFlags(command, {
    chip: "the log's, else the one that fits",
    bus: 'from the log',
    clock: 'from the log',
  });
  addResultFlags(command);
  addRecordFlag(command);
  addPictureFlag(command);
}
