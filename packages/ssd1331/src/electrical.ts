import type { Chip } from '@oledkit/core';

export const electrical: Chip['electrical'] = {
  irefUa: 10,
  segmentGain: 16,
  comLimitUa: 60e3,
  vcc: { onUa: 700, sleepUa: 10 },
  vdd: { onUa: 170, sleepUa: 10 },
  source: 'the list of features, section 7.7 and table 17',
};
