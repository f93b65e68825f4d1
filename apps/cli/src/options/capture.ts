import type { Command } from 'commander';
import { addResultFlags, type ResultFlags } from './results.js';
import { addTargetFlags, type TargetFlags } from './target.js';
import { joinedBy, oneMoment, parseFrequency, parseTime, parseTimeUnit } from './values.js';

/** Every flag of the commands that read a capture. */
export interface CaptureFlags extends TargetFlags, ResultFlags {
  readonly pins?: string;
  readonly sampleRate?: number;
  readonly timeUnit?: number;
  readonly assumeSetup?: boolean;
  readonly repair?: boolean;
  readonly at?: number;
}

/** Adds the file to read, and the flags of `CaptureFlags`. */
export function addCaptureFlags(command: Command): void {
  command.argument('<file>', 'a .buslog, sigrok .sr, .vcd, or sigrok or Saleae .csv; - for a pipe');
  addTargetFlags(command, {
    chip: "the log's, else the one that fits",
    bus: 'from the file',
    clock: 'from the file',
  });
  command
    .optionsGroup('Capture:')
    .option(
      '--pins <pin=channel,...>',
      'such as clk=D0,mosi=D1,dc=D2,cs=none (default: found by name or behaviour)',
      joinedBy(','),
    )
    .option('--sample-rate <hz>', 'for a file that does not give its own', parseFrequency)
    .option(
      '--time-unit <time>',
      "the real length of one step of a VCD's times, such as 1ns",
      parseTimeUnit,
    )
    .option('--assume-setup', "begin with the panel's usual set-up, which a late capture misses")
    .option('--repair', 'read the traffic as if its fault of the bus had been put right')
    .option(
      '--at <time>',
      'take the picture at this moment, such as 250ms (default: the end)',
      oneMoment(parseTime),
    );
  addResultFlags(command);
}
