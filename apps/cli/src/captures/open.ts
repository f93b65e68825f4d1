import { openCapture, type Capture, type PassOptions } from '@oledkit/capture';
import type { BusEvent } from '@oledkit/core';
import { inFile } from '../errors.js';
import { nameOf } from '../files/read.js';
import type { CaptureFlags } from '../options/capture.js';
import type { Session } from '../session.js';
import { withSource } from './source.js';

/** Opens a capture for `use`. Each pass over it shows its progress and can be interrupted. */
export function withCapture<T>(
  path: string,
  flags: CaptureFlags,
  session: Session,
  use: (capture: Capture) => Promise<T>,
): Promise<T> {
  const { catalog, panel, bus, clock, address, pins, sampleRate, repair } = flags;
  const chip = flags.chip === undefined ? undefined : catalog.findChip(flags.chip);
  const pass = (label: string): PassOptions => ({
    signal: session.signal,
    onProgress: (share) => session.terminal.progress(label, share),
  });
  return withSource(path, session, async (source) => {
    const options = {
      chips: catalog.chips,
      chip,
      panel,
      bus,
      clock,
      address,
      pins,
      sampleRate,
      timeUnitNs: flags.timeUnit,
      repair,
      ...pass('Opening'),
    };
    const blameFile = (error: unknown): never => {
      throw inFile(nameOf(path), error);
    };
    const capture = await openCapture(source, options).catch(blameFile);
    async function* events(): AsyncGenerator<readonly BusEvent[]> {
      try {
        for await (const batch of capture.events(pass('Reading'))) {
          yield batch;
          if (session.isDue) await session.yieldOrStop();
        }
      } catch (error) {
        blameFile(error);
      }
    }
    return use({ ...capture, events });
  });
}
