import { OledError } from '@oledkit/core';
import { createSurface, dither, fitImage, type DitherMethod, type Surface } from '@oledkit/gfx';
import { play } from '../display/play.js';
import { planScreen, type Screen } from '../display/screen.js';
import { usageError } from '../errors.js';
import type { ExitCode } from '../exit-code.js';
import { makeCaption } from '../images/caption.js';
import { openImage, type ImageFile } from '../images/load.js';
import type { ContentFlags } from '../options/content.js';
import type { DisplayFlags } from '../options/display.js';
import type { Session } from '../session.js';
import { grouped } from '../terminal/prose.js';

/** The flags of `show`. */
export interface ShowFlags extends DisplayFlags, ContentFlags {
  readonly fps?: number;
  readonly repeat?: number;
  readonly loop?: boolean;
}

interface Still {
  readonly frame: Surface;
  readonly delayMs?: number;
}

/** Frames are all made before the first is sent, so that no bad file or slow decoder halts a show. */
const MAX_FRAME_BYTES = 2 ** 30;

/** Sends images and text through the driver. */
export async function show(
  paths: readonly string[],
  flags: ShowFlags,
  session: Session,
): Promise<ExitCode> {
  const { fps, loop, repeat = 1 } = flags;
  if (paths.length === 0 && flags.text === undefined)
    throw usageError('show needs an image or --text');
  if (loop && flags.repeat !== undefined) throw usageError('give --loop or --repeat, not both');
  const screen = planScreen(flags);
  const caption = await makeCaption(flags, screen, paths.length > 0, session);
  const stills = await readStills(paths, screen, flags, session);
  const frames = stills.map(({ frame, delayMs = 0 }) => ({
    frame: caption ? frame.blit(caption.image) : frame,
    holdNs: fps === undefined ? delayMs * 1e6 : 1e9 / fps,
  }));
  if (loop && frames.every(({ holdNs }) => holdNs === 0)) {
    throw usageError('--loop needs an animation, or --fps to pace still pictures');
  }
  const playlist = {
    length: loop ? Infinity : frames.length * repeat,
    at: (index: number) => frames[index % frames.length],
    remarks: caption?.isCut ? ['The text does not all fit on the panel.'] : [],
  };
  return play(playlist, screen, flags, session);
}

async function readStills(
  paths: readonly string[],
  screen: Screen,
  flags: ShowFlags,
  session: Session,
): Promise<Still[]> {
  const { fit = 'contain', background } = flags;
  if (paths.length === 0) return [{ frame: createSurface(screen, { background }) }];
  const mostFrames = Math.floor(MAX_FRAME_BYTES / (screen.width * screen.height * 4));
  const stills: Still[] = [];
  for (const [index, path] of paths.entries()) {
    const file = await openImage(path, session);
    const end = stills.length + file.frameCount;
    if (end > mostFrames) {
      const message = `${grouped(end)} frames are too many: the limit on this panel is ${grouped(mostFrames)}`;
      throw new OledError('limit-exceeded', message);
    }
    const method = flags.dither ?? usualDither(file, screen);
    for await (const { image, delayMs } of file.frames(screen, fit)) {
      const fitted = fitImage(image, screen, { fit, background });
      const frame = method === 'none' ? fitted : dither(fitted, { depth: screen.depth, method });
      stills.push({ frame, delayMs });
      session.terminal.progress(
        'Reading',
        (index + 1 - (end - stills.length) / file.frameCount) / paths.length,
      );
      if (session.isDue) await session.yieldOrStop();
    }
  }
  return stills;
}

function usualDither(file: ImageFile, screen: Screen): DitherMethod {
  const isMadeForIt = file.width === screen.width && file.height === screen.height;
  if (isMadeForIt || screen.depth === '65k') return 'none';
  return file.frameCount > 1 ? 'ordered' : 'diffusion';
}
