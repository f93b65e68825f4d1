import { definePanel, type Panel } from '@oledkit/core';
import { commands } from './commands.js';

const CFAL_PRECHARGE = { level: 0x1f, fromVcomh: false };

export const panels: readonly Panel[] = [
  definePanel({
    name: '96x64',
    description: 'Colour glass wired as on modules of the sibling SSD1332',
    segments: [0, 95],
    lines: [63, 0],
    splitCom: true,
    glass: { type: 'rgb', red: 'C' },
    setup: [
      commands.remap({ reverseScan: true, splitCom: true }),
      // At 16/16, green would be 5 % above the harder of the SSD1332's public drivers.
      commands.masterCurrent({ level: 14 }),
    ],
  }),
  definePanel({
    name: 'cfal9664',
    description:
      'The earlier Crystalfontz CFAL9664, which TI drives as an SSD1332. Today’s CFAL9664B-F-B1 and B2 are SSD1331 panels',
    segments: [0, 95],
    lines: [0, 63],
    splitCom: true,
    glass: { type: 'rgb', red: 'C' },
    setup: [
      commands.remap({ splitCom: true }),
      commands.contrastA({ level: 0xa0 }),
      commands.contrastB({ level: 0x60 }),
      commands.contrastC({ level: 0xb0 }),
      commands.masterCurrent({ level: 7 }),
      commands.prechargeVoltageA(CFAL_PRECHARGE),
      commands.prechargeVoltageB(CFAL_PRECHARGE),
      commands.prechargeVoltageC(CFAL_PRECHARGE),
    ],
  }),
  definePanel({
    name: 'pictiva-288x48',
    description: 'OSRAM Pictiva OS288048, in one colour: each output is a pixel',
    segments: [95, 0],
    lines: [47, 0],
    splitCom: true,
    glass: { type: 'grey', left: 'C' },
    setup: [
      commands.masterConfiguration({ internalVcc: false }),
      commands.remap({ mirrorColumns: true, reverseScan: true, splitCom: true }),
      commands.multiplex({ rows: 48 }),
      // Its driver has 13/16 over 64 rows. Each of 48 rows is lit a third longer, so it gets 9/16.
      commands.masterCurrent({ level: 8 }),
    ],
  }),
];
