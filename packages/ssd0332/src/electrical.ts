import type { Chip } from '@oledkit/core';

export const electrical: Chip['electrical'] = {
  irefUa: 10,
  segmentGain: 16,
  comLimitUa: 50e3,
  vcc: { onUa: 770, sleepUa: 5 },
  vdd: { onUa: 170, sleepUa: 5 },
  source: 'the list of features, section 7.4 and table 11-1',
};
