import { testPanelDrive } from '#test/panel-drive.js';
import { ssd1306 } from './index.js';

const ADAFRUIT = 'C 8D 14 81 CF D9 F1';

const SOURCES = {
  '128x64': { Adafruit: ADAFRUIT },
  '128x64-yellow-blue': { Adafruit: ADAFRUIT },
  '128x32': { Adafruit: 'C A8 1F DA 02 8D 14 81 8F D9 F1' },
  '64x48': { 'luma.oled': 'C A8 2F 8D 14 81 CF D9 F1' },
  '64x32': { 'luma.oled': 'C A8 1F 8D 14 81 CF D9 F1' },
  '72x40': { U8g2: 'C D5 80 A8 27 AD 30 8D 14 81 AF D9 22 DB 20' },
};

testPanelDrive(ssd1306, SOURCES, ['72x40']);
