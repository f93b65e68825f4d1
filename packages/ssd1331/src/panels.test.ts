import { testPanelDrive } from '#test/panel-drive.js';
import { ssd1331 } from './index.js';

const CRYSTALFONTZ = 'C B1 F1 8A 61 8B 62 8C 63 B0 1A AD 8E';

const SOURCES = {
  '96x64': {
    Adafruit: 'C B1 31 87 06 81 91 82 50 83 7D',
    'luma.oled': 'C B1 74 87 0F 81 FF 82 FF 83 FF',
  },
  'cfal9664b-f-b1': { Crystalfontz: `${CRYSTALFONTZ} 87 06 81 B8 82 91 83 B0 BE 3E` },
  'cfal9664b-f-b2': { Crystalfontz: `${CRYSTALFONTZ} 87 09 81 55 82 2E 83 9E BE 30` },
};

testPanelDrive(ssd1331, SOURCES, ['cfal9664b-f-b1', 'cfal9664b-f-b2']);
