import type { Command } from '../profile/command.js';
import type { Area } from '../profile/drawing.js';
import type { Layout } from './layout.js';
import type { Link } from './link.js';
import type { Prices } from './planner/plan.js';
import { loadOf, stepsOf } from './traffic.js';

const ANYWHERE: Area = { columnStart: 0, rowStart: 0, columnEnd: 0, rowEnd: 0 };

/** Prices the planner's choices from a chip's own commands, as its registers stand. */
export function pricesFor(link: Link, layout: Layout, drawingWaitNs: number | false): Prices {
  const { chip, times, format, registers } = link;
  const { drawing } = chip.driver;
  const nsOf = (...commands: Command[]): number => loadOf(stepsOf(chip, commands), times).busNs;
  const drawingNs = (command: Command): number => nsOf(command) + times.waitNs;
  const address = chip.driver.address(ANYWHERE, 'write');
  return {
    pixelNs: (times.wordNs * format.codec.words) / format.codec.pixels,
    windowNs: nsOf(...address) + times.transferNs,
    axisNs: layout.pageAddressing ? 0 : nsOf(...address) - nsOf(...address.slice(1)),
    startLineNs: nsOf(chip.driver.startLine(0)),
    engine:
      drawing && drawingWaitNs !== false
        ? {
            pixelNs: drawingWaitNs,
            // Nobody has shown whether drawn colours follow the colour swap.
            fillNs: registers.swapColors ? Infinity : drawingNs(drawing.fill(ANYWHERE, 0)),
            clearNs: drawingNs(drawing.clear(ANYWHERE)),
            copyNs: drawingNs(drawing.copy(ANYWHERE, 0, 0)),
            mayOverlap: drawing.overlappingCopy !== false,
          }
        : undefined,
  };
}
