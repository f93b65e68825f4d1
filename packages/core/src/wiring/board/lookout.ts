import type { PinLevel } from '../host.js';
import { strobeOf, wiredLines } from '../pin-map.js';
import { Judge, type Verdict } from '../verdict.js';
import { Acknowledger } from './acknowledger.js';
import { settle, showsDisplay, type Expected, type FoundDisplay } from './found.js';
import { HeldStart } from './held-start.js';

/** The start is judged at this many edges, and again each time that it has grown this much. */
const [FIRST_JUDGED, GROWTH] = [2 ** 12, 4];
/** While other devices fill the start, only one in so many is judged, unless a new pin moves. */
const JUDGED_ONE_IN = 16;
/** A live display waits this long for the rest of a set-up, which tells the chips apart. */
const PATIENCE_NS = 300e6;
/** Each costs a search, and an LED would ask for one at each blink. */
const MOST_SECOND_LOOKS = 32;

/** Holds the start of a run, and decides when it shows enough to settle the display by. */
export class Lookout {
  readonly start: HeldStart;
  private readonly judge: Judge;
  private readonly acknowledger: Acknowledger;
  private verdict: Verdict | undefined;
  private judgedEdges = 0;
  private judgedNs = 0;
  private judgedOtherPins = '';
  private secondLooks = 0;
  private shownSinceNs = Infinity;
  private busyPins = new Set<number>();
  private drops = 0;

  constructor(private readonly expected: Expected) {
    const { board, chips, given, usual, bus, address } = expected;
    const source = { lines: board.pins, isBoard: true };
    this.judge = new Judge(source, given, { chips, bus, address, isSerial: true }, usual);
    this.start = new HeldStart(board.pins.length);
    this.acknowledger = new Acknowledger(address);
  }

  pin(timeNs: number, pin: number, level: PinLevel, before: PinLevel | undefined): void {
    this.start.add({ timeNs, pin, level });
    if ((level === 'low') !== (before === 'low')) this.acknowledger.move(pin, level === 'low');
  }

  holdsLow(pin: number): boolean {
    return this.acknowledger.holdsLow(pin);
  }

  /** Gives the display if the start settles it, or can hold no more. */
  check(): FoundDisplay | undefined {
    const { start } = this;
    if (start.isFull) {
      const busy = start.recording.lines.filter(({ moves }) => moves > 0).map(({ index }) => index);
      const isNew = busy.some((pin) => !this.busyPins.has(pin));
      if (this.shownSinceNs < Infinity) return this.conclude();
      const isDue = isNew || this.drops % JUDGED_ONE_IN === 0;
      if (isDue && showsDisplay(this.look())) return this.settle();
      // A set-up that has only begun must be judged again.
      this.busyPins = new Set(busy.filter((pin) => !isNew || this.busyPins.has(pin)));
      this.drops++;
      start.dropOlderHalf();
      this.judgedEdges = Infinity;
    } else if (start.recording.edges >= Math.max(FIRST_JUDGED, GROWTH * this.judgedEdges)) {
      if (this.look().isSettled) return this.settle();
    }
    return undefined;
  }

  /** For a live run: gives the best guess so far, once there is one that is worth showing. */
  guess(timeNs: number): FoundDisplay | undefined {
    const isShown = this.shownSinceNs < Infinity;
    const hasNews = this.start.recording.edges !== this.judgedEdges;
    const isDue = isShown
      ? this.otherPins() !== this.judgedOtherPins && this.secondLooks++ < MOST_SECOND_LOOKS
      : timeNs - this.judgedNs >= PATIENCE_NS / 3;
    if (hasNews && isDue) {
      this.judgedNs = timeNs;
      this.look();
    }
    if (!this.verdict || !showsDisplay(this.verdict)) return undefined;
    this.shownSinceNs = Math.min(this.shownSinceNs, timeNs);
    if (timeNs - this.shownSinceNs < PATIENCE_NS) return undefined;
    if (this.shownSinceNs >= 0) this.look();
    this.shownSinceNs = -Infinity;
    return this.settle();
  }

  /** Gives the best that there is, at the end of the run. */
  conclude(): FoundDisplay {
    this.look();
    return this.settle();
  }

  private look(): Verdict {
    const { recording } = this.start;
    if (
      !this.verdict ||
      recording !== this.verdict.candidates.recording ||
      recording.edges !== this.judgedEdges
    )
      this.verdict = this.judge.judge(recording);
    this.judgedEdges = recording.edges;
    this.judgedOtherPins = this.otherPins();
    return this.verdict;
  }

  /** What the pins outside the wiring had done by the last clock edge. One may yet be D/C#. */
  private otherPins(): string {
    const map = this.verdict?.best?.map;
    const strobe = map && strobeOf(map);
    if (!map || !strobe?.edges) return '';
    const wired = wiredLines(map).flatMap(([pin, line]) => (pin === 'dc' ? [] : line));
    const lastClock = strobe.timeOf(strobe.edges - 1);
    const others = this.start.recording.lines.filter((line) => !wired.includes(line));
    return others.map((line) => Math.min(4, line.edgesBy(lastClock))).join('');
  }

  private settle(): FoundDisplay {
    const verdict = this.verdict ?? this.look();
    const found = settle(verdict, this.expected, this.start.portClocks);
    const clockPin = (verdict.best && strobeOf(verdict.best.map))?.index ?? -1;
    const hasClock = this.expected.board.hasExactTiming || this.start.portClocks.has(clockPin);
    const message = `The display's clock pin was busy long before the display could be told from other devices, and that early traffic was left out. Name the pins if the picture lacks something.`;
    const dropped = { code: 'skipped-input', severity: 'note', subject: 'early', message } as const;
    return {
      ...found,
      clock: hasClock ? found.clock : undefined,
      findings: [
        ...(found.findings ?? []),
        ...(this.start.movedUnheard.has(clockPin) ? [dropped] : []),
      ],
    };
  }
}
