import { testPanelDrive } from '#test/panel-drive.js';
import { ssd1357 } from './index.js';

const WISECHIP = 'C CA\nD 3F\nC B1\nD 32\nC C1\nD 88 32 88';

const SOURCES = {
  '128x128': { 'reset values': '' },
  '64x64': { WiseChip: WISECHIP },
  '64x128': { Waveshare: 'C B1\nD 84\nC C1\nD 32 29 53' },
  'sparkfun-64x64': { SparkFun: WISECHIP },
};

testPanelDrive(ssd1357, SOURCES);
