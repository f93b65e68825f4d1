import type { Origin } from '@oledkit/core/profile';

export const COLUMNS = 128;
export const ROWS = 64;
export const LAST_PAGE = ROWS / 8 - 1;

/** The command table of the datasheet, revision 1.5. */
export const TABLE = 'table 9-1';

export const at = (opcode: number): Origin => ({ opcode, source: TABLE });
