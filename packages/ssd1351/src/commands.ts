// Tables 9-1 and 9-2 of the datasheet, revision 1.5.
import type { Finding } from '@oledkit/core';
import {
  choiceField,
  defineCommands,
  displayModeCommand,
  flagField,
  fullGreyCommands,
  jointContrastCommand,
  levelCommand,
  masterCurrentCommand,
  multiplexCommand,
  nopCommand,
  numberField,
  offsetCommand,
  powerCommand,
  ramAccessCommand,
  remapCommand,
  rowScrollCommand,
  scrollSwitchCommand,
  setting,
  startLineCommand,
  windowCommand,
  type ChipState,
  type Origin,
} from '@oledkit/core/profile';

export const SIZE = 128;

const LONGEST_PULSE = 180;
const GPIO_MODES = { floating: 0, input: 1, low: 2, high: 3 };

const at = (opcode: number, source = 'table 9-1'): Origin => ({ opcode, source });

/** A command that the chip ignores until FDh B1h. */
const guarded = <Spec extends Origin>(spec: Spec) => ({
  ...spec,
  source: `${spec.source}; needs FDh B1h`,
  ignoredBecause: ({ registers }: ChipState): string | undefined =>
    registers.own.isGuardOpen
      ? undefined
      : 'it is one of six commands that are closed after a reset. Send FDh B1h first.',
});

/** 8.10.1, notes 1 and 2. */
const needsRegulator = <Spec extends Origin>(spec: Spec) => ({
  ...spec,
  checkState: ({ settings }: ChipState): Finding | undefined =>
    settings.get('functionSelection')?.regulator
      ? undefined
      : {
          code: 'incomplete-sequence',
          severity: 'warning',
          message:
            'the VDD regulator is off, which is for sleep only. Set bit 0 of ABh and wait 1 ms first.',
        },
});

export const commands = defineCommands({
  columnWindow: windowCommand('column', SIZE, at(0x15)),
  rowWindow: windowCommand('row', SIZE, at(0x75)),
  writeRam: needsRegulator(ramAccessCommand('write', at(0x5c))),
  readRam: needsRegulator(ramAccessCommand('read', at(0x5d))),
  scrollSetup: rowScrollCommand(SIZE, at(0x96, 'table 9-2')),
  stopScroll: scrollSwitchCommand(false, at(0x9e, 'table 9-2')),
  startScroll: scrollSwitchCommand(true, at(0x9f, 'table 9-2')),
  remap: remapCommand(
    {
      verticalIncrement: false,
      mirrorColumns: false,
      swapColors: false,
      reverseScan: false,
      splitCom: true,
    },
    { '65k': [1, 0], '262k': 2, '262k-format2': 3 },
    at(0xa0),
  ),
  startLine: startLineCommand(SIZE, at(0xa1)),
  displayOffset: guarded({ ...offsetCommand(SIZE, at(0xa2)), reset: { lines: 0x60 } }),
  displayMode: displayModeCommand({ allOff: 0, allOn: 1, normal: 2, inverse: 3 }, at(0xa4)),
  functionSelection: setting({
    ...at(0xab),
    title: 'Function selection',
    fields: {
      regulator: flagField(1, 0),
      bus: choiceField(1, { '8': 0, '16': 1, '18': 3 }, { shift: 6, bits: 2 }),
    },
    fixed: [{ byte: 1, mask: 0x3e, value: 0 }],
    reset: { regulator: true, bus: '8' },
    effect: ({ bus }) => ({ busWidth: bus === '8' ? 8 : 16 }),
    check: ({ bus }) =>
      bus === '18'
        ? {
            code: 'unsupported-bus',
            severity: 'warning',
            message: 'the 18-bit bus is not modelled, and is read as one of 16 bits.',
          }
        : undefined,
  }),
  displayOff: powerCommand('off', at(0xae)),
  displayOn: needsRegulator(powerCommand('on', at(0xaf))),
  phaseLengths: guarded(
    setting({
      ...at(0xb1),
      title: 'Phase lengths',
      fields: {
        phase1: numberField(1, { bits: 4, min: 2 }),
        phase2: numberField(1, { shift: 4, bits: 4, min: 3 }),
      },
      reset: { phase1: 2, phase2: 8 },
      effect: ({ phase1, phase2 }) => ({ phase1: 2 * phase1 + 1, phase2 }),
    }),
  ),
  enhancement: setting({
    ...at(0xb2),
    title: 'Display enhancement',
    fields: { mode: choiceField(1, { normal: 0x00, enhanced: 0xa4 }) },
    fixed: [2, 3].map((byte) => ({ byte, mask: 0xff, value: 0 })),
    reset: { mode: 'normal' },
  }),
  displayClock: guarded(
    setting({
      ...at(0xb3),
      title: 'Display clock',
      fields: {
        dividerPower: numberField(1, { max: 10 }),
        oscillator: numberField(1, { shift: 4, bits: 4 }),
      },
      reset: { dividerPower: 1, oscillator: 13 },
      effect: ({ dividerPower, oscillator }) => ({ divider: 2 ** dividerPower, oscillator }),
    }),
  ),
  segmentLowVoltage: setting({
    ...at(0xb4),
    title: 'Segment low voltage',
    fields: {},
    fixed: [0xa0, 0xb5, 0x55].map((value, index) => ({ byte: index + 1, mask: 0xff, value })),
    reset: {},
  }),
  gpio: setting({
    ...at(0xb5),
    title: 'GPIO',
    fields: {
      gpio0: choiceField(1, GPIO_MODES, { bits: 2 }),
      gpio1: choiceField(1, GPIO_MODES, { shift: 2, bits: 2 }),
    },
    reset: { gpio0: 'low', gpio1: 'low' },
  }),
  secondPrecharge: levelCommand(
    'Second pre-charge period',
    { min: 1, max: 15, reset: 8 },
    at(0xb6),
  ),
  ...fullGreyCommands(LONGEST_PULSE, at(0xb8), at(0xb9)),
  prechargeVoltage: guarded(levelCommand('Pre-charge voltage', { max: 31, reset: 0x17 }, at(0xbb))),
  vcomh: guarded(levelCommand('COM deselect voltage', { max: 7, reset: 5 }, at(0xbe))),
  contrast: guarded({
    ...jointContrastCommand(0x8a, at(0xc1)),
    reset: { a: 0x8a, b: 0x51, c: 0x8a },
  }),
  masterCurrent: masterCurrentCommand(at(0xc7)),
  multiplex: multiplexCommand(16, SIZE, at(0xca)),
  nop: nopCommand({ ...at(0xe3), aliases: [0xad, 0xb0, 0xd1] }),
  // Two independent switches. A locked chip hears all four codes, as each sets `locked`.
  lock: setting({
    ...at(0xfd),
    title: 'Command lock',
    fields: {
      action: choiceField(1, { unlock: 0x12, lock: 0x16, closeGuard: 0xb0, openGuard: 0xb1 }),
    },
    reset: { action: 'unlock' },
    effect: ({ action }, { locked, own }) =>
      action === 'lock' || action === 'unlock'
        ? { locked: action === 'lock' }
        : { locked, own: { ...own, isGuardOpen: action === 'openGuard' } },
  }),
});
