// Builds recordings and runs scripts in Node, for the unit tests.
import { parseBusLog } from '@oledkit/core';
import { Bench } from '../src/bench/bench.js';
import { Recording } from '../src/bench/recording.js';
import { settleWiring } from '../src/bench/wiring.js';
import { locate } from '../src/script/locate.js';
import { runScript } from '../src/script/run.js';

export function recordLog(text, limits?) {
  const { header, events } = parseBusLog(text);
  const recording = new Recording(settleWiring({ bus: 'spi4', ...header }), limits);
  for (const event of events) recording.append(event);
  recording.end();
  return recording;
}

/** Runs a script with no real waits, until it ends or `isEnough` says so. */
export function runOnBench(text, wish = {}, isEnough?) {
  const wiring = settleWiring(wish);
  const bench = new Bench(wiring, () => {});
  const run = { bench, frames: [], log: [], failure: undefined };
  return new Promise((resolve) => {
    const post = async (message) => {
      if (message.type === 'traffic') bench.feed(message.events);
      if (message.type === 'frame') run.frames.push(message.frame);
      if (message.type === 'log') run.log.push(message.text);
      if (message.type === 'failed') run.failure ??= await locate(message.failure, text);
      if (isEnough?.(run)) await new Promise(() => resolve(run));
    };
    const host = { post, now: () => 0, sleep: async () => {} };
    runScript({ text, wiring }, host).then(() => resolve(run));
  });
}

/** The end of work that is made for `inSlices`. */
export function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** The glass as text that is cheap to compare. */
export const levelsOf = (emulator) =>
  Buffer.from(emulator.picture({ view: 'levels' }).data).toString('base64');

export const problemsOf = ({ diagnostics }) =>
  diagnostics.filter(({ severity }) => severity !== 'note');

export const progress = { signal: new AbortController().signal, onProgress() {} };
