import type { Chip } from '@oledkit/core';

const serial = {
  cycle: 100,
  clockLow: 20,
  clockHigh: 20,
  dataSetup: 15,
  dataHold: 15,
  csSetup: 20,
  csHold: 10,
};

const parallel = {
  cycle: 300,
  writeActive: 60,
  writeIdle: 60,
  readActive: 120,
  readIdle: 60,
  readAccess: 140,
  dataSetup: 40,
  dataHold: 7,
  dcHold: 0,
};

export const buses: Chip['buses'] = {
  spi4: { ...serial, source: 'table 13-4', dcSetup: 15, dcHold: 15 },
  spi3: { ...serial, source: 'table 13-5' },
  i2c: {
    source: 'table 13-6',
    cycle: 2500,
    dataSetup: 100,
    dataHold: 300,
    startHold: 600,
    startSetup: 600,
    stopSetup: 600,
    idle: 1300,
  },
  '6800-8': { ...parallel, source: 'table 13-2', dcSetup: 5 },
  '8080-8': { ...parallel, source: 'table 13-3', dcSetup: 10, csSetup: 0, csHold: 20 },
};

/** The power-on and power-off sequences of 8.9. */
export const power: Chip['power'] = {
  beforeReset: 0,
  resetRecovery: 3e3,
  beforeCommands: 0,
  outputsOn: 100e6,
  vccOff: 100e6,
};
