import type { Finding } from '../../common/finding.js';
import type { Position } from '../../emulator/timeline.js';
import { BUS_FAULTS } from '../bus/codes.js';
import { senseOf } from '../bus/sense.js';
import { findWordFault } from '../bus/word-faults.js';
import { WordSample } from '../bus/word-sample.js';
import type { Rule } from '../rule.js';

/** Traffic that fits another chip this well came over a sound bus. */
const FIT_OF_OTHER_CHIP = 0.8;

/** A fault of the bus that the words show, such as a reversed bit order. */
export const busFault: Rule = ({ chip, otherChips, bus, address, timeline }) => {
  const sample = new WordSample();
  let start: Position | undefined;
  let isReportedBySource = false;
  let judged: { length: number; finding?: Finding } = { length: 0 };

  const judge = (): Finding | undefined => {
    const { events } = sample;
    const used = events.some(({ type }) => type === 'i2c') ? 'i2c' : bus;
    const traffic = { bus: used, address, events };
    const fault = findWordFault([chip], traffic);
    if (!fault || used === 'i2c') return fault?.finding;
    const others = otherChips.filter(({ name }) => name !== chip.name);
    return others.some((other) => senseOf(other, traffic).fit >= FIT_OF_OTHER_CHIP)
      ? undefined
      : fault.finding;
  };

  return {
    eventStarting(event) {
      if (event.type === 'finding') isReportedBySource ||= BUS_FAULTS.includes(event.finding.code);
      sample.add(event);
    },
    wordsArriving() {
      start ??= timeline.position;
    },
    revise(findings) {
      const { length } = sample.events;
      if (isReportedBySource || !start) return findings;
      if (length !== judged.length) judged = { length, finding: judge() };
      const { finding } = judged;
      if (!finding) return findings;
      // What was proven says more than the report of a single control byte, and takes its place.
      const vague = findings.find(({ code }) => code === finding.code);
      if (vague) return findings.map((each) => (each === vague ? { ...vague, ...finding } : each));
      return [{ ...finding, count: 1, at: start }, ...findings].sort(
        (a, b) => a.at.word - b.at.word,
      );
    },
  };
};
