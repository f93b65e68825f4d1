import { expect, test } from 'vitest';
import { linesOf, run } from '../../test/bench.js';

test('viper casts its arguments, cuts its stores, and takes addresses', async () => {
  const lines = await linesOf(`
    import array, framebuf, micropython
    class Panel:
        @micropython.viper  # a method
        def fill(self, target: ptr16,
                 count: int) -> int:
            for i in range(count):
                target[i] = 0x1F800 + i
            return target[1]
    @micropython.viper
    def poke(buffer, source: ptr8):
        octets = ptr8(buffer)
        octets[0] = 0x100 + source[1]
        ptr8(int(octets) + 1)[0] = -1
        ptr32(uint(ptr16(buffer)) + 4)[0] = 0xFFFFFFFE
    @micropython.viper
    def second(words: ptr32) -> uint: return uint(words[1])
    @micropython.native
    def text(): return '''
    @micropython.viper
    '''.strip()
    buffer = bytearray(8)
    print(hex(Panel().fill(framebuf.FrameBuffer(buffer, 4, 1, framebuf.RGB565), 2)), buffer.hex())
    poke(memoryview(buffer), b'ab')
    print(buffer.hex(), hex(second(array.array('i', [0, -2]))), text(), int('12'))`);
  expect(lines).toEqual([
    '0xf801 00f801f800000000',
    '62ff01f8feffffff 0xfffffffe @micropython.viper 12',
  ]);
});

test('viper wraps at 32 bits where it assigns', async () => {
  const lines = await linesOf(`
    @micropython.viper
    def xorshift(x: uint) -> uint:
        x ^= x << 13; x ^= x >> 17
        x ^= x << 5  # and a comment
        return x
    @micropython.viper
    def doubled(n: int):
        n = n * 2
        return dict(
            n = n * 1
        )
    print(xorshift(2463534242), doubled(0x40000000))`);
  // The first output of the generator in Marsaglia's "Xorshift RNGs", from its seed.
  expect(lines).toEqual(["723471715 {'n': -2147483648}"]);
});

test('a script may be named in capitals', async () => {
  const files = { 'DEMO.PY': '@micropython.native\ndef f(): print(1)\nf()' };
  expect(await linesOf('', { files, main: 'DEMO.PY' })).toEqual(['1']);
});

test.each(['\r\n', '\r'])('lines may end in %j', async (end) => {
  const lines = [
    '@micropython.viper',
    'def f(x: int):',
    '  x <<= 31',
    '  return x',
    'print(f(1), int("7"))',
  ];
  expect(await linesOf(lines.join(end))).toEqual(['-2147483648 7']);
});

test.each([
  ['viper', 'ptr16(bytearray(4))[2] = 0', /IndexError.*line 3, in f/],
  ['viper', 'ptr32(0xd0000014)[0] = 1', /no memory or register at 0xd0000014/],
  ['asm_thumb', 'mov(r0, 1)', /cannot run the machine code of @micropython.asm_thumb/],
])('%s says why it cannot do %s', async (emitter, body, message) => {
  const { findings } = await run(`@micropython.${emitter}\ndef f():\n    ${body}\nf()`);
  expect(findings[0].message).toMatch(message);
});
