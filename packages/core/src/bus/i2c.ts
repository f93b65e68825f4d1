import type { WordsEvent } from './events.js';

/** A control byte is Co, D/C# and six zeros (SSD0332 7.6.2). */
export const CONTROL = { oneByteOnly: 0x80, data: 0x40 } as const;

/** The bits of a control byte that must be zero. */
export const RESERVED_CONTROL_BITS = 0x3f;

/**
 * Frames words as the payloads of I²C writes. Each has its own control byte and, with it, is at
 * most `maxBytes` long.
 */
export function frameI2c({ type, words }: WordsEvent, maxBytes = Infinity): Uint8Array[] {
  const payloads: Uint8Array[] = [];
  for (let start = 0; start < words.length; start += maxBytes - 1) {
    const part = words.subarray(start, start + maxBytes - 1);
    const payload = new Uint8Array(1 + part.length);
    payload[0] = type === 'data' ? CONTROL.data : 0;
    payload.set(part, 1);
    payloads.push(payload);
  }
  return payloads;
}

/** Splits the payload of one I²C write into each control byte and the words that it governs. */
export function* unframeI2c(payload: Uint8Array): Generator<WordsEvent & { control: number }> {
  for (let at = 0; at < payload.length;) {
    const control = payload[at++];
    const words = payload.subarray(at, control & CONTROL.oneByteOnly ? at + 1 : payload.length);
    at += words.length;
    yield { type: control & CONTROL.data ? 'data' : 'command', words, control };
  }
}
