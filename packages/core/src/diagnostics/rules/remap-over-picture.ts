import { about } from '../phrases.js';
import type { Rule } from '../rule.js';

/** The column or colour order changes while RAM holds a picture. */
export const remapOverPicture: Rule = ({ state, ram, report }) => {
  /** Pixels written before a reset are not reported. */
  let isRamUsedSinceReset = false;
  const noteRamUse = (): void => {
    isRamUsedSinceReset = true;
  };
  return {
    ramOpened: noteRamUse,
    drawingStarting: noteRamUse,
    reset() {
      isRamUsedSinceReset = false;
    },
    commandActing({ entry, bytes }, effect) {
      const { mirrorColumns, swapColors } = state.registers;
      const changes = effect.mirrorColumns === !mirrorColumns || effect.swapColors === !swapColors;
      if (!changes || !isRamUsedSinceReset || !ram.words.some((word) => word !== 0)) return;
      const message =
        'the column or colour order changes over a drawn picture, and it is unproven whether the old pixels move. Set it before drawing, or clear RAM first.';
      report(about(entry, { code: 'unproven-behaviour', severity: 'warning', message }, bytes[0]));
    },
  };
};
