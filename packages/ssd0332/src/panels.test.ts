import { testPanelDrive } from '#test/panel-drive.js';
import { ssd0332 } from './index.js';

const SOURCES = {
  '96x64': {
    'sumotoy/SSD_13XX': 'C 87 0F 81 91 82 50 83 7D',
    'sumotoy/OLED_SSD1332': `C 87 0F B1 1F B8 ${'01 '.repeat(31)}70`,
  },
  cfal9664: { 'TI StellarisWare': 'C 87 07 81 A0 82 60 83 B0' },
  'pictiva-288x48': { 'dariomas/Pictiva_OS288048': 'C 81 80 82 80 83 80 87 0C' },
};

testPanelDrive(ssd0332, SOURCES);
