import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { linesOf } from '../../test/bench.js';

const ATTEMPT = `
    import os
    def attempt(action, *args):
        try: action(*args)
        except OSError as error: print(error.errno)`;

test('a script reads its folder, and changes nothing on the disk', async () => {
  const outer = mkdtempSync(join(tmpdir(), 'oledkit-'));
  onTestFinished(() => rmSync(outer, { recursive: true }));
  const folder = join(outer, 'project');
  mkdirSync(join(folder, 'lib/fonts'), { recursive: true });
  writeFileSync(join(outer, 'beside.txt'), 'outside');
  writeFileSync(join(folder, 'logo.raw'), Uint8Array.of(0, 255, 7));
  writeFileSync(join(folder, 'lib/fonts/small.py'), '\ufeffHEIGHT = 8\r\n');
  const lines = await linesOf(
    `${ATTEMPT}
    from fonts.small import HEIGHT
    print(HEIGHT, open('logo.raw', 'rb').read(), os.stat('/logo.raw')[6])
    attempt(open, '../beside.txt')
    with open('logo.raw', 'r+b') as file: file.write(b'x')
    with open('../../new.txt', 'w') as file: file.write('new')
    os.remove('lib/fonts/small.py')
    print(os.listdir('/'), open('logo.raw', 'rb').read())`,
    { folder },
  );
  expect(lines).toEqual([
    "8 b'\\x00\\xff\\x07' 3",
    '2',
    "['lib', 'logo.raw', 'main.py', 'new.txt'] b'x\\xff\\x07'",
  ]);
  expect(readdirSync(outer, { recursive: true })).toHaveLength(6);
  expect([...readFileSync(join(folder, 'logo.raw'))]).toEqual([0, 255, 7]);
});

test('files and folders work as on a board, with its error numbers', async () => {
  const lines = await linesOf(`${ATTEMPT}
    os.mkdir('logs'); os.chdir('logs')
    for text in ('one\\n', 'two\\n'):
        with open('a', 'a') as file: file.write(text)
    os.rename('a', '/logs/b')
    with open('b') as file:
        print(os.getcwd(), file.readlines(), file.seek(-4, 2), file.read(3), file.tell())
    print([entry[:2] for entry in os.ilistdir('..')])
    attempt(os.mkdir, '/logs'); attempt(os.rmdir, '/logs'); attempt(open, '/logs', 'w')
    attempt(os.rename, '/logs', '/logs/inner'); attempt(open, 'absent/c', 'w')
    with open('big', 'wb') as file: attempt(file.write, bytes(17 << 20))
    print(os.statvfs('/')[0] * os.statvfs('/')[2] >> 20)`);
  expect(lines).toEqual([
    "/logs ['one\\n', 'two\\n'] 4 two 7",
    "[('logs', 16384), ('main.py', 32768)]",
    ...['17', '39', '21', '22', '2', '28', '16'],
  ]);
});
