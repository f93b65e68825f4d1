import { testPanelDrive } from '#test/panel-drive.js';
import { ssd1333 } from './index.js';

const SOURCES = {
  '176x176': { Newhaven: 'C B1\nD 24\nC C1\nD 3C 39 43' },
  '160x128': { TFT_eSPI: 'C CA\nD 7F\nC B1\nD 22\nC C1\nD 55 5F 90' },
};

testPanelDrive(ssd1333, SOURCES);
