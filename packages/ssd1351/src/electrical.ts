import type { Chip } from '@oledkit/core';

export const electrical: Chip['electrical'] = {
  irefUa: 12.5,
  segmentGain: 16,
  comLimitUa: 70e3,
  vcc: { onUa: 1150, sleepUa: 10 },
  // VCI, with the regulator on.
  vdd: { onUa: 255, sleepUa: 50 },
  source: 'the list of features and table 12-1',
};
