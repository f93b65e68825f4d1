import { closeSync, rmSync, symlinkSync, writeSync } from 'node:fs';
import koffi from 'koffi';

const [O_RDWR, O_NOCTTY, O_CLOEXEC] = [0o2, 0o400, 0o2000000];

/** A board on a serial port at `path`: a pseudo-terminal of Linux, behind a link as udev makes. */
export function plugIn(path) {
  const libc = koffi.load('libc.so.6');
  const board = libc.func('int posix_openpt(int)')(O_RDWR | O_NOCTTY | O_CLOEXEC);
  libc.func('int unlockpt(int)')(board);
  symlinkSync(libc.func('const char *ptsname(int)')(board), path);
  return {
    print: (text) => writeSync(board, text),
    unplug() {
      rmSync(path);
      closeSync(board);
    },
  };
}
