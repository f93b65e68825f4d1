import { I2C_ADDRESSES } from '../bus/buses.js';
import type { BusEvent, WordsEvent } from '../bus/events.js';
import { unframeI2c } from '../bus/i2c.js';
import type { Chip } from '../profile/chip.js';
import { Scorer } from './scorer.js';

/** How well some traffic suits a chip. */
export interface ChipFit {
  readonly chip: Chip;
  /** From 0, where nothing makes sense, toward 1, where much does and nothing is wrong. */
  readonly fit: number;
}

/** Set-up tells chips apart, and it comes early. */
const COMMAND_WORDS_TO_JUDGE = 20_000;

/** Ranks chips by how well the start of some traffic fits their command tables, best first. */
export function rankChips(chips: readonly Chip[], events: Iterable<BusEvent>): ChipFit[] {
  const scorers = chips.map((chip) => new Scorer(chip));
  let commandWords = 0;
  for (const event of events) {
    if (event.type === 'reset') scorers.forEach((scorer) => scorer.reset());
    for (const run of runsOf(event)) {
      scorers.forEach((scorer) => scorer.take(run, event.type === 'i2c'));
      if (run.type === 'command') commandWords += run.words.length;
    }
    if (commandWords > COMMAND_WORDS_TO_JUDGE) break;
  }
  return scorers
    .map((scorer) => ({ chip: scorer.chip, fit: scorer.score().fit }))
    .sort((a, b) => b.fit - a.fit);
}

function runsOf(event: BusEvent): Iterable<WordsEvent> {
  if (event.type === 'i2c')
    return I2C_ADDRESSES.includes(event.address) ? unframeI2c(event.bytes) : [];
  return event.type === 'command' || event.type === 'data' ? [event] : [];
}
