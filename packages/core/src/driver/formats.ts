import { wordWidth, type Bus } from '../bus/buses.js';
import { OledError } from '../common/errors.js';
import type { PixelFormat } from '../profile/pixel-format.js';
import type { Chip } from '../profile/chip.js';
import type { ColorDepth } from '../profile/registers.js';
import { quote } from '../common/format.js';

/** How pixels of one depth travel on a bus. Refuses what the chip lacks, or what is only a guess. */
export function pixelFormatFor(chip: Chip, bus: Bus, depth: ColorDepth): PixelFormat {
  const usable = chip.pixelFormats.filter(
    ({ width, assumed }) => width === wordWidth(bus) && !assumed,
  );
  const format = usable.find((candidate) => candidate.depth === depth);
  if (format) return format;
  const depths = usable.map((candidate) => quote(candidate.depth)).join(', ');
  throw new OledError(
    'unsupported',
    `${chip.name} has no colour depth ${quote(depth)} on ${bus}; it has ${depths}`,
  );
}
