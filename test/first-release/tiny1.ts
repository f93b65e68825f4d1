// A made-up controller, defined from outside core. No such chip exists: copy this to start yours.
import { definePanel, type Chip } from '@oledkit/core';
import {
  defineCommands,
  displayModeCommand,
  greyScaleDrive,
  jointContrastCommand,
  multiplexCommand,
  nopCommand,
  numberField,
  powerCommand,
  ramAccessCommand,
  remapCommand,
  reverseWholeMatrix,
  setting,
  sharedGamma,
  sharedGreyCommands,
  startLineCommand,
  twoBytes,
  windowCommand,
  windowedRecipes,
  type Origin,
} from '@oledkit/core/profile';

const COLUMNS = 33;
const ROWS = 20;

const at = (opcode: number): Origin => ({ opcode, source: 'table 1' });

const commands = defineCommands({
  nop: nopCommand(at(0x00)),
  displayMode: displayModeCommand({ normal: 0, inverse: 1, allOff: 2, allOn: 3 }, at(0x20)),
  displayOff: powerCommand('off', at(0x28)),
  displayOn: powerCommand('on', at(0x29)),
  columnWindow: windowCommand('column', COLUMNS, at(0x2a)),
  rowWindow: windowCommand('row', ROWS, at(0x2b)),
  writeRam: ramAccessCommand('write', at(0x2c)),
  remap: remapCommand({ mirrorColumns: false, reverseScan: false }, { '65k': 1 }, at(0x36)),
  startLine: startLineCommand(ROWS, at(0x37)),
  multiplex: multiplexCommand(8, ROWS, at(0x38)),
  contrast: jointContrastCommand(0x80, at(0x51)),
  ...sharedGreyCommands(at(0x60), at(0x61)),
  // A command that core has no part for: its fields, and the registers that they set.
  slowDown: setting({
    ...at(0x70),
    title: 'Clock divider',
    fields: { power: numberField(1, { max: 3 }) },
    reset: { power: 0 },
    effect: ({ power }) => ({ divider: 4 ** power }),
  }),
});

/** The TINY1: 33×20 in 65k colours. */
export const tiny1: Chip<typeof commands> = {
  name: 'tiny1',
  description: '33×20 in 65k colours',
  commands,
  parameters: 'data',
  ram: { columns: COLUMNS, rows: ROWS, layout: 'pixels', gated: true, mirrorAt: 'scan' },
  pixelFormats: [{ depth: '65k', width: 8, codec: twoBytes() }],
  scan: {
    rows: reverseWholeMatrix,
    drive: greyScaleDrive,
    oscillator: { hz: 254e3, level: 0 },
    driveClocks: () => 125,
    hasFramePin: false,
  },
  buses: { spi4: { source: 'table 2', cycle: 125 }, i2c: { source: 'table 3', cycle: 2500 } },
  power: { beforeReset: 0, resetRecovery: 5e3, beforeCommands: 0, outputsOn: 20e6, vccOff: 0 },
  driver: {
    ...windowedRecipes(commands),
    setup: [
      commands.remap(),
      commands.multiplex(),
      commands.startLine(),
      commands.displayMode(),
      commands.slowDown(),
      commands.linearGreyTable(),
      commands.contrast(),
    ],
    contrast: ([a, b, c]) => [commands.contrast({ a, b, c })],
    gamma: sharedGamma(commands),
  },
  panels: [
    definePanel({
      name: '31x17',
      description: 'Glass on all but the outer columns and the last three rows',
      segments: [31, 1],
      lines: [0, 16],
      splitCom: false,
      glass: { type: 'rgb', red: 'A' },
      setup: [commands.remap({ mirrorColumns: true })],
    }),
  ],
  assumptions: [{ name: 'remap-at-scan', text: 'Column remap acts as RAM is scanned.' }],
  unknowns: ['The bits of the status byte.'],
};
