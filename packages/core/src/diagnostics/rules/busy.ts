import type { Finding } from '../../common/finding.js';
import { formatDuration } from '../../common/format.js';
import type { CommandEntry } from '../../profile/command.js';
import { pixelsDrawn, SAFE_DRAWING_NS_PER_PIXEL } from '../../profile/drawing.js';
import { about, counted } from '../phrases.js';
import type { Rule } from '../rule.js';

/** The shortest drawing time that any public driver allows. */
const SHORTEST_DRAWING_NS_PER_PIXEL = 62.5;

/** A word that comes while the drawing engine may still be at work. */
export const busy: Rule = ({ timeline, report }) => {
  let underWay: { entry: CommandEntry; pixels: number; sinceNs: number } | undefined;
  return {
    drawingStarting(drawing, { entry }) {
      underWay = { entry, pixels: pixelsDrawn(drawing), sinceNs: timeline.nowNs };
    },
    wordStarting(wordNs) {
      if (!underWay) return;
      const { entry, pixels, sinceNs } = underWay;
      underWay = undefined;
      const finding = judgeWait(pixels, timeline.nowNs + wordNs - sinceNs, timeline.isTimed);
      report(finding && about(entry, finding));
    },
    reset() {
      underWay = undefined;
    },
  };
};

function judgeWait(pixels: number, elapsedNs: number, isTimed: boolean): Finding | undefined {
  const safeNs = pixels * SAFE_DRAWING_NS_PER_PIXEL;
  if (elapsedNs >= safeNs) return undefined;
  const isShort = isTimed && elapsedNs < pixels * SHORTEST_DRAWING_NS_PER_PIXEL;
  const risk = isShort
    ? 'that is less than any public driver allows, so a real chip would probably cut the drawing short'
    : 'some drivers get by with that, but nobody has measured the chip';
  const seen = isTimed
    ? `the next word came ${formatDuration(elapsedNs)} later: ${risk}`
    : 'the traffic does not say how long it waited';
  const message = `it draws ${counted(pixels, 'pixel')}, and ${seen}. Wait ${formatDuration(safeNs)} (0.25 µs a pixel).`;
  return { code: 'busy', severity: isShort ? 'warning' : 'note', message };
}
