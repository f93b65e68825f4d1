import type { Rule } from '../rule.js';
import { addressingMode } from './addressing-mode.js';
import { badControlByte } from './bad-control-byte.js';
import { bitmapBits } from './bitmap-bits.js';
import { bitmapWidth } from './bitmap-width.js';
import { busFault } from './bus-fault.js';
import { busWidth } from './bus-width.js';
import { busy } from './busy.js';
import { byteOrder } from './byte-order.js';
import { closedRam } from './closed-ram.js';
import { colorDepth } from './color-depth.js';
import { colorOrder } from './color-order.js';
import { columnPastEnd } from './column-past-end.js';
import { commandGroup } from './command-group.js';
import { displayOff } from './display-off.js';
import { drawColor } from './draw-color.js';
import { earlyTraffic } from './early-traffic.js';
import { flicker } from './flicker.js';
import { interlaced } from './interlaced.js';
import { locked } from './locked.js';
import { mirrored } from './mirrored.js';
import { missingNop } from './missing-nop.js';
import { noSupply } from './no-supply.js';
import { offGlass } from './off-glass.js';
import { otherChip } from './other-chip.js';
import { otherPanel } from './other-panel.js';
import { outOfRange } from './out-of-range.js';
import { overlappingCopy } from './overlapping-copy.js';
import { overspeed } from './overspeed.js';
import { pageOverrun } from './page-overrun.js';
import { parameterLevel } from './parameter-level.js';
import { partialPixel } from './partial-pixel.js';
import { powerSequence } from './power-sequence.js';
import { remapOverPicture } from './remap-over-picture.js';
import { scrollConflict } from './scroll-conflict.js';
import { scrollLeftovers } from './scroll-leftovers.js';
import { shifted } from './shifted.js';
import { sourceFindings } from './source-findings.js';
import { stalePointer } from './stale-pointer.js';
import { tableChecks } from './table-checks.js';
import { tooDim } from './too-dim.js';
import { undocumented } from './undocumented.js';
import { unfinishedCommand } from './unfinished-command.js';
import { unknownCommand } from './unknown-command.js';
import { unsupportedBus } from './unsupported-bus.js';
import { unwrittenRam } from './unwritten-ram.js';
import { windowOverrun } from './window-overrun.js';
import { wrongWindowSize } from './window-size.js';
import { wrongAddress } from './wrong-address.js';

/** Every rule. Findings at one position in the traffic are listed in this order. */
export const RULES: readonly Rule[] = [
  // The bus
  busFault,
  sourceFindings,
  unsupportedBus,
  overspeed,
  badControlByte,
  missingNop,
  busy,
  earlyTraffic,
  // Commands
  parameterLevel,
  unknownCommand,
  unfinishedCommand,
  outOfRange,
  commandGroup,
  tableChecks,
  locked,
  powerSequence,
  // RAM
  closedRam,
  busWidth,
  overlappingCopy,
  scrollConflict,
  remapOverPicture,
  columnPastEnd,
  undocumented,
  partialPixel,
  windowOverrun,
  pageOverrun,
  scrollLeftovers,
  // Pixels
  colorDepth,
  wrongWindowSize,
  stalePointer,
  addressingMode,
  bitmapWidth,
  bitmapBits,
  byteOrder,
  drawColor,
  flicker,
  // The glass
  unwrittenRam,
  displayOff,
  noSupply,
  offGlass,
  interlaced,
  mirrored,
  colorOrder,
  shifted,
  tooDim,
  otherPanel,
  // The traffic as a whole
  wrongAddress,
  otherChip,
];
