// npm run test:bus-faults. Runs every trial of sweep.ts, a share of them on each core.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { runTrial, traces, trials } from './sweep.js';

const LEAST_SHARE_NAMED = 0.95;

async function runShare(share, shares) {
  for (let at = share; at < trials.length; at += shares) {
    const result = { at, ...(await runTrial(trials[at])) };
    await new Promise((sent) => process.send(result, sent));
  }
  process.disconnect();
}

async function runAll() {
  const shares = availableParallelism();
  const results = [];
  const take = ({ at, misnamed, misrepaired }) => {
    if (misnamed) console.log(`not named: ${trials[at].name}: ${misnamed}`);
    if (misrepaired) console.log(`not repaired: ${trials[at].name}: ${misrepaired}`);
    if (results.push({ at, misnamed, misrepaired }) % 100 === 0)
      console.log(`${results.length} of ${trials.length}`);
  };
  const script = fileURLToPath(import.meta.url);
  const start = (share) => fork(script, [share, shares].map(String)).on('message', take);
  await Promise.all(Array.from({ length: shares }, (_, share) => once(start(share), 'close')));
  if (results.length < trials.length) throw new Error('some trials gave no result');
  const named = results.filter(({ misnamed }) => !misnamed).length;
  const lossless = results.filter(({ at }) => !trials[at].fault.isLossy);
  const repaired = lossless.filter(({ misrepaired }) => !misrepaired).length;
  const share = named / results.length;
  console.log(
    `${results.length} faults in ${traces.length} traces: ${named} named (${(100 * share).toFixed(1)} %), ` +
      `and ${repaired} of the ${lossless.length} that lose no bit repaired to the exact picture.`,
  );
  if (share < LEAST_SHARE_NAMED || repaired < lossless.length) process.exitCode = 1;
}

if (trials.length === 0) console.log('Skipped: there is no shared folder beside the checkout.');
else if (process.send) await runShare(...process.argv.slice(2).map(Number));
else await runAll();
