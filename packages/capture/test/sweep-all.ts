// npm run test:bus-faults. Runs every trial of sweep.ts, a share of them on each core.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { runTrial, traces, trials } from './sweep.js';

const LEAST_SHARE_NAMED = 0.95;

async function runShare(share, shares) {
  const results = [];
  for (let at = share; at < trials.length; at += shares)
    results.push({ at, ...(await runTrial(trials[at])) });
  process.send(results, () => process.disconnect());
}

async function runAll() {
  const shares = availableParallelism();
  const parts = Array.from({ length: shares }, async (_, share) => {
    const child = fork(fileURLToPath(import.meta.url), [share, shares].map(String));
    let results;
    child.on('message', (message) => (results = message));
    await once(child, 'close');
    if (!results) throw new Error(`share ${share} of the trials gave no results`);
    return results;
  });
  const results = (await Promise.all(parts)).flat().sort((a, b) => a.at - b.at);
  for (const { at, misnamed, misrepaired } of results) {
    if (misnamed) console.log(`not named: ${trials[at].name}: ${misnamed}`);
    if (misrepaired) console.log(`not repaired: ${trials[at].name}: ${misrepaired}`);
  }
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
