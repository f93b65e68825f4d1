// For a table that is rebuilt from public drivers, as the datasheet has none.
import type { Origin } from '../../profile/command.js';

/** An opcode that the datasheet's text names. */
export function fromDatasheet(opcode: number, source = 'stated in the text'): Origin {
  return { opcode, source };
}

/** An opcode on which two or more drivers agree. */
export function fromDrivers(opcode: number, source = 'all agree'): Origin {
  return { opcode, source, evidence: 'drivers' };
}
