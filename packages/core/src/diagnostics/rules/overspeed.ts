import { ratedClock } from '../../bus/timing.js';
import { formatFrequency } from '../../common/format.js';
import { chipLabel } from '../../profile/chip.js';
import { onFirstWrite, type Rule } from '../rule.js';

/** Lets 6.67 MHz pass for a 150 ns cycle. */
const CLOCK_TOLERANCE = 1.01;

/** A bus clock above the datasheet's rating. */
export const overspeed: Rule = (context) =>
  onFirstWrite(context, (bus) => {
    const { chip, clock, timeline, report } = context;
    const timing = chip.buses[bus];
    if (!timing || clock <= ratedClock(timing) * CLOCK_TOLERANCE) return;
    const message =
      `The bus runs at ${formatFrequency(clock)}, and the ${chipLabel(chip)} is rated for ${formatFrequency(ratedClock(timing))}. ` +
      'Many panels cope; if the picture is noisy or missing, slow the clock.';
    report({ code: 'overspeed', severity: 'warning', message }, timeline.position);
  });
