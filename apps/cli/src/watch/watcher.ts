import { followLog, type LiveDisplay, type LiveWiring, type LogFollower } from '@oledkit/capture';
import {
  createEmulator,
  defaultSetup,
  OledError,
  type Diagnostic,
  type Emulator,
} from '@oledkit/core';
import { describeCounts } from '../captures/inspect.js';
import { otherChips } from '../chips/catalog.js';
import type { Scene } from '../live/view.js';
import type { WatchFlags } from '../options/watch.js';
import { describeWiring } from '../report/report.js';
import type { Outcome } from '../report/results.js';
import type { Recorder } from './recorder.js';
import type { Arrival, Source } from './source.js';

/** This many bytes with no traffic in them are worth a hint. */
const SUSPICIOUS_BYTES = 2000;

/** The display that a live source drives, and what there is to say about it. */
export class Watcher {
  readonly #log: LogFollower;
  #display?: { emulator: Emulator; wiring: LiveWiring };
  #state?: string;
  #bytes = 0;
  #isUnchanged = false;

  constructor(
    private readonly source: Pick<Source, 'name' | 'isPort'>,
    private readonly flags: WatchFlags,
    private readonly recorder: Recorder,
    onOtherOutput: (line: string) => void,
  ) {
    const { catalog, panel, bus, clock, address } = flags;
    const chip = flags.chip === undefined ? undefined : catalog.findChip(flags.chip);
    if (typeof panel === 'string' && !catalog.chips.some((each) => catalog.panelNamed(each, panel)))
      throw catalog.noSuchPanel(chip ?? catalog.findChip(), panel);
    this.#log = followLog({
      ...{ chips: catalog.chips, chip, panel, bus, clock, address, onOtherOutput },
      keepsRealTime: flags.gif !== undefined,
      refusesOtherFormats: !source.isPort,
      onUnclaimed: recorder.recordUnclaimed,
      createDisplay: (wiring) => this.#createDisplay(wiring),
    });
  }

  take(arrival: Arrival): void {
    if (arrival instanceof Uint8Array) {
      this.#bytes += arrival.length;
      return this.#log.write(arrival);
    }
    this.#state = arrival.state;
    if (arrival.isBreak) this.#log.interrupt();
  }

  /** Lets the time until now pass, and tells what to show. */
  scene(): Scene {
    this.#log.tick(performance.now());
    const isUnchanged = this.#isUnchanged;
    this.#isUnchanged = true;
    const source = `Watching ${this.source.name}${this.#state ? `, which ${this.#state}` : ''}.`;
    if (!this.#display) return { status: `${source} ${this.#whyNoDisplay()}` };
    const { emulator, wiring } = this.#display;
    return {
      emulator,
      isUnchanged,
      diagnostics: () => this.#diagnostics(emulator),
      status: [
        source,
        `${describeWiring(emulator, wiring.clock)}.`,
        ...this.#remarks(emulator),
      ].join(' '),
      progress: `${describeCounts(this.#log.counts, emulator)} so far.`,
    };
  }

  /** Takes the last of the log. */
  end(): void {
    this.#log.tick(performance.now());
    this.#log.end();
  }

  /** What the log came to. Throws if it never showed its chip. */
  outcome(): Outcome {
    const { counts, ranking } = this.#log;
    const fits = ranking
      .map(({ chip, fit }) => `${chip.name} ${Math.round(fit * 100)}%`)
      .join(', ');
    if (!this.#display) {
      const cause = this.#hasTraffic
        ? `the traffic does not show which chip it is for (${fits}): give --chip`
        : `no bus log came from ${this.source.name}: it needs lines such as C A0 72`;
      throw new OledError('bad-input', cause);
    }
    const { emulator, wiring } = this.#display;
    const lines = [
      ...(wiring.chipBy === 'traffic' ? [`Chip by its commands: ${fits}.`] : []),
      `${describeWiring(emulator, wiring.clock)}: ${describeCounts(counts, emulator)}.`,
      ...this.#remarks(emulator),
    ];
    return {
      emulator,
      picture: emulator.picture({ view: this.flags.view }),
      diagnostics: this.#diagnostics(emulator),
      facts: { chipBy: wiring.chipBy, counts, durationNs: Math.round(emulator.timeNs) },
      lines,
    };
  }

  get #hasTraffic(): boolean {
    const { command, data, i2c } = this.#log.counts;
    return command + data + i2c > 0;
  }

  #createDisplay(wiring: LiveWiring): LiveDisplay {
    const { chip, bus, clock, chipBy, isSettled } = wiring;
    // A chip that is only a first guess may lack the panel that --panel names.
    const isGuess = !isSettled && chipBy === 'traffic' && typeof wiring.panel === 'string';
    const { catalog, address, assumeSetup } = this.flags;
    const named = isGuess ? catalog.panelNamed(chip, wiring.panel) : wiring.panel;
    const panel = named && catalog.findPanel(chip, named);
    const emulator = createEmulator(chip, {
      panel,
      bus,
      clock,
      address,
      otherChips: otherChips(chip),
    });
    if (assumeSetup) emulator.feed(defaultSetup(chip, { panel, bus: emulator.bus }));
    const passOn = isSettled ? this.recorder.follow(emulator, wiring) : undefined;
    this.#display = { emulator, wiring };
    this.#isUnchanged = false;
    return {
      emulator,
      feed: (event) => {
        this.#isUnchanged = false;
        if (passOn) passOn(event);
        else emulator.feed(event);
      },
    };
  }

  /** Whether RAM was cleared before the log began cannot be known. */
  #diagnostics({ diagnostics }: Emulator): Diagnostic[] {
    const isLate = this.flags.assumeSetup && this.#log.counts.reset === 0;
    return diagnostics.filter(({ code }) => !(isLate && code === 'unwritten-ram'));
  }

  #remarks({ state }: Emulator): string[] {
    const { data, reset } = this.#log.counts;
    const isDark =
      data > 0 && reset === 0 && state.registers.power === 'off' && !this.flags.assumeSetup;
    const late = 'If the board was already running, reset it, or give --assume-setup.';
    return [...(isDark ? [late] : []), ...this.recorder.remarks];
  }

  #whyNoDisplay(): string {
    if (this.#hasTraffic)
      return 'The traffic does not show its chip yet: reset the board, or give --chip.';
    if (this.#bytes < SUSPICIOUS_BYTES) return 'No traffic yet.';
    return 'No traffic yet: it needs lines such as C A0 72, and the right baud rate.';
  }
}
