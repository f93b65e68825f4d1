import type { Finding } from '../../common/finding.js';
import type { Position } from '../../emulator/timeline.js';
import { isBusFault } from '../bus/codes.js';
import { judgeWords } from '../bus/word-faults.js';
import { WordSample } from '../bus/word-sample.js';
import type { Rule } from '../rule.js';

/** A fault of the bus that the words show, such as a reversed bit order. */
export const busFault: Rule = ({ chip, otherChips, bus, address, timeline }) => {
  const sample = new WordSample();
  let start: Position | undefined;
  let isReportedBySource = false;
  let judged: { length: number; finding?: Finding } = { length: 0 };

  return {
    eventStarting(event) {
      if (event.type === 'finding') isReportedBySource ||= isBusFault(event.finding);
      sample.add(event);
    },
    wordsArriving() {
      start ??= timeline.position;
    },
    revise(findings) {
      const { events } = sample;
      if (isReportedBySource || !start) return findings;
      if (events.length !== judged.length) {
        const fault = judgeWords([chip], { bus, address, events }, otherChips);
        judged = { length: events.length, finding: fault?.finding };
      }
      const { finding } = judged;
      if (!finding) return findings;
      // What was proven says more than the report of a single control byte, and takes its place.
      const vague = findings.find((each) => each.code === finding.code && isBusFault(each));
      if (vague) return findings.map((each) => (each === vague ? { ...vague, ...finding } : each));
      const tally = { ...finding, count: 1, at: start };
      return [tally, ...findings].sort((a, b) => a.at.word - b.at.word);
    },
  };
};
