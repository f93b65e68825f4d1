import type { Chip } from '../../profile/chip.js';
import { faultOf } from '../fault-of.js';
import type { Recording } from '../recording.js';
import type { Trial, TrialSettings } from '../trial.js';

/** Words that fit a chip this well came over a sound bus. */
const SURE_FIT = 0.8;

/** The chip that a trial's words were meant for, if a fault of the bus has garbled them. */
export function chipBehindFault(
  trial: Trial,
  recording: Recording,
  settings: TrialSettings,
): Chip | undefined {
  if (trial.fit >= SURE_FIT || settings.chips.length < 2) return undefined;
  return faultOf(trial, recording, settings)?.chip;
}
