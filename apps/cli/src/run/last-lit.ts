import type { BusEvent, Emulator, Picture, View } from '@oledkit/core';

/** How much of the latest traffic is kept: a few whole frames, or a frame in small writes. */
const KEPT_WORDS = 2 ** 18;
const KEPT_EVENTS = 4096;
/** A picture that stays for this long was meant to be seen. */
const PAUSE_NS = 20e6;
/** D/C# in an I²C control byte. */
const I2C_DATA_BIT = 0x40;

/**
 * Finds the picture that a program showed before it blanked the panel. A second emulator follows
 * some way behind the first, so that no picture need be made unless the run ends dark.
 */
export class LastLit {
  readonly #follower: Emulator;
  #kept: BusEvent[] = [];
  /** The index in `kept` of the first event that the follower has not had. */
  #next = 0;
  #words = 0;

  /** `follower` is a fresh emulator, wired like the one that shows the run. */
  constructor(follower: Emulator) {
    this.#follower = follower;
  }

  /** Takes each event of the run. */
  feed(event: BusEvent): void {
    const kept = this.#kept;
    const last = kept.length > this.#next ? kept.at(-1) : undefined;
    if (event.type === 'wait' && last?.type === 'wait') {
      kept[kept.length - 1] = { type: 'wait', ns: last.ns + event.ns };
      return;
    }
    kept.push(event);
    this.#words += wordsIn(event);
    while (this.#words > KEPT_WORDS || kept.length - this.#next > KEPT_EVENTS) {
      const oldest = kept[this.#next++];
      this.#words -= wordsIn(oldest);
      this.#follower.feed(oldest);
    }
    if (this.#next < KEPT_EVENTS) return;
    this.#kept = kept.slice(this.#next);
    this.#next = 0;
  }

  /** The last lit picture, if there was one near the end. Call it once, after the last event. */
  find(view: View | undefined): Picture | undefined {
    const follower = this.#follower;
    let shown = follower.picture({ view });
    let found = isDark(shown) ? undefined : shown;
    for (const event of this.#kept.slice(this.#next)) {
      const before = shown;
      follower.feed(event);
      const isPause = event.type === 'wait' && event.ns >= PAUSE_NS;
      if (wordsIn(event) > 0 || event.type === 'reset' || event.type === 'vcc' || isPause)
        shown = follower.picture({ view });
      if (isDark(shown)) {
        // A command blanks all at once, so what it hid was whole.
        if (!isDark(before) && !holdsPixels(event)) found = before;
      } else if (isPause || !isPartOf(shown, before)) found = shown;
    }
    return found;
  }
}

/** Whether no pixel is lit. */
export function isDark({ data }: Picture): boolean {
  for (let at = 0; at < data.length; at += 4) {
    if (data[at] | data[at + 1] | data[at + 2]) return false;
  }
  return true;
}

/** Whether a picture is another with some pixels erased, as it is in the middle of a clear. */
function isPartOf({ data }: Picture, whole: Picture): boolean {
  for (let at = 0; at < data.length; at++) {
    if (data[at] !== 0 && data[at] !== whole.data[at]) return false;
  }
  return true;
}

function holdsPixels(event: BusEvent): boolean {
  return event.type === 'data' || (event.type === 'i2c' && (event.bytes[0] & I2C_DATA_BIT) !== 0);
}

function wordsIn(event: BusEvent): number {
  return 'words' in event ? event.words.length : event.type === 'i2c' ? event.bytes.length : 0;
}
