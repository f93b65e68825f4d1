/** Linux's error numbers, which are the same on x64 and arm64. */
export const ERRNO = {
  EPERM: 1,
  ENOENT: 2,
  EIO: 5,
  EBADF: 9,
  EACCES: 13,
  EFAULT: 14,
  EBUSY: 16,
  EEXIST: 17,
  ENODEV: 19,
  ENOTDIR: 20,
  EISDIR: 21,
  EINVAL: 22,
  EMFILE: 24,
  ENOTTY: 25,
  ESPIPE: 29,
  EBADMSG: 74,
  EMSGSIZE: 90,
  EOPNOTSUPP: 95,
  EREMOTEIO: 121,
} as const;

/** Makes the system call that is being served fail. */
export class CallError extends Error {
  readonly code: keyof typeof ERRNO;
  /**
   * Why, for the user. It is left out where programs probe and expect to fail, and where the
   * listener has been told.
   */
  readonly reason?: string;
  /** The bytes that went before the failure. If there are any, the call returns their count instead. */
  transferred = 0;

  constructor(code: keyof typeof ERRNO, reason?: string) {
    super(code);
    this.code = code;
    this.reason = reason;
  }
}
