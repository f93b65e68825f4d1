import type { Finding } from '../../common/finding.js';
import type { Position } from '../../emulator/timeline.js';
import { about } from '../phrases.js';
import type { Rule } from '../rule.js';

const UNPROVEN: Finding = {
  code: 'unproven-behaviour',
  severity: 'warning',
  message:
    'the column or colour order changes over a drawn picture, and it is unproven whether the old pixels move. Set it before drawing, or clear RAM first.',
};
const NOT_REDRAWN: Finding = {
  code: 'mirrored',
  severity: 'note',
  subject: 'redraw',
  message: 'it acts only on later writes, and the picture in RAM stays as it is. Draw it again.',
};

/** The column or colour order changes while RAM holds a picture. */
export const remapOverPicture: Rule = ({ chip, state, ram, timeline, report }) => {
  /** Pixels written before a reset are not reported. */
  let isRamUsedSinceReset = false;
  /** A documented remap that no write has followed. */
  let unused: { finding: Finding; at: Position } | undefined;
  const noteRamUse = (): void => {
    isRamUsedSinceReset = true;
    unused = undefined;
  };
  return {
    ramOpened: noteRamUse,
    drawingStarting: noteRamUse,
    reset() {
      isRamUsedSinceReset = false;
      unused = undefined;
    },
    settingChanging({ entry, bytes }, effect) {
      const { mirrorColumns, swapColors } = state.registers;
      const swaps = effect.swapColors === !swapColors;
      const changes = effect.mirrorColumns === !mirrorColumns || swaps;
      if (!changes || !isRamUsedSinceReset || !ram.words.some((word) => word !== 0)) return;
      if (swaps || !chip.ram.isMirrorDocumented) return report(about(entry, UNPROVEN, bytes[0]));
      if (chip.ram.mirrorAt === 'scan') return;
      // A second change undoes the first.
      unused = unused
        ? undefined
        : { finding: about(entry, NOT_REDRAWN, bytes[0]), at: timeline.commandStart };
    },
    atEnd: (reportAtEnd) => reportAtEnd(unused?.finding, unused?.at),
  };
};
