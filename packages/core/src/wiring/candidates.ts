import type { Labels } from './labels.js';
import type { Line } from './line.js';
import type { PinName } from './names.js';
import type { Recording } from './recording.js';
import type { SetUpReader } from './set-up.js';

/** What settled a pin's line: the `pins` option, the line's name, or how its level moves. */
export type PinReason = 'option' | 'name' | 'behaviour';

/** How much a name, and being a bit of the clock's port, count where the traffic cannot decide. */
const HINT = { name: 0.02, perStrength: 0.002, port: 0.02, perScope: -0.002 };

/** Offers the lines that each pin may be on: the one given, else those named, else the rest. */
export class Candidates {
  /** The lines that are neither given nor, if names are trusted, plainly named. */
  readonly spare: readonly Line[];
  /** Those of them that move. */
  readonly moving: readonly Line[];

  constructor(
    readonly recording: Recording,
    readonly labels: Labels,
    readonly setUp: SetUpReader,
    /** If not, names only break ties. */
    readonly trustsNames: boolean,
  ) {
    const given = new Set(labels.given.values());
    this.spare = recording.lines.filter(
      ({ index }) => !given.has(index) && !(trustsNames && labels.plainlyNamed.has(index)),
    );
    this.moving = this.spare.filter(({ edges }) => edges > 0);
  }

  /** The lines that are labelled as a parallel bus's data, from D0 on. */
  get data(): Line[] {
    return this.trustsNames || this.labels.given.has('d0') ? this.linesOf(this.labels.data) : [];
  }

  /** Tells whether the user or an unmistakable name has settled that a pin is there. */
  isKnown(pin: PinName): boolean {
    const { given, named } = this.labels;
    if (given.has(pin)) return given.get(pin) !== null;
    return this.trustsNames && named.get(pin)?.isDoubtful === false;
  }

  /** The lines that a pin is known to be on, or undefined if it is left to guess. */
  settled(pin: PinName): Line[] | undefined {
    const { given, named } = this.labels;
    if (given.has(pin)) return this.linesOf([given.get(pin)]);
    return this.isKnown(pin) ? this.linesOf(named.get(pin)?.lines ?? []) : undefined;
  }

  /** The line of a pin that only the user or a name can tell. */
  labelled(pin: PinName): Line | undefined {
    return this.settled(pin)?.at(0);
  }

  /** What its name and its place say for a line as a pin: a few hundredths at most. */
  hint(pin: PinName, line: Line, clock?: Line): number {
    const { strengths, ports, depths } = this.labels;
    const strength = strengths[line.index]?.get(pin);
    const byName = strength === undefined ? 0 : HINT.name + HINT.perStrength * strength;
    const port = ports[line.index];
    const isBesideClock = port !== undefined && clock && port === ports[clock.index];
    return (
      Math.max(0, byName) + (isBesideClock ? HINT.port : 0) + HINT.perScope * depths[line.index]
    );
  }

  /** The lines with most merit for a pin, without those that have none or only copy a better one. */
  best(
    pin: PinName,
    most: number,
    meritOf: (line: Line) => number | undefined,
    { clock, among = this.moving }: { clock?: Line; among?: readonly Line[] } = {},
  ): Line[] {
    const ranked = among.flatMap((line) => {
      const merit = line === clock ? undefined : meritOf(line);
      return merit === undefined ? [] : { line, merit: merit + this.hint(pin, line, clock) };
    });
    ranked.sort((a, b) => b.merit - a.merit || b.line.edges - a.line.edges);
    const distinct = new Map<string, Line>();
    for (const { line } of ranked) {
      if (distinct.size === most) break;
      const { signature } = line;
      if (!distinct.has(signature)) distinct.set(signature, line);
    }
    return [...distinct.values()];
  }

  reason(pin: PinName, { index }: Line): PinReason {
    const { given, named, data } = this.labels;
    if (given.has(pin)) return 'option';
    const isData = pin === `d${data.indexOf(index)}`;
    return isData || named.get(pin)?.lines.includes(index) ? 'name' : 'behaviour';
  }

  linesOf(indices: readonly (number | null | undefined)[]): Line[] {
    return indices.flatMap((index) => this.recording.lines[index ?? -1] ?? []);
  }
}
