// Table 4 of the datasheet, revision 1.7.
import {
  action,
  choiceField,
  clockCommand,
  defineCommands,
  flagField,
  levelCommand,
  listField,
  multiplexCommand,
  nopCommand,
  numberField,
  offsetCommand,
  pagedCommands,
  phaseCommand,
  powerCommand,
  scrollSwitchCommand,
  setting,
  startLineCommand,
} from '@oledkit/core/profile';

export const COLUMNS = 132;
export const ROWS = 64;
export const BANKS_PER_PAGE = 16;

const LAST_PAGE = ROWS / 8 - 1;
const SCROLLING_COLUMNS = 128;

const at = (opcode: number) => ({ opcode, source: 'table 4' });

const pulseWidth = (byte: number) => numberField(byte, { bits: 6, bias: 1 });

/** 0 to 3 are colours A to D. */
const bankColors = (page: number, opcode: number) =>
  setting({
    ...at(opcode),
    title: `Bank colours of page ${page}`,
    fields: { colors: listField(1, BANKS_PER_PAGE, { bits: 2, perByte: 4 }) },
    reset: { colors: new Array<number>(BANKS_PER_PAGE).fill(0) },
  });

const paged = pagedCommands('table 4');

export const commands = defineCommands({
  ...paged,
  columnHigh: setting({
    ...at(0x10),
    title: 'Column address, high nibble',
    fields: { nibble: numberField(0, { bits: 4, max: (COLUMNS - 1) >> 4 }) },
    reset: { nibble: 0 },
    effect: ({ nibble }, { column }) => ({ column: (nibble << 4) | (column & 0x0f) }),
  }),
  scrollSetup: action({
    ...at(0x26),
    title: 'Scroll set-up',
    fields: {
      columns: numberField(1, { min: 1, max: 4 }),
      firstPage: numberField(2, { max: LAST_PAGE }),
      frames: choiceField(3, { '12': 0, '64': 1, '128': 2, '256': 3 }, { bits: 2 }),
      lastPage: numberField(4, { max: LAST_PAGE }),
    },
    check: ({ firstPage, lastPage }) =>
      firstPage <= lastPage
        ? undefined
        : {
            code: 'bad-window',
            severity: 'warning',
            message: `it starts at page ${firstPage} but ends at ${lastPage}. Send the lower page first.`,
          },
    effect: ({ columns, firstPage, frames, lastPage }) => ({
      scroll: {
        columns,
        along: 'address',
        span: SCROLLING_COLUMNS,
        // Section 9, figure 8.
        invalidBeyondSpan: true,
        firstRow: firstPage,
        rowCount: lastPage - firstPage + 1,
        rows: 0,
        interval: Number(frames),
      },
    }),
  }),
  stopScroll: scrollSwitchCommand(false, at(0x2e)),
  startScroll: scrollSwitchCommand(true, at(0x2f)),
  startLine: startLineCommand(ROWS, at(0x40), 0),
  contrast: setting({
    ...levelCommand('Contrast', { reset: 0x80 }, at(0x81)),
    effect: ({ level }) => ({ contrast: [level, level, level] }),
  }),
  bankBrightness: levelCommand('Brightness of the colour banks', { reset: 0x80 }, at(0x82)),
  pulseWidths: setting({
    ...at(0x91),
    title: 'Area colour pulse widths',
    fields: { background: pulseWidth(1), a: pulseWidth(2), b: pulseWidth(3), c: pulseWidth(4) },
    reset: { background: 50, a: 64, b: 64, c: 64 },
  }),
  bankColorsPage0: bankColors(0, 0x92),
  bankColorsPage1: bankColors(1, 0x93),
  multiplex: multiplexCommand(16, ROWS, at(0xa8)),
  reservedNop: action({
    ...nopCommand({ ...at(0xaa), aliases: [0xab] }),
    title: 'Reserved no-operation',
    checkState: () => ({
      code: 'out-of-range',
      severity: 'warning',
      message: 'the datasheet says not to use it. Send E3h, or nothing.',
    }),
  }),
  converter: setting({
    ...at(0xad),
    title: 'DC-DC converter',
    fields: { enabled: flagField(1, 0) },
    fixed: [{ byte: 1, mask: 0xfe, value: 0x8a }],
    reset: { enabled: true },
    effect: ({ enabled }) => ({ internalVcc: enabled }),
    // The `converter-repeat` assumption.
    checkState: ({ registers, sent, settings }, { enabled }) =>
      registers.power === 'off' ||
      (sent.has('converter') && settings.get('converter')?.enabled === enabled)
        ? undefined
        : {
            code: 'incomplete-sequence',
            severity: 'warning',
            message: 'the display must be off. Send AEh before it, and AFh after.',
          },
  }),
  displayOff: powerCommand('off', at(0xae)),
  displayOn: powerCommand('on', at(0xaf)),
  pageAddress: setting({
    ...at(0xb0),
    title: 'Page address',
    fields: { page: numberField(0, { bits: 4, max: LAST_PAGE }) },
    reset: { page: 0 },
    effect: ({ page }) => ({ row: page, rowStart: page, rowEnd: page }),
  }),
  // The low three bits are "don't care".
  scanDirection: { ...paged.scanDirection, aliases: [0xc1, 0xc2, 0xc3, 0xc4, 0xc5, 0xc6, 0xc7] },
  displayOffset: offsetCommand(ROWS, at(0xd3)),
  displayClock: clockCommand(7, at(0xd5)),
  driveMode: setting({
    ...at(0xd8),
    title: 'Area colour and low power',
    fields: {
      color: choiceField(1, { mono: 0, area: 3 }, { shift: 4, bits: 2 }),
      power: choiceField(1, { normal: 0, low: 5 }, { bits: 3 }),
    },
    fixed: [{ byte: 1, mask: 0xc8, value: 0 }],
    reset: { color: 'mono', power: 'normal' },
  }),
  phaseLengths: phaseCommand({ phase1: 2, phase2: 2, clocksPerCount: 1 }, at(0xd9)),
  comPins: setting({
    ...at(0xda),
    title: 'COM pin configuration',
    fields: { splitCom: flagField(1, 4) },
    fixed: [{ byte: 1, mask: 0xef, value: 0x02 }],
    reset: { splitCom: true },
    effect: (values) => values,
  }),
  vcomh: levelCommand('COM deselect voltage', { bits: 7, reset: 0x35 }, at(0xdb)),
  nop: nopCommand(at(0xe3)),
});
