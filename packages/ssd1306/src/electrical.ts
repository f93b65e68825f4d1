import type { Chip } from '@oledkit/core';

export const electrical: Chip['electrical'] = {
  irefUa: 12.5,
  segmentGain: 8,
  comLimitUa: 15e3,
  vcc: { onUa: 430, sleepUa: 10 },
  vdd: { onUa: 50, sleepUa: 10 },
  source: 'the list of features and table 12-1',
};
