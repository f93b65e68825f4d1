/** Work that is spread over time. Each value that it yields is a pause, in CPU cycles. */
export type Steps = Generator<number, void, void>;

/** Steps that are under way. */
export interface Track {
  readonly steps: Steps;
  dueCycle: number;
}

/** Steps that need not be played one by one, as long as nothing else happens among them. */
export interface Shortcut {
  readonly steps: () => Steps;
  /** Does all that the steps would have done. */
  readonly take: () => void;
}

/**
 * Plays the waveforms of the serial peripherals. avr8js's own events wait for the end of an
 * instruction, and that jitter would show as broken bus timing; here each step has its exact cycle.
 */
export class Sequencer {
  /** The cycle of the step that is running. */
  cycle = 0;
  /** The cycle of the earliest step to come, or Infinity. */
  dueCycle = Infinity;
  #tracks: Track[] = [];
  #shortcut?: Shortcut;
  #shortcutStartCycle = 0;

  /** Whether a shortcut is all that is due. */
  get hasShortcut(): boolean {
    return this.#shortcut !== undefined;
  }

  /** Starts some steps at a cycle. */
  play(steps: Steps, dueCycle: number): Track {
    this.#giveUpShortcut();
    const track = { steps, dueCycle };
    this.#tracks.push(track);
    this.dueCycle = Math.min(this.dueCycle, dueCycle);
    return track;
  }

  /** Takes a shortcut at `endCycle`, unless it is given up or other steps are played by then. */
  offer(shortcut: Shortcut, startCycle: number, endCycle: number): void {
    if (this.#tracks.length > 0) return void this.play(shortcut.steps(), startCycle);
    this.#shortcut = shortcut;
    this.#shortcutStartCycle = startCycle;
    this.dueCycle = endCycle;
  }

  /** Drops what is left of a track. */
  cancel(track: Track | undefined): void {
    this.#tracks = this.#tracks.filter((other) => other !== track);
  }

  /** Plays every step up to a cycle singly, as something else is about to happen on the pins. */
  showUntil(cycle: number): void {
    if (cycle >= this.dueCycle) this.catchUp(cycle);
    if (!this.#shortcut) return;
    this.#giveUpShortcut();
    this.catchUp(cycle);
  }

  /** Runs every step that is due by a cycle, in order. */
  catchUp(cycle: number): void {
    const shortcut = this.#shortcut;
    if (shortcut) {
      if (cycle < this.dueCycle) return;
      this.#shortcut = undefined;
      this.dueCycle = Infinity;
      return shortcut.take();
    }
    for (;;) {
      let next: Track | undefined;
      for (const track of this.#tracks) if (!next || track.dueCycle < next.dueCycle) next = track;
      this.dueCycle = next?.dueCycle ?? Infinity;
      if (!next || next.dueCycle > cycle) return;
      this.cycle = next.dueCycle;
      const { done, value } = next.steps.next();
      if (done) this.cancel(next);
      else next.dueCycle += value;
    }
  }

  /** Falls back to the steps, from their start. The next `catchUp` plays those that are past. */
  #giveUpShortcut(): void {
    const shortcut = this.#shortcut;
    this.#shortcut = undefined;
    if (shortcut) this.play(shortcut.steps(), this.#shortcutStartCycle);
  }
}
