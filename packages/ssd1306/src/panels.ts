import { definePanel, type Command, type Panel, type PanelDefinition } from '@oledkit/core';
import { commands } from './commands.js';
import { COLUMNS } from './matrix.js';

/** The pre-charge that Adafruit and luma.oled use with the charge pump. */
const longPrecharge = commands.phaseLengths({ phase1: 1, phase2: 15 });

/** Glass in the middle of the SEG pins that is upright with A1h and C8h, and runs from the pump. */
function centred(
  width: number,
  height: number,
  splitCom: boolean,
  contrast: number,
  ...extras: Command[]
): Omit<PanelDefinition, 'description'> {
  const margin = (COLUMNS - width) / 2;
  return {
    name: `${width}x${height}`,
    segments: [COLUMNS - 1 - margin, margin],
    lines: [height - 1, 0],
    splitCom,
    glass: { type: 'mono' },
    supply: 'internal',
    setup: [
      commands.segmentRemap({ mirrorColumns: true }),
      commands.scanDirection({ reverseScan: true }),
      commands.comPins({ splitCom }),
      commands.multiplex({ rows: height }),
      commands.contrast({ level: contrast }),
      ...extras,
    ],
  };
}

const full = centred(128, 64, true, 0xcf, longPrecharge);

export const panels: readonly Panel[] = [
  definePanel({ ...full, description: 'The common 0.96-inch module' }),
  definePanel({
    ...full,
    name: '128x64-yellow-blue',
    description: '128x64 with 16 yellow rows above 48 blue ones',
    tints: [
      { rows: 16, color: [255, 214, 0] },
      { rows: 48, color: [40, 190, 255] },
    ],
  }),
  definePanel({
    ...centred(128, 32, false, 0x8f, longPrecharge),
    description: 'The 0.91-inch module',
  }),
  definePanel({
    ...centred(64, 48, true, 0xcf, longPrecharge),
    description: 'The 0.66-inch module, on columns 32 to 95',
  }),
  definePanel({
    ...centred(64, 32, true, 0xcf, longPrecharge),
    description: 'The 0.49-inch module, on columns 32 to 95',
  }),
  definePanel({
    // U8g2's values. Without the internal reference, this module is dim.
    ...centred(72, 40, true, 0xaf, commands.currentReference({ internal: true, high: true })),
    description: 'The 0.42-inch module, on columns 28 to 99',
  }),
];
