import type { DiagnosticCode, View } from '@oledkit/core';
import type { Command } from 'commander';
import { integerIn, numberIn, oneOf, parseCodes } from './values.js';

/** The largest `--scale`. */
export const MAX_SCALE = 32;

/** What to do with the picture and the diagnostics. */
export interface ResultFlags {
  readonly png?: string;
  readonly gif?: string;
  readonly gifFps?: number;
  readonly scale?: number;
  readonly view?: View;
  /** Whether the terminal gets the picture. */
  readonly picture?: boolean;
  readonly json?: boolean;
  readonly strict?: boolean;
  /** The codes that `strict` passes. */
  readonly allow?: readonly DiagnosticCode[];
  /** Whether to print the diagnostics that only follow from another. */
  readonly all?: boolean;
  readonly expect?: string;
  readonly diff?: string;
}

/** The flag of the commands that make their own traffic. */
export interface RecordFlags {
  readonly record?: string;
}

/** Adds the flags of `ResultFlags`, but for `--no-picture`. */
export function addResultFlags(command: Command): void {
  command
    .optionsGroup('Checks (exit 1 if one fails):')
    .option('--strict', 'allow no error or warning')
    .option('--allow <code,...>', 'let --strict pass these, such as overspeed', parseCodes)
    .option('--expect <image>', 'allow no pixel to differ from this picture')
    .option('--diff <file>', 'where to mark those that do (default: IMAGE.diff.png)')
    .optionsGroup('Output:')
    .option('--png <file>', 'save the picture')
    .option('--gif <file>', 'save the display over time')
    .option('--gif-fps <rate>', 'pictures a second in the GIF (default: 25)', numberIn(0.01, 50))
    .option('--scale <factor>', 'enlarge the pixels of saved pictures', integerIn(1, MAX_SCALE))
    .option(
      '--view <view>',
      'light, as the eye would see it (default), or levels, exactly as in RAM',
      oneOf(['light', 'levels']),
    )
    .option('--all', 'also print the diagnostics that only follow from another')
    .option('--json', 'print one JSON object instead of text');
}

/** Adds `--no-picture`, for the commands that print one. */
export function addPictureFlag(command: Command): void {
  command.optionsGroup('Output:').option('--no-picture', 'leave the picture out of the terminal');
}

/** Adds the flag of `RecordFlags`. */
export function addRecordFlag(command: Command): void {
  command
    .optionsGroup('Output:')
    .option('--record <file>', 'save the traffic as a bus log, or as pin levels if named .vcd');
}
