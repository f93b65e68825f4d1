import type { WordsEvent } from '../../bus/events.js';
import type { Finding } from '../../common/finding.js';
import { chipLabel, opcodeTable, type Chip } from '../../profile/chip.js';
import { couldBeGarbled, isAboutCommand, isLostTraffic } from '../consequences.js';
import type { Tally } from '../log.js';
import { rankChips } from '../rank-chips.js';
import type { Rule } from '../rule.js';

const SAMPLE_WORDS = 4096;
/** Longer than any parameter list, so that only pixels are cut. */
const LONGEST_DATA_RUN = 70;
const CONVINCING_FIT = 0.6;
const CONVINCING_LEAD = 0.1;

type Sample = { type: WordsEvent['type']; words: number[] }[];

/** Keeps the start of the traffic, and names another chip in findings that suggest a wrong driver. */
export const otherChip: Rule = ({ chip, otherChips }) => {
  const others = otherChips.filter(({ name }) => name !== chip.name);
  if (others.length === 0) return {};
  const sample: Sample = [];
  let room = SAMPLE_WORDS;
  return {
    wordsArriving({ type, words }) {
      if (room === 0 || words.length === 0) return;
      if (sample.at(-1)?.type !== type) sample.push({ type, words: [] });
      const run = sample[sample.length - 1].words;
      const roomInRun = type === 'data' ? LONGEST_DATA_RUN - run.length : Infinity;
      const count = Math.min(words.length, room, roomInRun);
      run.push(...words.subarray(0, count));
      room -= count;
    },
    revise(findings) {
      if (!findings.some(suggestsWrongDriver)) return findings;
      const better = betterFit(chip, others, sample);
      return findings.map((finding) => {
        const hint = suggestsWrongDriver(finding) && (better ?? ownersOf(finding, chip, others));
        if (!hint) return finding;
        const explains = better ? followsFromWrongDriver : finding.explains;
        return { ...finding, message: `${finding.message} ${hint}`, explains };
      });
    },
  };
};

function suggestsWrongDriver({ code }: Finding): boolean {
  return code === 'unknown-command' || code === 'parameter-level';
}

function followsFromWrongDriver(other: Tally, own: Tally): boolean {
  return (
    isAboutCommand(other) ||
    isLostTraffic(other) ||
    (own.severity === 'error' && couldBeGarbled(other))
  );
}

function betterFit(chip: Chip, others: readonly Chip[], sample: Sample): string | undefined {
  const events = sample.map(({ type, words }) => ({ type, words: Uint16Array.from(words) }));
  const [own] = rankChips([chip], events);
  const ranked = rankChips(others, events);
  const enough = Math.max(
    CONVINCING_FIT,
    own.fit + CONVINCING_LEAD,
    ranked[0].fit - CONVINCING_LEAD / 4,
  );
  const names = ranked
    .filter(({ fit, yields }) => fit >= enough && !yields)
    .map((each) => chipLabel(each.chip));
  return names.length > 0 ? `The traffic fits the ${names.join(' or ')} better.` : undefined;
}

/** Names the other chips that have an unknown opcode. */
function ownersOf(
  { code, severity, subject = '' }: Finding,
  chip: Chip,
  others: readonly Chip[],
): string | undefined {
  if (code !== 'unknown-command' || severity === 'error') return undefined;
  const opcode = parseInt(subject, 16);
  if (chip.lookalikes?.some(({ opcodes }) => opcodes.includes(opcode))) return undefined;
  const owners = others.filter((other) => {
    const entry = opcodeTable(other)[opcode];
    return entry && Object.values(entry.fields).every(({ byte }) => byte > 0);
  });
  return owners.length > 0 ? `It is a command of the ${listOf(owners.map(chipLabel))}.` : undefined;
}

function listOf(names: readonly string[]): string {
  return [names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(' and ');
}
