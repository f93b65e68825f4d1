import { testPanelDrive } from '#test/panel-drive.js';
import { ssd1351 } from './index.js';

const ADAFRUIT = 'C FD\nD B1\nC B3\nD F1\nC B1\nD 32\nC C1\nD C8 80 C8\nC C7\nD 0F\nC B6\nD 01';

const SOURCES = {
  '128x128': { Adafruit: ADAFRUIT },
  '128x96': { Adafruit: ADAFRUIT },
};

testPanelDrive(ssd1351, SOURCES, ['128x128']);
