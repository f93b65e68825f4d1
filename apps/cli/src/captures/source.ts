import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { ByteSource } from '@oledkit/capture';
import { fileError } from '../errors.js';
import { readWhole } from '../files/read.js';
import type { Session } from '../session.js';

const MAX_PIPED_MIB = 1024;

/** Lends `use` a file to read at any place. A pipe cannot be read twice, so it is kept in memory. */
export async function withSource<T>(
  path: string,
  session: Session,
  use: (source: ByteSource | Uint8Array) => Promise<T>,
): Promise<T> {
  const reading = <R>(action: () => R): R => {
    try {
      return action();
    } catch (error) {
      throw fileError('read', path, error);
    }
  };
  const stats = path === '-' ? undefined : reading(() => statSync(path));
  if (!stats?.isFile()) return use(await readWhole(path, MAX_PIPED_MIB, session));

  session.outputs.protect(path);
  const descriptor = reading(() => openSync(path, 'r'));
  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    if (session.isDue) await session.yieldOrStop();
    const bytes = new Uint8Array(length);
    return bytes.subarray(
      0,
      reading(() => readSync(descriptor, bytes, 0, length, offset)),
    );
  };
  try {
    return await use({ size: stats.size, read });
  } finally {
    closeSync(descriptor);
  }
}
