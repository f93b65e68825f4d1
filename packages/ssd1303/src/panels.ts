import { definePanel, type Panel } from '@oledkit/core';
import { commands } from './commands.js';

const mono = { splitCom: true, glass: { type: 'mono' } } as const;

export const panels: readonly Panel[] = [
  definePanel({
    ...mono,
    name: '128x64',
    description: '128×64 glass on columns 2 to 129',
    segments: [2, 129],
    lines: [63, 0],
    // The contrast of LeoDJ's driver for this glass. Microchip's has 60h.
    setup: [commands.scanDirection({ reverseScan: true }), commands.contrast({ level: 0x32 })],
  }),
  definePanel({
    ...mono,
    name: 'sansa-clip',
    description: 'The 128×64 glass of the SanDisk Sansa Clip, with its columns reversed',
    segments: [129, 2],
    lines: [63, 0],
    setup: [
      commands.segmentRemap({ mirrorColumns: true }),
      commands.scanDirection({ reverseScan: true }),
      // Rockbox's values.
      commands.converter({ enabled: false }),
      commands.displayClock({ oscillator: 1 }),
      commands.phaseLengths({ phase1: 5, phase2: 2 }),
      commands.vcomh({ level: 0x34 }),
      commands.contrast({ level: 0x1e }),
    ],
  }),
  definePanel({
    ...mono,
    name: '132x64',
    description: 'The whole matrix',
    segments: [0, 131],
    lines: [0, 63],
    setup: [],
  }),
];
