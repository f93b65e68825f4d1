/** Error numbers as a board gives them. The C library passes them on to Python unread. */
export const ERRNO = {
  ENOENT: 2,
  EBADF: 9,
  ENOMEM: 12,
  EACCES: 13,
  EEXIST: 17,
  ENOTDIR: 20,
  EISDIR: 21,
  EINVAL: 22,
  EMFILE: 24,
  ENOSPC: 28,
  ENOTEMPTY: 39,
} as const;

/** A failed system call, which the script sees as an OSError. */
export class SystemError extends Error {
  constructor(readonly errno: number) {
    super(`error number ${errno}`);
  }
}
