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
import { joinedBy, oneMoment, parseFrequency, parseTime } from './values.js';

/** The value of `--at` for the picture that a program showed before it blanked the panel. */
export const LAST_LIT = 'last-lit';

/** A pin that is driven from outside. Every host takes this shape. */
type PinInput = Extract<UnoInput, { readonly pin: unknown }>;

/** Every flag of `run`. */
export interface RunFlags extends TargetFlags, ResultFlags, RecordFlags {
  readonly pins?: string;
  readonly time?: number;
  readonly at?: number | typeof LAST_LIT;
  readonly live?: boolean;
  readonly cpuClock?: number;
  readonly input?: readonly PinInput[];
  readonly serialInput?: string;
  readonly serial?: string;
}

const LEVELS = { low: 'low', 0: 'low', high: 'high', 1: 'high', open: 'open' } as const;

/** Adds the program to run, and the flags of `RunFlags`. */
export function addRunFlags(command: Command): void {
  command.argument(
    '<program...>',
    'a .hex or .elf for an Uno (- for a pipe), a MicroPython .py, or -- and a command for a Raspberry Pi',
  );
  addTargetFlags(command, { chip: 'the one that fits', bus: 'the one that the program uses' });
  command
    .optionsGroup('Board:')
    .option(
      '--pins <pin=number,...>',
      'as on the board, such as dc=8,cs=10,res=none (default: found by behaviour)',
      joinedBy(','),
    )
    .option('--live', 'run at the real pace, and show the display as it changes, until Ctrl-C')
    .option(
      '--time <time>',
      "how long to run, by the board's clock (default: 5s; a command runs to its end)",
      parseTime,
    )
    .option(
      '--at <time>',
      `take the picture at this moment, or ${LAST_LIT} (default: the end)`,
      oneMoment(parseRunMoment),
    )
    .option(
      '--cpu-clock <hz>',
      "what an Uno's firmware was built for (default: 16MHz)",
      parseFrequency,
    )
    .option(
      '--input <pin=level@time>',
      'drive a pin, such as D2=low@1s, D2=open@2s or A0=2.5V; repeat it for more',
      (text, earlier: readonly PinInput[] = []) => [...earlier, parseInput(text)],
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

function parseRunMoment(text: string): RunFlags['at'] {
  return text.toLowerCase() === LAST_LIT ? LAST_LIT : parseTime(text);
}

function parseInput(text: string): PinInput {
  const [, pin, word, volts, time] =
    /^(\w+)=(?:(low|high|open|[01])|(\d*\.?\d+)v)(?:@(.+))?$/i.exec(text.replaceAll(' ', '')) ?? [];
  if (!pin) {
    throw new InvalidArgumentError('Give a pin and low, high, open or volts, such as D2=low@1s.');
  }
  const level = word ? LEVELS[word.toLowerCase() as keyof typeof LEVELS] : Number(volts);
  return { pin, level, atNs: time === undefined ? undefined : parseTime(time) };
}
