import { setTimeout as sleep } from 'node:timers/promises';
import { usageError } from '../errors.js';
import type { ExitCode } from '../exit-code.js';
import { readWhole } from '../files/read.js';
import { LiveView } from '../live/view.js';
import type { WatchFlags } from '../options/watch.js';
import { openResults } from '../report/results.js';
import type { Session } from '../session.js';
import { Recorder } from '../watch/recorder.js';
import { openSource, type Source } from '../watch/source.js';
import { Watcher } from '../watch/watcher.js';

const LARGEST_PICTURE_MIB = 256;
/** These are opened at the start only to try their paths. */
const FILES_OF_THE_END = ['png', 'diff'] as const;

/** Shows the display as a bus log arrives, until the source ends or Ctrl-C. */
export async function watch(path: string, flags: WatchFlags, session: Session): Promise<ExitCode> {
  const { outputs } = session;
  if (flags.expect === '-') throw usageError('watch needs a file for --expect, not a pipe');
  if (flags.diff !== undefined && flags.expect === undefined)
    throw usageError('--diff needs --expect, the picture to compare with');
  const source = await openSource(path, flags.baud, session);
  // The panel that --expect is compared on is not known yet, but a bad path should show at once.
  if (flags.expect !== undefined) await readWhole(flags.expect, LARGEST_PICTURE_MIB, session);
  for (const flag of FILES_OF_THE_END) outputs.open(flag, flags[flag]);
  const recorder = new Recorder(flags, session);
  for (const flag of FILES_OF_THE_END) outputs.drop(flag);
  outputs.forgetInputs();

  const view = new LiveView(flags, session);
  const watcher = new Watcher(source, flags, recorder, view.addOutput);
  // Once `head` has had enough, the rest is worth reading only for a file or a check.
  const { png, gif, record, expect, strict } = flags;
  const isUnwanted = (): boolean =>
    session.terminal.isClosed && !(png ?? gif ?? record ?? expect ?? strict);
  try {
    try {
      await follow(source, watcher, view, isUnwanted);
    } finally {
      session.clearInterrupt();
      try {
        watcher.end();
      } finally {
        view.close();
        recorder.end();
      }
    }
    const outcome = watcher.outcome();
    const results = await openResults(
      { ...flags, gif: undefined },
      outcome.emulator.panel,
      session,
    );
    return await results.finish(outcome);
  } catch (error) {
    // What a board has sent cannot be had again, so its recordings outlive a failure.
    for (const flag of [...FILES_OF_THE_END, ...recorder.unusedFlags]) outputs.drop(flag);
    outputs.keep();
    throw error;
  }
}

async function follow(
  source: Source,
  watcher: Watcher,
  view: LiveView,
  isUnwanted: () => boolean,
): Promise<void> {
  let isOver = false;
  let drawing = Promise.resolve();
  const drawIfDue = (): Promise<void> =>
    (drawing = drawing.then(() => (view.msUntilDue > 0 ? undefined : view.draw(watcher.scene()))));
  // Busy input would starve a timer, and quiet input draws nothing, so both of them draw.
  const read = async (): Promise<void> => {
    for await (const arrival of source.arrivals) {
      watcher.take(arrival);
      await drawIfDue();
    }
  };
  const animate = async (): Promise<void> => {
    while (!isOver) {
      await drawIfDue();
      if (isUnwanted()) source.close();
      await sleep(Math.max(1, view.msUntilDue));
    }
  };
  const reading = read().catch((error: unknown) => {
    if (!source.signal.aborted) throw error;
  });
  try {
    await Promise.race([reading, animate()]);
  } finally {
    isOver = true;
    source.close();
    await Promise.allSettled([reading, drawing]);
  }
}
