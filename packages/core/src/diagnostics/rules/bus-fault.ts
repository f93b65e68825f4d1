import type { Finding } from '../../common/finding.js';
import type { Position } from '../../emulator/timeline.js';
import { isBusFault } from '../bus/codes.js';
import { judgeWords, rulesOutWordFaults } from '../bus/word-faults.js';
import { WordSample } from '../bus/word-sample.js';
import { couldBeGarbled } from '../consequences.js';
import type { Tally } from '../log.js';
import type { Rule } from '../rule.js';

/** Pin levels are judged a stretch at a time, so a fault is reported up to this many words late. */
const WORDS_IN_A_STRETCH = 2048;
/** Long traffic is judged once it has this many runs, so that sound traffic need not be kept. */
const EVENTS_TO_JUDGE_EARLY = 1024;

/** A fault of the bus that the words show, such as a reversed bit order. */
export const busFault: Rule = ({ chip, otherChips, bus, address, timeline }) => {
  /** Undefined once the words are known to be sound. */
  let sample: WordSample | undefined = new WordSample();
  let hasJudgedEarly = false;
  let start: Position | undefined;
  let isReportedBySource = false;
  let judged: { length: number; finding?: Finding } = { length: 0 };

  return {
    eventStarting(event) {
      if (event.type === 'finding') isReportedBySource ||= isBusFault(event.finding);
      sample?.add(event);
      if (hasJudgedEarly || sample?.events.length !== EVENTS_TO_JUDGE_EARLY) return;
      hasJudgedEarly = true;
      if (rulesOutWordFaults(chip, { bus, address, events: sample.events })) sample = undefined;
    },
    wordsArriving() {
      start ??= timeline.position;
    },
    revise(findings) {
      if (isReportedBySource) return atFirstSymptom(findings);
      if (!start || !sample) return findings;
      const { events } = sample;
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
      return inOrder([tally, ...findings]);
    },
  };
};

/** Moves a fault of the pins back to the first thing in its stretch that went wrong. */
function atFirstSymptom(findings: Tally[]): Tally[] {
  const fault = findings.find(({ repairable }) => repairable);
  if (!fault) return findings;
  const isSymptom = (other: Tally): boolean =>
    couldBeGarbled(other) && other.at.word >= fault.at.word - WORDS_IN_A_STRETCH;
  const { at } = findings.find(isSymptom) ?? fault;
  return inOrder([{ ...fault, at }, ...findings.filter((other) => other !== fault)]);
}

function inOrder(findings: Tally[]): Tally[] {
  return findings.sort((a, b) => a.at.word - b.at.word);
}
