import type { DriveRule } from '../profile/scan-rules.js';

/** Current from contrast and master current, and a grey table with an entry for each level. */
export const directDrive: DriveRule = ({ registers }, output) => {
  const contrast = registers.power === 'dim' ? registers.dimContrast : registers.contrast;
  return {
    current: (contrast[output] / 256) * ((registers.masterCurrent + 1) / 16),
    pulseWidths: registers.grey[output],
  };
};

/**
 * As `directDrive`. But where a 5-bit
 * output shares B's 64 entries, it takes the even ones (SSD1331 figure 12); inverse and all-on
 * work on grey scales, GS0 ↔ GS63, and so land on the odd ones (9.1.9).
 */
export const greyScaleDrive: DriveRule = (state, output, zone) => {
  const { registers } = state;
  const { current, pulseWidths: table } = directDrive(state, output, zone);
  const shared = output !== 1 && table.length === 64;
  const parity = Number(
    registers.force === 'on' || (registers.force === 'none' && registers.inverse),
  );
  return {
    current,
    pulseWidths: shared ? table.filter((_, scale) => scale % 2 === parity) : table,
  };
};
