import type { Chip } from '@oledkit/core';

export const electrical: Chip['electrical'] = {
  irefUa: 10,
  segmentGain: 32,
  comLimitUa: 80e3,
  vcc: { onUa: 2100, sleepUa: 10 },
  vdd: { onUa: 720, sleepUa: 10 },
  source: 'the list of features, section 6.6 and table 8-1',
};
