// The datasheet (revision 1.0) has no command table. This one is rebuilt from public drivers.
import {
  binaryClockCommand,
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
  rowScrollCommand,
  scrollSwitchCommand,
  separateGreyCommands,
  startLineCommand,
  windowCommand,
  type CommandSpec,
  type Origin,
} from '@oledkit/core/profile';

export const SIZE = 128;

const oneSource = (opcode: number, source: string): Origin => ({
  opcode,
  source,
  evidence: 'one source',
});

/** For the five commands that the datasheet calls locked at reset. */
const checkState: CommandSpec['checkState'] = ({ sent }) =>
  sent.has('lock')
    ? undefined
    : {
        code: 'locked',
        severity: 'note',
        message:
          'the datasheet says that it is locked after a reset, though one driver gets by. Send FDh 12h first.',
      };

export const commands = defineCommands({
  columnWindow: windowCommand('column', SIZE, fromDrivers(0x15, 'reset end inferred')),
  rowWindow: windowCommand('row', SIZE, fromDrivers(0x75, 'reset inferred')),
  writeRam: ramAccessCommand('write', fromDrivers(0x5c)),
  readRam: ramAccessCommand('read', oneSource(0x5d, 'as on the SSD1351')),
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
      ...fromDrivers(
        0xa0,
        'reset and the 256-colour code from one source; 262k codes inferred; one driver omits the second byte',
      ),
      fixed: [
        { byte: 1, mask: 0x08, value: 0 },
        { byte: 2, mask: 0xff, value: 0 },
      ],
      enoughParameters: 1,
    },
  ),
  startLine: startLineCommand(SIZE, fromDrivers(0xa1, 'reset from the datasheet')),
  displayOffset: {
    ...offsetCommand(SIZE, fromDrivers(0xa2, 'reset known only indirectly')),
    checkState,
  },
  displayMode: displayModeCommand(
    { allOff: 0, allOn: 1, normal: 2, inverse: 3 },
    fromDrivers(0xa4, 'levels and reset inferred'),
  ),
  displayOff: powerCommand('off', fromDatasheet(0xae)),
  displayOn: powerCommand('on', fromDatasheet(0xaf)),
  phaseLengths: {
    ...phaseCommand(
      { phase1: 4, phase2: 8, clocksPerCount: 2 },
      fromDatasheet(0xb1, 'reset code from one source'),
    ),
    checkState,
  },
  displayClock: {
    ...binaryClockCommand(2, fromDatasheet(0xb3, 'powers of two inferred; reset from one source')),
    checkState,
  },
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
  prechargeVoltage: {
    ...levelCommand(
      'Pre-charge voltage',
      { max: 31, reset: 0x1e },
      fromDrivers(0xbb, 'opcode from the datasheet; reset from one source'),
    ),
    checkState,
  },
  vcomh: {
    ...levelCommand(
      'COM deselect voltage',
      { max: 7, reset: 5 },
      fromDrivers(0xbe, 'reset from one source'),
    ),
    checkState,
  },
  contrast: jointContrastCommand(0x7f, fromDatasheet(0xc1, 'reset from one source')),
  masterCurrent: masterCurrentCommand(
    fromDrivers(0xc7, 'steps from the datasheet; reset inferred'),
  ),
  multiplex: multiplexCommand(4, SIZE, fromDatasheet(0xca, 'minimum from one source')),
  nop: nopCommand(oneSource(0xe3, 'as on the SSD1351')),
  lock: lockCommand(fromDrivers(0xfd, 'scope of the lock inferred')),
  scrollSetup: rowScrollCommand(SIZE, oneSource(0x96, 'ranges and the row count inferred')),
  stopScroll: scrollSwitchCommand(false, fromDrivers(0x9e, 'reset inferred')),
  startScroll: scrollSwitchCommand(true, oneSource(0x9f, 'moves the contents of RAM')),
});
