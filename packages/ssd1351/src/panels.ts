import { definePanel, type Panel } from '@oledkit/core';
import { commands } from './commands.js';

const wiring = { segments: [0, 127], splitCom: true, glass: { type: 'rgb', red: 'A' } } as const;

/** Adafruit's values, most of which luma.oled and Ucglib share. */
const setup = [
  commands.remap({ swapColors: true, reverseScan: true }),
  commands.displayClock({ oscillator: 15 }),
  commands.phaseLengths({ phase1: 2, phase2: 3 }),
  commands.gpio({ gpio0: 'floating', gpio1: 'floating' }),
  commands.secondPrecharge({ level: 1 }),
  commands.contrast({ a: 0xc8, b: 0x80, c: 0xc8 }),
];

export const panels: readonly Panel[] = [
  definePanel({
    ...wiring,
    name: '128x128',
    description: 'The 1.5-inch module',
    lines: [127, 0],
    setup,
  }),
  definePanel({
    ...wiring,
    name: '128x96',
    description: 'The 1.27-inch module, with all 128 rows scanned',
    lines: [95, 0],
    setup: [...setup, commands.startLine({ line: 0x60 })],
  }),
];
