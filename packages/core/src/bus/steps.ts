import { requireOption } from '../common/options.js';
import type { ResetEvent, VccEvent, WaitEvent, Words, WordsEvent } from './events.js';
import type { Transport, TransportStep } from './transport.js';

const STEP_TYPES = ['command', 'data', 'wait', 'reset', 'vcc', 'mark'];

/** A step that moves no words. */
export type Pause = WaitEvent | ResetEvent | VccEvent;

/** Tells whether a step carries words. */
export function isRun(step: { readonly type: string }): step is WordsEvent {
  return step.type === 'command' || step.type === 'data';
}

/** Checks steps, drops those that do nothing, and joins runs at one level into one transfer. */
export function simplifySteps(
  steps: readonly TransportStep[],
  wired: Pick<Transport, 'hasReset' | 'hasVcc'>,
): (WordsEvent | Pause)[] {
  requireOption(Array.isArray(steps), 'steps', 'an array', steps);
  const effective = steps.filter((step) => hasEffect(step, wired));
  const simplified: (WordsEvent | Pause)[] = [];
  for (let index = 0; index < effective.length;) {
    const step = effective[index++];
    if (!isRun(step)) {
      simplified.push(step);
      continue;
    }
    const parts = [step.words];
    while (effective[index]?.type === step.type)
      parts.push((effective[index++] as WordsEvent).words);
    simplified.push({ type: step.type, words: join(parts) });
  }
  return simplified;
}

function hasEffect(
  step: TransportStep,
  wired: Pick<Transport, 'hasReset' | 'hasVcc'>,
): step is WordsEvent | Pause {
  const wanted = 'a command, data, wait, reset, vcc or mark';
  requireOption(STEP_TYPES.includes(step?.type), 'a step', wanted, step?.type);
  switch (step.type) {
    case 'command':
    case 'data':
      requireOption(
        ArrayBuffer.isView(step.words),
        'words',
        'a Uint8Array or a Uint16Array',
        step.words,
      );
      return step.words.length > 0;
    case 'wait':
      requireOption(step.ns >= 0 && step.ns < Infinity, 'a wait', 'a time in ns', step.ns);
      return step.ns > 0;
    case 'reset':
      return wired.hasReset;
    case 'vcc':
      return wired.hasVcc;
    case 'mark':
      return false;
  }
}

function join(parts: readonly Words[]): Words {
  if (parts.length === 1) return parts[0];
  const words = new Uint16Array(parts.reduce((sum, part) => sum + part.length, 0));
  let end = 0;
  for (const part of parts) {
    words.set(part, end);
    end += part.length;
  }
  return words;
}
