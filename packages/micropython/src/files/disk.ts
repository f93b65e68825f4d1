import type { Stats } from 'node:fs';
import { ERRNO, SystemError } from './errno.js';
import { FLASH_BYTES } from './file-system.js';
import { File, Folder } from './tree.js';

/** A real folder, as the board sees it. Only what a script touches is read. It needs Node. */
export function folderOnDisk(path: string): Folder {
  const fs = process.getBuiltinModule('node:fs');

  function entryAt(inner: string): File | Folder | undefined {
    let stats: Stats;
    try {
      stats = fs.statSync(inner);
    } catch {
      return undefined;
    }
    if (stats.isDirectory()) return folderOnDisk(inner);
    if (!stats.isFile()) return undefined;
    return new File(() => {
      if (stats.size > FLASH_BYTES) throw new SystemError(ERRNO.ENOMEM);
      return ifAllowed(() => fs.readFileSync(inner));
    });
  }

  return new Folder(function* () {
    for (const name of ifAllowed(() => fs.readdirSync(path))) {
      const entry = entryAt(`${path}/${name}`);
      if (entry) yield [name, entry];
    }
  });
}

function ifAllowed<T>(read: () => T): T {
  try {
    return read();
  } catch {
    throw new SystemError(ERRNO.EACCES);
  }
}
