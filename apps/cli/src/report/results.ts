import type { GifOptions } from '@oledkit/capture';
import type { Diagnostic, Emulator, Picture } from '@oledkit/core';
import type { Size } from '@oledkit/gfx';
import { usageError } from '../errors.js';
import { ExitCode } from '../exit-code.js';
import type { ResultFlags } from '../options/results.js';
import type { Session } from '../session.js';
import { failsStrict } from './diagnostics.js';
import { JsonObject } from './json.js';
import { printReport, type Report } from './report.js';

/** What a command has found. */
export interface Outcome {
  readonly emulator: Emulator;
  readonly picture: Picture;
  readonly diagnostics: readonly Diagnostic[];
  /** The command's own keys of the JSON object. */
  readonly facts: Report['facts'];
  /** The same in words, as lines that are safe to print. */
  readonly lines: readonly string[];
}

/** The files and checks that `ResultFlags` ask for. */
export interface Results {
  /** How to film the display, under `--gif`. */
  readonly gif?: GifOptions;
  /** Saves the files, prints the report, and gives the verdict of the checks. */
  finish(outcome: Outcome, json?: JsonObject): Promise<ExitCode>;
}

/** Reads `--expect` and starts the files, so that a bad path shows before any work is done. */
export async function openResults(
  flags: ResultFlags,
  panel: Size | undefined,
  session: Session,
): Promise<Results> {
  const { outputs, terminal } = session;
  const { scale = 1, view } = flags;
  if (flags.diff !== undefined && flags.expect === undefined) {
    throw usageError('--diff needs --expect, the picture to compare with');
  }
  const check =
    flags.expect === undefined
      ? undefined
      : await (await import('./expect.js')).openExpectation(flags.expect, flags, panel, session);
  const png = outputs.open('png', flags.png);
  const gif = outputs.open('gif', flags.gif);

  return {
    gif: gif && { write: gif.write, fps: flags.gifFps, scale, view },
    async finish(
      { emulator, picture, diagnostics, facts, lines },
      json = new JsonObject(terminal),
    ) {
      // Loading the encoder takes a tenth of a short replay.
      png?.write((await import('../images/png.js')).encodePng(picture, scale));
      const expect = await check?.(picture, emulator);
      const { chip, panel, bus, clock } = emulator;
      const { width, height } = picture;
      const estimatedCurrent = flags.json ? emulator.estimateCurrent() : undefined;
      const report = {
        facts: {
          chip: chip.name,
          panel: panel.name,
          bus,
          clock,
          width,
          height,
          ...facts,
          estimatedCurrent,
        },
        lines,
        picture: flags.picture ? picture : undefined,
        files: outputs.keep(),
        expect,
        diagnostics,
        flags,
      };
      await printReport(report, terminal, flags.json ? json : undefined);
      const isFaulty = diagnostics.some((each) => failsStrict(each, flags));
      const hasFailed = (flags.strict && isFaulty) || expect?.matches === false;
      return hasFailed ? ExitCode.checkFailed : ExitCode.done;
    },
  };
}
