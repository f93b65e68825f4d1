import { basename } from 'node:path';
import type { Emulator, Picture, View } from '@oledkit/core';
import type { Size } from '@oledkit/gfx';
import type { OutputFile } from '../files/output-file.js';
import { compare, readExpected } from '../images/compare.js';
import { openImage } from '../images/load.js';
import { encodePng } from '../images/png.js';
import type { ResultFlags } from '../options/results.js';
import type { Session } from '../session.js';

/** The verdict of `--expect`, as `--json` prints it. */
export interface Verdict {
  readonly file: string;
  readonly matches: boolean;
  readonly differingPixels: number;
  /** The first pixel that differs, reading from the top left. */
  readonly first?: { readonly x: number; readonly y: number };
  /** Set where it is only the view that is wrong. */
  readonly matchesInView?: View;
}

/**
 * Reads the expected picture, and checks its size at once if the panel is known. The function that
 * it returns judges the actual one.
 */
export async function openExpectation(
  file: string,
  { diff, scale = 1, view = 'light' }: ResultFlags,
  panel: Size | undefined,
  session: Session,
): Promise<(picture: Picture, emulator: Emulator) => Promise<Verdict>> {
  const source = await openImage(file, session);
  const known = panel && (await readExpected(file, source, panel));
  const namedDiff = session.outputs.open('diff', diff);
  return async (picture, emulator) => {
    const expected = known ?? (await readExpected(file, source, emulator.panel));
    const { pixels, first, image } = compare(picture, expected);
    if (pixels === 0) {
      session.outputs.drop('diff');
      return { file, matches: true, differingPixels: 0 };
    }
    (namedDiff ?? openDiffBeside(file, session)).write(encodePng(image, scale));
    const other = view === 'light' ? 'levels' : 'light';
    const isOther = compare(emulator.picture({ view: other }), expected).pixels === 0;
    const matchesInView = isOther ? other : undefined;
    return { file, matches: false, differingPixels: pixels, first, matchesInView };
  };
}

function openDiffBeside(expected: string, { outputs }: Session): OutputFile {
  const path = `${expected === '-' ? 'expected' : expected.replace(/\.\w+$/, '')}.diff.png`;
  try {
    return outputs.open('diff', path);
  } catch {
    // Expected pictures are often kept where nothing may be written.
    return outputs.open('diff', `./${basename(path)}`);
  }
}
