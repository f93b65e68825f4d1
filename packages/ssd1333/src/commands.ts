// The datasheet (revision 1.1) has no command table. This one is rebuilt from public drivers.
import {
  action,
  binaryClockCommand,
  choiceField,
  defineCommands,
  displayModeCommand,
  fromDatasheet,
  fromDrivers,
  jointContrastCommand,
  levelCommand,
  lockCommand,
  masterCurrentCommand,
  multiplexCommand,
  nopCommand,
  offsetCommand,
  phaseCommand,
  powerCommand,
  ramAccessCommand,
  remapCommand,
  separateGreyCommands,
  startLineCommand,
  windowCommand,
} from '@oledkit/core/profile';

export const SIZE = 176;

export const commands = defineCommands({
  columnWindow: windowCommand('column', SIZE, fromDrivers(0x15, 'reset end inferred')),
  rowWindow: windowCommand('row', SIZE, fromDrivers(0x75, 'reset inferred')),
  writeRam: ramAccessCommand('write', fromDrivers(0x5c)),
  readRam: ramAccessCommand('read', fromDrivers(0x5d, 'named, never used')),
  remap: remapCommand(
    {
      verticalIncrement: false,
      mirrorColumns: false,
      swapColors: false,
      reverseScan: false,
      splitCom: true,
    },
    { '256': 0, '65k': 1, '262k': 2, '262k-format2': 3 },
    {
      ...fromDrivers(0xa0, 'reset from two single sources; codes other than 65k inferred'),
      fixed: [{ byte: 1, mask: 0x08, value: 0 }],
    },
  ),
  startLine: startLineCommand(SIZE, fromDrivers(0xa1, 'reset from the datasheet; range inferred')),
  displayOffset: offsetCommand(SIZE, fromDrivers(0xa2, 'range inferred; reset from one source')),
  displayMode: displayModeCommand(
    { allOff: 0, allOn: 1, normal: 2, inverse: 3 },
    fromDrivers(0xa4, 'A6h from the datasheet; levels inferred'),
  ),
  currentReference: action({
    ...fromDrivers(0xad, '80h only; the meanings from one source'),
    title: 'IREF selection',
    fields: { reference: choiceField(1, { external: 0x80, internal: 0x90 }) },
  }),
  displayOff: powerCommand('off', fromDatasheet(0xae)),
  displayOn: powerCommand('on', fromDatasheet(0xaf)),
  phaseLengths: phaseCommand(
    { phase1: 4, phase2: 8, clocksPerCount: 2 },
    fromDatasheet(0xb1, 'scale from drivers; reset code from one source'),
  ),
  displayClock: binaryClockCommand(
    9,
    fromDatasheet(0xb3, 'dividers above 2 inferred; reset from one source'),
  ),
  secondPrecharge: levelCommand(
    'Second pre-charge period',
    { min: 1, max: 15, reset: 8 },
    fromDrivers(0xb6, 'opcode from the datasheet; minimum inferred; reset from one source'),
  ),
  ...separateGreyCommands({
    b: fromDatasheet(0xb8),
    linear: fromDatasheet(0xb9),
    a: fromDatasheet(0xbc),
    c: fromDatasheet(0xbd),
  }),
  prechargeVoltage: levelCommand(
    'Pre-charge voltage',
    { max: 31, reset: 0x17 },
    fromDrivers(0xbb, 'opcode from the datasheet; field and reset from one source each'),
  ),
  vcomh: levelCommand(
    'COM deselect voltage',
    { max: 7, reset: 5 },
    fromDrivers(0xbe, 'field and reset from one source each'),
  ),
  contrast: jointContrastCommand(0x7f, fromDatasheet(0xc1, 'parameter count from drivers')),
  masterCurrent: masterCurrentCommand(fromDrivers(0xc7, 'measured by one owner; reset inferred')),
  multiplex: multiplexCommand(4, SIZE, fromDatasheet(0xca, 'minimum inferred from the SSD1357')),
  nop: nopCommand(fromDrivers(0xe3)),
  lock: lockCommand(fromDrivers(0xfd, '16h from one source; reset inferred')),
});
