import { I2C_ADDRESSES } from '../bus/buses.js';
import type { BusEvent, WordsEvent } from '../bus/events.js';
import { unframeI2c } from '../bus/i2c.js';
import type { Chip } from '../profile/chip.js';
import { addressingOf } from './find-commands.js';
import { Scorer } from './scorer.js';

/** How well some traffic suits a chip. */
export interface ChipFit {
  readonly chip: Chip;
  /** From 0, where nothing makes sense, toward 1, where much does and nothing is wrong. */
  readonly fit: number;
  /** Set where a chip of its `yieldsTo` suits the traffic about as well or better, and so comes first. */
  readonly yields?: boolean;
}

/** Set-up tells chips apart, and it comes early. */
const COMMAND_WORDS_TO_JUDGE = 20_000;
/** A chip is clearly better than one that has this many times as much against it. */
const CLEAR_LEAD = 1.5;
/** What is left of the fit of traffic that is a chip's, but sends its parameters with D/C# low. */
const LOW_PARAMETERS = 0.9;

type Step = 'reset' | { readonly run: WordsEvent; readonly overI2c: boolean };

/** Ranks chips by how well the start of some traffic fits their command tables, best first. */
export function rankChips(chips: readonly Chip[], events: Iterable<BusEvent>): ChipFit[] {
  const opening = openingOf(events);
  const fits = chips.map((chip) => {
    const asLow = opensRamAfterLowParameters(chip, opening)
      ? LOW_PARAMETERS * fitOf({ ...chip, parameters: 'command' }, opening)
      : 0;
    return { chip, fit: Math.max(fitOf(chip, opening), asLow) };
  });
  const preferredTo = (own: ChipFit): ChipFit[] =>
    fits.filter(
      (other) => own.chip.yieldsTo?.includes(other.chip.name) && !isClearlyBetter(own, other),
    );
  // A chip comes just after the best that it yields to, which may yield in its turn.
  const placeOf = (own: ChipFit, yielding: readonly ChipFit[]): number => {
    const places = preferredTo(own)
      .filter((other) => !yielding.includes(other))
      .map((other) => placeOf(other, [...yielding, own]));
    return places.length === 0 ? own.fit : Math.min(own.fit, Math.max(...places)) - 1e-9;
  };
  const ranked = fits.map((own) => ({
    result: preferredTo(own).length === 0 ? own : { ...own, yields: true },
    place: placeOf(own, []),
  }));
  return ranked.sort((a, b) => b.place - a.place).map(({ result }) => result);
}

function openingOf(events: Iterable<BusEvent>): Step[] {
  const opening: Step[] = [];
  let commandWords = 0;
  for (const event of events) {
    if (event.type === 'reset') opening.push('reset');
    for (const run of runsOf(event)) {
      opening.push({ run, overI2c: event.type === 'i2c' });
      if (run.type === 'command') commandWords += run.words.length;
    }
    if (commandWords > COMMAND_WORDS_TO_JUDGE) break;
  }
  return opening;
}

function fitOf(chip: Chip, opening: readonly Step[]): number {
  const scorer = new Scorer(chip);
  for (const step of opening) {
    if (step === 'reset') scorer.reset();
    else scorer.take(step.run, step.overI2c);
  }
  return scorer.score().fit;
}

/** Whether the first words with D/C# high are pixels, after the command that opens a chip's RAM. */
function opensRamAfterLowParameters(chip: Chip, opening: readonly Step[]): boolean {
  if (chip.parameters !== 'data' || !chip.ram.gated) return false;
  const first = opening.findIndex((step) => step !== 'reset' && step.run.type === 'data');
  const before: Step | undefined = opening[first - 1];
  if (!before || before === 'reset') return false;
  return before.run.words.at(-1) === addressingOf(chip, 'write').at(-1)?.bytes[0];
}

function isClearlyBetter(one: ChipFit, other: ChipFit): boolean {
  return 1 - other.fit >= CLEAR_LEAD * (1 - one.fit);
}

function runsOf(event: BusEvent): Iterable<WordsEvent> {
  if (event.type === 'i2c')
    return I2C_ADDRESSES.includes(event.address) ? unframeI2c(event.bytes) : [];
  return event.type === 'command' || event.type === 'data' ? [event] : [];
}
