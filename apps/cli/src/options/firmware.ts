import type { UnoInput } from '@oledkit/avr';
import { InvalidArgumentError, type Command } from 'commander';
import {
  addPictureFlag,
  addRecordFlag,
  addResultFlags,
  type RecordFlags,
  type ResultFlags,
} from './results.js';
import { addTargetFlags, type TargetFlags } from './target.js';
import { joinedBy, parseFrequency, parseMoment, parseTime } from './values.js';

/** Every flag of `run`. */
export interface FirmwareFlags extends TargetFlags, ResultFlags, RecordFlags {
  readonly pins?: string;
  readonly time?: number;
  readonly at?: number;
  readonly cpuClock?: number;
  readonly input?: readonly UnoInput[];
  readonly serialInput?: string;
  readonly serial?: string;
}

const LEVELS = { low: 'low', 0: 'low', high: 'high', 1: 'high', open: 'open' } as const;

/** Adds the file to run, and the flags of `FirmwareFlags`. */
export function addFirmwareFlags(command: Command): void {
  command.argument('<firmware>', 'an Intel HEX file for an Uno (ATmega328P); - for a pipe');
  addTargetFlags(command, { chip: 'the one that fits', bus: 'the one that the firmware uses' });
  command
    .optionsGroup('Board:')
    .option(
      '--pins <pin=number,...>',
      'as on an Uno, such as dc=8,cs=10,res=none (default: found by behaviour)',
      joinedBy(','),
    )
    .option('--time <time>', "how long to run, by the board's clock (default: 5s)", parseTime)
    .option('--at <time>', 'take the picture at this moment (default: the end)', parseMoment)
    .option('--cpu-clock <hz>', 'what the firmware was built for (default: 16MHz)', parseFrequency)
    .option(
      '--input <pin=level@time>',
      'drive a pin, such as D2=low@1s, D2=open@2s or A0=2.5V; repeat it for more',
      (text, earlier: readonly UnoInput[] = []) => [...earlier, parseInput(text)],
    )
    .option(
      '--serial-input <text>',
      'a line for the serial port to receive; repeat it for more',
      joinedBy('\n'),
    )
    .option('--serial <file>', 'save the serial output instead of printing it');
  addPictureFlag(command);
  addRecordFlag(command);
  addResultFlags(command);
}

function parseInput(text: string): UnoInput {
  const [, pin, word, volts, time] =
    /^(\w+)=(?:(low|high|open|[01])|(\d*\.?\d+)v)(?:@(.+))?$/i.exec(text.replaceAll(' ', '')) ?? [];
  if (!pin) {
    throw new InvalidArgumentError('Give a pin and low, high, open or volts, such as D2=low@1s.');
  }
  const level = word ? LEVELS[word.toLowerCase() as keyof typeof LEVELS] : Number(volts);
  return { pin, level, atNs: time === undefined ? undefined : parseTime(time) };
}
