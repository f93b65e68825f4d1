import { expect, test } from 'vitest';
import { linesOf, run } from '../../test/bench.js';

const START = `
    import uasyncio as asyncio, machine, time
    def log(*what): print(time.ticks_ms() // 10 * 10, *what)
    async def after(ms, result):
        try: await asyncio.sleep_ms(ms)
        except asyncio.CancelledError:
            log('cancelled', result)
            raise
        if isinstance(result, Exception): raise result
        return result`;

test('tasks, gather and wait_for follow the clock', async () => {
  const lines = await linesOf(`${START}
    async def main():
        log(await asyncio.gather(after(200, 'a'), after(100, 'b')))
        log(await asyncio.gather(after(0, KeyError(1)), return_exceptions=True))
        log(await asyncio.wait_for(after(100, 'c'), 1))
        try: await asyncio.wait_for_ms(after(900, 'd'), 100)
        except asyncio.TimeoutError: log('late')
        task = asyncio.create_task(after(900, 'e'))
        await asyncio.sleep(0.1)
        task.cancel()
        try: await task
        except asyncio.CancelledError: return task.done()
    log(asyncio.run(main()))`);
  expect(lines).toEqual([
    "200 ['a', 'b']",
    '200 [KeyError(1,)]',
    '300 c',
    ...['400 cancelled d', '400 late', '500 cancelled e', '500 True'],
  ]);
});

test('events, locks and flags wake their tasks in order', async () => {
  const lines = await linesOf(`${START}
    event, lock, flag = asyncio.Event(), asyncio.Lock(), asyncio.ThreadSafeFlag()
    async def user(name):
        await event.wait()
        async with lock:
            log(name)
            await asyncio.sleep_ms(100)
    async def main():
        users = [asyncio.create_task(user(name)) for name in 'abc']
        await flag.wait()
        event.set()
        await asyncio.sleep_ms(50)
        users[1].cancel()
        await users[2]
        log(lock.locked())
        loop.stop()
    machine.Timer(mode=0, period=1000, callback=lambda timer: flag.set())
    loop = asyncio.get_event_loop()
    loop.create_task(main())
    loop.run_forever()
    log('stopped')`);
  expect(lines).toEqual(['1000 a', '1100 c', '1200 False', '1200 stopped']);
});

test('an exception that nothing awaits is a fault, and that of the main task ends the script', async () => {
  const { state, findings } = await run(`${START}
    async def main():
        asyncio.create_task(after(10, KeyError('lost')))
        await after(20, ValueError('main'))
    asyncio.run(main())`);
  expect(state).toBe('crashed');
  expect(findings.map(({ message }) => message.split(' after')[0])).toEqual([
    'An asyncio task raised KeyError: lost',
    'The script raised ValueError: main',
  ]);
});
