// Table 8-1 of the datasheet.
import {
  action,
  choiceField,
  clockCommand,
  contrastCommand,
  defineCommands,
  displayModeCommand,
  drawingCommands,
  flagField,
  levelCommand,
  masterCurrentCommand,
  multiplexCommand,
  nopCommand,
  numberField,
  offsetCommand,
  phaseCommand,
  powerCommand,
  remapCommand,
  setting,
  sharedGreyCommands,
  startLineCommand,
  windowCommand,
} from '@oledkit/core/profile';

export const COLUMNS = 96;
export const ROWS = 64;

const at = (opcode: number) => ({ opcode, source: 'table 8-1' });

const prechargeVoltage = (output: 'A' | 'B' | 'C', opcode: number) =>
  setting({
    ...at(opcode),
    title: `Pre-charge voltage ${output}`,
    fields: { level: numberField(1, { bits: 7 }), fromVcomh: flagField(1, 7) },
    reset: { level: 0, fromVcomh: true },
  });

const engine = drawingCommands({ columns: COLUMNS, rows: ROWS }, { opcode: 0x21, source: '9.2' });

export const commands = defineCommands({
  columnWindow: windowCommand('column', COLUMNS, at(0x15)),
  rowWindow: windowCommand('row', ROWS, at(0x75)),
  contrastA: contrastCommand(0, at(0x81)),
  contrastB: contrastCommand(1, at(0x82)),
  contrastC: contrastCommand(2, at(0x83)),
  masterCurrent: masterCurrentCommand(at(0x87)),
  remap: remapCommand(
    { verticalIncrement: false, mirrorColumns: false, reverseScan: false, splitCom: false },
    { '256': 0, '65k': 1 },
    at(0xa0),
  ),
  startLine: startLineCommand(ROWS, at(0xa1)),
  displayOffset: offsetCommand(ROWS, at(0xa2)),
  displayMode: displayModeCommand({ normal: 0, allOn: 1, allOff: 2, inverse: 3 }, at(0xa4)),
  multiplex: multiplexCommand(16, ROWS, at(0xa8)),
  masterConfiguration: setting({
    ...at(0xad),
    title: 'Master configuration',
    fields: {
      internalVcc: flagField(1, 0),
      internalVcomh: flagField(1, 1),
      internalPrecharge: flagField(1, 2),
    },
    fixed: [{ byte: 1, mask: 0xf8, value: 0x88 }],
    reset: { internalVcc: true, internalVcomh: true, internalPrecharge: true },
    effect: ({ internalVcc }) => ({ internalVcc }),
  }),
  displayOff: powerCommand('off', at(0xae)),
  displayOn: powerCommand('on', at(0xaf)),
  powerSave: setting({
    ...at(0xb0),
    title: 'Power save',
    fields: { mode: choiceField(1, { off: 0x00, on: 0x12 }) },
    reset: { mode: 'off' },
  }),
  phaseLengths: phaseCommand({ phase1: 4, phase2: 7, clocksPerCount: 1 }, at(0xb1)),
  displayClock: clockCommand(13, at(0xb3)),
  ...sharedGreyCommands(at(0xb8), at(0xb9)),
  prechargeVoltageA: prechargeVoltage('A', 0xbb),
  prechargeVoltageB: prechargeVoltage('B', 0xbc),
  prechargeVoltageC: prechargeVoltage('C', 0xbd),
  vcomh: levelCommand('COM deselect voltage', { bits: 7, reset: 0x3f }, at(0xbe)),
  nop: nopCommand(at(0xe3)),
  ...engine,
  drawLine: action({
    ...engine.drawLine,
    check({ columnStart, rowStart, columnEnd, rowEnd }) {
      const [right, down] = [columnEnd - columnStart, rowEnd - rowStart];
      if (right >= 0 && down >= 0) return undefined;
      const isRising = right * down < 0;
      const message = isRising
        ? 'the line rises to the right, which the sibling SSD1332 draws wrongly from either end. Draw it as pixels.'
        : 'the line runs up or to the left, which the sibling SSD1332 draws wrongly. Exchange its ends.';
      const subject = isRising ? 'rising' : 'reversed';
      return { code: 'unproven-behaviour', severity: 'note', subject, message };
    },
  }),
});
