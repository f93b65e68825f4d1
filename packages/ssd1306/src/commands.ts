import {
  choiceField,
  clockCommand,
  defineCommands,
  flagField,
  levelCommand,
  multiplexCommand,
  nopCommand,
  numberField,
  offsetCommand,
  pagedCommands,
  phaseCommand,
  powerCommand,
  setting,
  startLineCommand,
  windowCommand,
} from '@oledkit/core/profile';
import { at, COLUMNS, LAST_PAGE, ROWS, TABLE } from './matrix.js';
import { scrollCommands } from './scrolling.js';

/** The `fade-steps` assumption. */
const FADE_STEPS = 16;

export const commands = defineCommands({
  ...pagedCommands(TABLE),
  columnHigh: setting({
    ...at(0x10),
    aliases: [0x18],
    title: 'Column address, high nibble',
    fields: { nibble: numberField(0, { bits: 3 }) },
    fixed: [{ byte: 0, mask: 0x08, value: 0 }],
    reset: { nibble: 0 },
    effect: ({ nibble }, { column }) => ({ column: (nibble << 4) | (column & 0x0f) }),
  }),
  addressingMode: setting({
    ...at(0x20),
    title: 'Addressing mode',
    fields: { mode: choiceField(1, { horizontal: 0, vertical: 1, page: 2 }, { bits: 2 }) },
    reset: { mode: 'page' },
    effect: ({ mode }) => ({
      pageAddressing: mode === 'page',
      verticalIncrement: mode === 'vertical',
    }),
  }),
  columnWindow: windowCommand('column', COLUMNS, at(0x21)),
  pageWindow: windowCommand('page', LAST_PAGE + 1, at(0x22)),
  fade: setting({
    ...at(0x23),
    title: 'Fade out and blink',
    fields: {
      mode: choiceField(1, { off: 0, out: 2, blink: 3 }, { shift: 4, bits: 2 }),
      eightFrames: numberField(1, { bits: 4, bias: 1 }),
    },
    reset: { mode: 'off', eightFrames: 1 },
    effect: ({ mode, eightFrames }) => ({
      fade: mode === 'off' ? undefined : { mode, steps: FADE_STEPS, interval: 8 * eightFrames },
    }),
  }),
  ...scrollCommands,
  startLine: startLineCommand(ROWS, at(0x40), 0),
  contrast: setting({
    ...levelCommand('Contrast', { reset: 0x7f }, at(0x81)),
    effect: ({ level }) => ({ contrast: [level, level, level] }),
  }),
  chargePump: setting({
    ...at(0x8d),
    title: 'Charge pump',
    fields: { enabled: flagField(1, 2) },
    fixed: [{ byte: 1, mask: 0x3b, value: 0x10 }],
    reset: { enabled: false },
    effect: ({ enabled }) => ({ internalVcc: enabled }),
    // The `late-pump` assumption.
    checkState: ({ registers }, { enabled }) =>
      enabled && !registers.internalVcc && registers.power !== 'off'
        ? {
            code: 'incomplete-sequence',
            severity: 'note',
            message: 'the datasheet enables it before the display goes on. Send AFh after it.',
          }
        : undefined,
  }),
  multiplex: multiplexCommand(16, ROWS, at(0xa8)),
  currentReference: setting({
    opcode: 0xad,
    source: 'not in revision 1.5; the drivers of 72×40 modules',
    evidence: 'drivers',
    title: 'Current reference',
    fields: { internal: flagField(1, 4), high: flagField(1, 5) },
    fixed: [{ byte: 1, mask: 0xcf, value: 0 }],
    reset: { internal: false, high: false },
  }),
  displayOff: powerCommand('off', at(0xae)),
  displayOn: powerCommand('on', at(0xaf)),
  pageAddress: setting({
    ...at(0xb0),
    title: 'Page address',
    fields: { page: numberField(0, { max: LAST_PAGE }) },
    reset: { page: 0 },
    effect: ({ page }) => ({ row: page }),
  }),
  displayOffset: offsetCommand(ROWS, at(0xd3)),
  displayClock: clockCommand(8, at(0xd5)),
  zoom: setting({
    ...at(0xd6),
    title: 'Zoom in',
    fields: { enabled: flagField(1, 0) },
    fixed: [{ byte: 1, mask: 0xfe, value: 0 }],
    reset: { enabled: false },
    effect: ({ enabled }) => ({ doubleRows: enabled }),
    checkState: ({ registers }, { enabled }) =>
      enabled && !registers.splitCom
        ? {
            code: 'incomplete-sequence',
            severity: 'warning',
            message: 'it needs the odd and even COM pins split. Send DAh 12h first, or D6h 00h.',
          }
        : undefined,
  }),
  phaseLengths: phaseCommand({ phase1: 2, phase2: 2, clocksPerCount: 1 }, at(0xd9)),
  comPins: setting({
    ...at(0xda),
    title: 'COM pin configuration',
    fields: { splitCom: flagField(1, 4), swapComHalves: flagField(1, 5) },
    fixed: [{ byte: 1, mask: 0xcf, value: 0x02 }],
    reset: { splitCom: true, swapComHalves: false },
    effect: (values) => values,
  }),
  vcomh: {
    ...levelCommand('COM deselect voltage', { shift: 4, bits: 3, reset: 2 }, at(0xdb)),
    fixed: [{ byte: 1, mask: 0x8f, value: 0 }],
  },
  nop: nopCommand(at(0xe3)),
});
