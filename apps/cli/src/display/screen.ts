import type { Chip, Panel } from '@oledkit/core';
import type { DitherDepth, Size } from '@oledkit/gfx';
import type { DisplayFlags } from '../options/display.js';
import { planWiring, type DevicePlan } from './wiring.js';

/** The display that the flags describe, before it is opened. Its size is that after rotation. */
export interface Screen extends Size, DevicePlan {
  readonly chip: Chip;
  readonly panel: Panel;
  /** The levels that it can show. */
  readonly depth: DitherDepth;
}

/** Settles the display, so that frames can be made and checked before any pin moves. */
export function planScreen(flags: DisplayFlags): Screen {
  const chip = flags.catalog.findChip(flags.chip);
  const panel = flags.catalog.findPanel(chip, flags.panel);
  const isTurned = flags.rotation === 90 || flags.rotation === 270;
  const [width, height] = isTurned ? [panel.height, panel.width] : [panel.width, panel.height];
  const colors = flags.colorDepth === '256' ? '256' : '65k';
  const depth = panel.glass.type === 'rgb' ? colors : panel.glass.type;
  return { chip, panel, width, height, depth, ...planWiring(chip, flags) };
}
