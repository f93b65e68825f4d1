import { definePanel, type Command, type Panel, type PanelDefinition } from '@oledkit/core';
import { commands } from './commands.js';

const glass = { lines: [63, 0], splitCom: true, glass: { type: 'rgb', red: 'C' } } as const;

/** The values of Crystalfontz's example program, but for its grey table, which is for gamma 2.25. */
function crystalfontz(own: readonly Command[]): Omit<PanelDefinition, 'name' | 'description'> {
  return {
    ...glass,
    segments: [0, 95],
    setup: [
      commands.remap({ reverseScan: true, splitCom: true }),
      commands.powerSave({ mode: 'on' }),
      commands.phaseLengths({ phase1: 1, phase2: 15 }),
      commands.secondPrechargeA({ level: 0x61 }),
      commands.secondPrechargeB({ level: 0x62 }),
      commands.secondPrechargeC({ level: 0x63 }),
      ...own,
    ],
  };
}

export const panels: readonly Panel[] = [
  definePanel({
    ...glass,
    name: '96x64',
    description: 'The common 0.95-inch colour module',
    segments: [95, 0],
    // No maker's figures are known. These are the contrasts of most public drivers.
    setup: [
      commands.remap({ mirrorColumns: true, reverseScan: true, splitCom: true }),
      commands.contrastA({ level: 0x91 }),
      commands.contrastB({ level: 0x50 }),
      commands.contrastC({ level: 0x7d }),
    ],
  }),
  definePanel({
    name: 'cfal9664b-f-b1',
    description: 'Crystalfontz CFAL9664B-F-B1, with its maker’s currents for 100 cd/m²',
    ...crystalfontz([
      commands.masterCurrent({ level: 6 }),
      commands.contrastA({ level: 184 }),
      commands.contrastB({ level: 145 }),
      commands.contrastC({ level: 176 }),
    ]),
  }),
  definePanel({
    name: 'cfal9664b-f-b2',
    description: 'Crystalfontz CFAL9664B-F-B2, with its maker’s currents for 100 cd/m²',
    ...crystalfontz([
      commands.vcomh({ level: 24 }),
      commands.masterCurrent({ level: 9 }),
      commands.contrastA({ level: 85 }),
      commands.contrastB({ level: 46 }),
      commands.contrastC({ level: 158 }),
    ]),
  }),
];
