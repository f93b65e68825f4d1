import { testCard } from '@oledkit/gfx';
import { labelOf } from '../chips/catalog.js';
import { play, type TimedFrame } from '../display/play.js';
import { planScreen } from '../display/screen.js';
import { usageError } from '../errors.js';
import type { ExitCode } from '../exit-code.js';
import { drawScene } from '../images/scene.js';
import type { DisplayFlags } from '../options/display.js';
import type { Session } from '../session.js';

/** The flags of `demo`. */
export interface DemoFlags extends DisplayFlags {
  readonly testCard?: boolean;
  readonly duration?: number;
  readonly loop?: boolean;
  readonly fps?: number;
}

/** The scene repeats after this long, which is also the length of its GIF. */
const CYCLE_NS = 2e9;

/** Draws the scene or the test card through the driver. */
export function demo(flags: DemoFlags, session: Session): Promise<ExitCode> {
  if (flags.loop && flags.duration !== undefined)
    throw usageError('give --loop or --duration, not both');
  const screen = planScreen(flags);
  const { fps = 25, duration = flags.gif === undefined ? 0 : CYCLE_NS } = flags;
  const holdNs = 1e9 / fps;
  const length = flags.loop ? Infinity : Math.max(1, Math.round(duration / holdNs));
  const scene = { caption: labelOf(screen.chip), depth: screen.depth };
  const at = (index: number): TimedFrame => {
    const phase = ((index * holdNs) / CYCLE_NS) % 1;
    return {
      frame: flags.testCard ? testCard(screen) : drawScene(screen, { ...scene, phase }),
      holdNs,
    };
  };
  return play({ length, at }, screen, flags, session);
}
