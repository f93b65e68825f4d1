import { testPanelDrive } from '#test/panel-drive.js';
import { ssd1303 } from './index.js';

const SOURCES = {
  '128x64': {
    'LeoDJ/SSD1303': 'C 81 32 D9 F1 91 3F 3F 3F 3F',
    Microchip: 'C 81 60',
  },
  'sansa-clip': { Rockbox: 'C D5 10 DB 34 D9 25 81 1E AD 8A' },
  '132x64': { 'reset values': '' },
};

testPanelDrive(ssd1303, SOURCES, ['sansa-clip']);
