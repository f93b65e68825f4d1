import { I2C_ADDRESSES } from '../../bus/buses.js';
import { hex } from '../../common/format.js';
import type { Position } from '../../emulator/timeline.js';
import type { Rule } from '../rule.js';

/** I²C writes, none of which is addressed to the chip. */
export const wrongAddress: Rule = ({ address: ownAddress, timeline }) => {
  let wasAddressed = false;
  let firstOtherWrite: { address: number; at: Position } | undefined;
  return {
    i2cWriteStarting({ address, bytes }, isForChip) {
      if (isForChip) wasAddressed = true;
      else if (bytes.length > 0) firstOtherWrite ??= { address, at: timeline.position };
    },
    atEnd(reportAtEnd) {
      if (wasAddressed || !firstOtherWrite) return;
      const { address, at } = firstOtherWrite;
      const own = (ownAddress === undefined ? I2C_ADDRESSES : [ownAddress]).map(hex).join(' or ');
      const advice = I2C_ADDRESSES.includes(address >> 1)
        ? `${hex(address)} includes the R/W bit: use ${hex(address >> 1)}.`
        : 'Check the address and the SA0 pin.';
      const message = `No I²C write was addressed to the chip, which is at ${own}; one went to ${hex(address)}. ${advice}`;
      reportAtEnd({ code: 'wrong-address', severity: 'error', message }, at);
    },
  };
};
