import type { Words, WordsEvent } from '../bus/events.js';
import type { Finding } from '../common/finding.js';
import { chipLabel, opcodeTable, type Chip } from '../profile/chip.js';
import { rankChips } from './rank-chips.js';

const SAMPLE_WORDS = 4096;
/** Longer than any parameter list, so that only pixels are cut. */
const LONGEST_DATA_RUN = 70;
const CONVINCING_FIT = 0.6;
const CONVINCING_LEAD = 0.1;

/** Keeps the start of the traffic, to tell whether it was meant for another chip. */
export class OtherChips {
  private readonly others: readonly Chip[];
  private readonly sample: { type: WordsEvent['type']; words: number[] }[] = [];
  private room: number;

  constructor(
    private readonly chip: Chip,
    candidates: readonly Chip[],
  ) {
    this.others = candidates.filter(({ name }) => name !== chip.name);
    this.room = this.others.length > 0 ? SAMPLE_WORDS : 0;
  }

  hear(type: WordsEvent['type'], words: Words): void {
    if (this.room === 0 || words.length === 0) return;
    if (this.sample.at(-1)?.type !== type) this.sample.push({ type, words: [] });
    const run = this.sample[this.sample.length - 1].words;
    const count = Math.min(
      words.length,
      this.room,
      type === 'data' ? LONGEST_DATA_RUN - run.length : Infinity,
    );
    run.push(...words.subarray(0, count));
    this.room -= count;
  }

  /** Adds what the other chips can explain to the messages that suggest a wrong driver. */
  explain<F extends Finding>(findings: F[]): F[] {
    const suspicious = ({ code }: Finding): boolean =>
      code === 'unknown-command' || code === 'parameter-level';
    if (this.others.length === 0 || !findings.some(suspicious)) return findings;
    const better = this.betterFit();
    return findings.map((finding) => {
      const hint = suspicious(finding) && (better ?? this.whoKnows(finding));
      return hint ? { ...finding, message: `${finding.message} ${hint}` } : finding;
    });
  }

  private betterFit(): string | undefined {
    const events = this.sample.map(({ type, words }) => ({ type, words: Uint16Array.from(words) }));
    const [own] = rankChips([this.chip], events);
    const ranked = rankChips(this.others, events);
    const enough = Math.max(
      CONVINCING_FIT,
      own.fit + CONVINCING_LEAD,
      ranked[0].fit - CONVINCING_LEAD / 4,
    );
    const names = ranked.filter(({ fit }) => fit >= enough).map(({ chip }) => chipLabel(chip));
    return names.length > 0 ? `The traffic fits the ${names.join(' or ')} better.` : undefined;
  }

  private whoKnows({ code, severity, subject = '' }: Finding): string | undefined {
    if (code !== 'unknown-command' || severity === 'error') return undefined;
    const opcode = parseInt(subject, 16);
    if (this.chip.lookalikes?.some(({ opcodes }) => opcodes.includes(opcode))) return undefined;
    const owners = this.others.filter((chip) => {
      const entry = opcodeTable(chip)[opcode];
      return entry && Object.values(entry.fields).every(({ byte }) => byte > 0);
    });
    return owners.length > 0
      ? `It is a command of the ${owners.map(chipLabel).join(' and ')}.`
      : undefined;
  }
}
