import type { WordWidth } from '../bus/buses.js';
import type { Command } from './command.js';
import type { Area } from './drawing.js';
import type { Panel } from './panel.js';
import type { ColorDepth, PerOutput, Registers } from './registers.js';
import type { ChipState } from './state.js';

/** Continuous scrolling as the driver asks for it, in RAM's terms. */
export interface ScrollRequest {
  /** Columns a step, toward higher addresses. */
  readonly columns: number;
  /** Rows a step, toward row 0. */
  readonly rows: number;
  /** The rows of pixels that move sideways. */
  readonly firstRow: number;
  readonly rowCount: number;
  /** 0 is the chip's shortest interval between steps, 1 the next, and so on. */
  readonly slowness: number;
}

/** The parts of a drawing engine that the planner uses. Colours are RAM words. */
export interface DrawingRecipes {
  /** Makes rectangles filled and copies plain. It is sent, if need be, before a frame's first stroke. */
  readonly prepare: Command;
  fill(area: Area, color: number): Command;
  clear(area: Area): Command;
  copy(area: Area, column: number, row: number): Command;
  /** `false` where no source shows that a copy to the left or upward may overlap its source. */
  readonly overlappingCopy?: boolean;
}

/** Which of a chip's commands do what the driver needs. What the chip cannot do is absent. */
export interface DriverRecipes {
  /** Sets every register that affects the picture, so that no reset is needed. `refresh` repeats it with the display on. */
  readonly setup: readonly Command[];
  readonly nop: Command;
  readonly unlock?: Command;
  /** What follows `unlock`, on a chip with more than one lock. */
  readonly afterUnlock?: readonly Command[];
  readonly on: Command;
  readonly off: Command;
  /** What precedes `on`, such as a charge pump. A panel's or user's setting of the same name replaces it. */
  readonly beforeOn?: readonly Command[];
  readonly afterOff?: readonly Command[];
  /** Selects the width of the bus, where pins do not. */
  busWidth?(width: WordWidth): Command;
  /**
   * Points RAM at an area. The driver leaves out each command that would change nothing. It follows
   * their registers, but does not note them as settings.
   */
  address(area: Area, direction: 'write' | 'read', registers?: Readonly<Registers>): Command[];
  startLine(line: number): Command;
  invert(inverse: boolean): Command;
  contrast(levels: PerOutput<number>, panel?: Panel): Command[];
  /** Changes the colour depth and nothing else. */
  colorDepth?(depth: ColorDepth, state: ChipState): Command;
  /** Loads grey tables in which light follows the level raised to this power. */
  gamma?(exponent: number): Command[];
  readonly drawing?: DrawingRecipes;
  readonly scroll?: {
    /** Throws, saying what the chip can do, if it cannot do this. */
    start(request: ScrollRequest, registers: Readonly<Registers>): Command[];
    readonly stop: Command;
  };
}

/** The commands that open every lock of a chip. */
export function unlockCommands({ unlock, afterUnlock = [] }: DriverRecipes): readonly Command[] {
  return unlock ? [unlock, ...afterUnlock] : afterUnlock;
}
