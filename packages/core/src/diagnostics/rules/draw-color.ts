import type { Position } from '../../emulator/timeline.js';
import type { CommandEntry } from '../../profile/command.js';
import type { Field } from '../../profile/fields.js';
import { about } from '../phrases.js';
import type { Rule } from '../rule.js';

/** The level, of 31, that a five-bit colour reaches when it is sent unshifted. */
const HALF_LEVEL = 15;
const BRIGHT_GREEN = 56;

/** Five-bit red and blue that go into a drawing command without their shift. */
export const drawColor: Rule = ({ timeline }) => {
  let [greatestGreen, greatestOther] = [0, 0];
  /** The first command with a bit set below a field, which a shifted colour never has. */
  let first: { entry: CommandEntry; at: Position } | undefined;

  const add = (color: number): void => {
    greatestGreen = Math.max(greatestGreen, (color >> 5) & 63);
    greatestOther = Math.max(greatestOther, color >> 11, color & 31);
  };
  return {
    drawingStarting(drawing, { entry, bytes }) {
      if (greatestOther > HALF_LEVEL) return;
      if (drawing.kind === 'line') add(drawing.color);
      else if (drawing.kind === 'rectangle') [drawing.outline, drawing.fill ?? 0].forEach(add);
      else return;
      const hasLowBit = ({ byte, shift }: Field): boolean => shift === 1 && (bytes[byte] & 1) === 1;
      if (!first && Object.values(entry.fields).some(hasLowBit))
        first = { entry, at: timeline.commandStart };
    },
    atEnd(report) {
      if (!first || greatestOther === 0 || greatestOther > HALF_LEVEL) return;
      if (greatestGreen < BRIGHT_GREEN) return;
      const message =
        'red and blue never pass 1Fh while green is full, so they are half as bright and white looks green. They belong in bits 5:1: shift them left by one, and send 3Eh, not 1Fh.';
      report(about(first.entry, { code: 'draw-color', severity: 'note', message }), first.at);
    },
  };
};
