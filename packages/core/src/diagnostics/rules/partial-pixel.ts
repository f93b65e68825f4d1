import { wordWidth } from '../../bus/buses.js';
import type { Tally } from '../log.js';
import { judgeRuns, type Rule } from '../rule.js';

/** A run of pixels that ends between the words of one. */
export const partialPixel: Rule = (context) =>
  judgeRuns(context, ({ isMidPixel, format: { depth, codec } }) => {
    if (!isMidPixel) return undefined;
    const size = `${codec.words / codec.pixels} ${wordWidth(context.bus) === 8 ? 'bytes' : 'words'}`;
    const message = `A run of pixels ends in the middle of one. At colour depth ${depth} a pixel is ${size}: send whole pixels, or set the depth that they are in.`;
    // A lost byte pairs each later one with the wrong neighbour.
    const explains = ({ code }: Tally): boolean => code === 'byte-order';
    return {
      code: 'incomplete-sequence',
      severity: 'warning',
      subject: 'pixel',
      message,
      explains,
    };
  });
