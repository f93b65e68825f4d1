import type { Chip } from '@oledkit/core';

export const electrical: Chip['electrical'] = {
  irefUa: 10,
  segmentGain: 32,
  comLimitUa: 45e3,
  vcc: { onUa: 550, sleepUa: 10 },
  vdd: { onUa: 190, sleepUa: 10 },
  source: 'the list of features and table 8',
};
