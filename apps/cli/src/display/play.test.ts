import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { json, scratch } from '../../test/support.js';

it('refreshes the panel in a loop, every two seconds and without a reset', async () => {
  const log = scratch().path('loop.buslog');
  let framesLeft = 14;
  const onStart = (session) => {
    session.sleepUntil = async () => {
      if (--framesLeft === 0) session.interrupt();
      session.signal.throwIfAborted();
    };
  };
  const args = ['demo', '--test-card', '--loop', '--fps', '2', '--record', log];
  expect(await json(args, { onStart })).toMatchObject({ frames: 14, diagnostics: [] });
  const text = readFileSync(log, 'utf8');
  expect(text.match(/^reset/gm)).toHaveLength(1);
  expect(text.match(/FD 12/g)).toHaveLength(1 + 3);
});
