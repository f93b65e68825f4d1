import type { Chip } from '@oledkit/core';

const serial = {
  cycle: 220,
  clockLow: 20,
  clockHigh: 20,
  dataSetup: 15,
  dataHold: 20,
  csSetup: 20,
};

const strobes = {
  cycle: 300,
  writeActive: 60,
  writeIdle: 60,
  readIdle: 60,
  readAccess: 140,
  dataSetup: 40,
  dataHold: 7,
  dcHold: 0,
};
const motorola = { ...strobes, source: 'table 13-2', readCycle: 320, readActive: 120, dcSetup: 24 };
const intel = {
  ...strobes,
  source: 'table 13-3',
  readActive: 150,
  dcSetup: 10,
  csSetup: 0,
  csHold: 20,
};

export const buses: Chip['buses'] = {
  spi4: { ...serial, source: 'table 13-4', dcSetup: 15, dcHold: 42, csHold: 10 },
  spi3: { ...serial, source: 'table 13-5', csHold: 44 },
  '6800-8': motorola,
  '6800-16': motorola,
  '8080-8': intel,
  '8080-16': intel,
};

/** The power-on and power-off sequences of 8.9. */
export const power: Chip['power'] = {
  beforeReset: 1e6,
  resetRecovery: 2e3,
  beforeCommands: 300e6,
  outputsOn: 200e6,
  vccOff: 100e6,
};
