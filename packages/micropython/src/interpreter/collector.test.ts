import { expect, test } from 'vitest';
import { linesOf, run } from '../../test/bench.js';

test('a script can make more garbage than there is memory, in every kind of call', async () => {
  // It reads the clock, or on a slow computer it would be stopped as a loop that calls nothing.
  const churn =
    'import time\ndef churn():\n    for _ in range(140): bytes(1 << 20), time.ticks_us()';
  const lines = await linesOf(
    `
    import asyncio, machine, time
    from garbage import churn
    kept = [str(n) * 9 for n in range(99)]
    async def task(): churn()
    asyncio.run(task())
    machine.Timer(mode=0, period=1, callback=lambda timer: churn())
    time.sleep(1)
    print(kept == [str(n) * 9 for n in range(99)])`,
    { files: { 'garbage.py': `${churn}\nchurn()` } },
  );
  expect(lines).toEqual(['True']);
});

test('what only C code holds is not collected', async () => {
  const lines = await linesOf(`
    import gc, time
    def texts():
        for n in range(300):
            gc.collect(), time.ticks_us()
            for _ in range(9): junk = [n] * 5
            yield str(n) * 9
    class Holder:
        def __init__(self, *args): self.items = list(texts())
    wanted = [str(n) * 9 for n in range(300)]
    print(list(texts()) == wanted, ''.join(texts()) == ''.join(wanted), Holder(1).items == wanted)`);
  expect(lines).toEqual(['True True True']);
});

test('memory ends with an exception that states the cap', async () => {
  const { state, findings, lines } = await run(`
    import time
    kept = []
    try:
        while True: kept.append(bytearray(1 << 20)), time.ticks_us()
    finally:
        print(len(kept))`);
  expect(state).toBe('crashed');
  expect(findings[0].message).toMatch(/MemoryError.*at most 128 MiB/);
  expect(Number(lines[0])).toBeGreaterThan(64);
  expect(Number(lines[0])).toBeLessThan(128);
});
