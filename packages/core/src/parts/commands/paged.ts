import { setting, type Evidence, type Setting } from '../../profile/command.js';
import { flagField, numberField, type FlagField, type NumberField } from '../../profile/fields.js';

/** The table entries that chips with paged RAM share. */
export type PagedCommands = {
  columnLow: Setting<{ nibble: NumberField }>;
  segmentRemap: Setting<{ mirrorColumns: FlagField }>;
  entireDisplay: Setting<{ allOn: FlagField }>;
  inverseDisplay: Setting<{ inverse: FlagField }>;
  scanDirection: Setting<{ reverseScan: FlagField }>;
};

/** 00h to 0Fh, A0h and A1h, A4h to A7h, C0h and C8h, as the given source has them. */
export function pagedCommands(source: string, evidence?: Evidence): PagedCommands {
  const origin = { source, ...(evidence && { evidence }) };
  return {
    columnLow: setting({
      opcode: 0x00,
      ...origin,
      title: 'Column address, low nibble',
      fields: { nibble: numberField(0, { bits: 4 }) },
      reset: { nibble: 0 },
      effect: ({ nibble }, { column }) => ({ column: (column & 0xf0) | nibble }),
    }),
    segmentRemap: setting({
      opcode: 0xa0,
      ...origin,
      title: 'Segment remap',
      fields: { mirrorColumns: flagField(0, 0) },
      reset: { mirrorColumns: false },
      effect: (values) => values,
    }),
    entireDisplay: setting({
      opcode: 0xa4,
      ...origin,
      title: 'Entire display on',
      fields: { allOn: flagField(0, 0) },
      reset: { allOn: false },
      effect: ({ allOn }) => ({ force: allOn ? 'on' : 'none' }),
    }),
    inverseDisplay: setting({
      opcode: 0xa6,
      ...origin,
      title: 'Inverse display',
      fields: { inverse: flagField(0, 0) },
      reset: { inverse: false },
      effect: (values) => values,
    }),
    scanDirection: setting({
      opcode: 0xc0,
      ...origin,
      title: 'COM scan direction',
      fields: { reverseScan: flagField(0, 3) },
      reset: { reverseScan: false },
      effect: (values) => values,
    }),
  };
}
