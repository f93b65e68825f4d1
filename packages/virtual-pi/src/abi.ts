// The part of the kernel's interface that only the supervisor needs, for 64-bit processors. The
// suite `test:pi` checks every figure against the headers of both.

/** Constants, by their names in the kernel's headers. */
export const ABI_64 = {
  AT_FDCWD: -100,
  AT_SYMLINK_NOFOLLOW: 0x100,
  O_ACCMODE: 3,
  SEEK_CUR: 1,
  F_SETFD: 2,
  F_SETFL: 4,
  FD_CLOEXEC: 1,
  FIONREAD: 0x541b,
  MFD_CLOEXEC: 1,
  UIO_MAXIOV: 1024,
  PATH_MAX: 4096,
  STATX_BASIC_STATS: 0x7ff,

  AF_UNIX: 1,
  SOCK_SEQPACKET: 5,
  SOCK_CLOEXEC: 0x80000,
  SOL_SOCKET: 1,
  SCM_RIGHTS: 1,
  MSG_PEEK: 2,
  MSG_TRUNC: 0x20,
  MSG_DONTWAIT: 0x40,
  MSG_NOSIGNAL: 0x4000,
  MSG_CMSG_CLOEXEC: 0x40000000,

  PR_SET_PDEATHSIG: 1,
  PR_SET_NO_NEW_PRIVS: 38,
  SECCOMP_SET_MODE_FILTER: 1,
  SECCOMP_FILTER_FLAG_NEW_LISTENER: 8,
  SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV: 32,
  SECCOMP_RET_ALLOW: 0x7fff0000,
  SECCOMP_RET_USER_NOTIF: 0x7fc00000,
  SECCOMP_IOCTL_NOTIF_RECV: 0xc0502100,
  SECCOMP_IOCTL_NOTIF_SEND: 0xc0182101,
  SECCOMP_IOCTL_NOTIF_ADDFD: 0x40182103,
  SECCOMP_USER_NOTIF_FLAG_CONTINUE: 1,
  'BPF_LD | BPF_W | BPF_ABS': 0x20,
  'BPF_ALU | BPF_AND | BPF_K': 0x54,
  'BPF_JMP | BPF_JEQ | BPF_K': 0x15,
  'BPF_JMP | BPF_JGT | BPF_K': 0x25,
  'BPF_RET | BPF_K': 0x06,
} as const;

/** The size of each structure and the offsets of the members in use, in bytes. */
export const STRUCTS_64 = {
  i2c_msg: { sizeof: 16, addr: 0, flags: 2, len: 4, buf: 8 },
  i2c_rdwr_ioctl_data: { sizeof: 16, msgs: 0, nmsgs: 8 },
  i2c_smbus_ioctl_data: { sizeof: 16, read_write: 0, command: 1, size: 4, data: 8 },
  iovec: { sizeof: 16, iov_base: 0, iov_len: 8 },
  msghdr: { sizeof: 56, msg_control: 32, msg_controllen: 40 },
  cmsghdr: { sizeof: 16, cmsg_len: 0, cmsg_level: 8, cmsg_type: 12 },
  dirent64: { d_ino: 0, d_reclen: 16, d_type: 18, d_name: 19 },
  statx: {
    sizeof: 256,
    stx_mask: 0,
    stx_blksize: 4,
    stx_nlink: 16,
    stx_mode: 28,
    stx_ino: 32,
    stx_size: 40,
    stx_rdev_major: 128,
    stx_rdev_minor: 132,
  },
  sock_filter: { sizeof: 8, code: 0, jt: 2, jf: 3, k: 4 },
  sock_fprog: { sizeof: 16, len: 0, filter: 8 },
  seccomp_data: { nr: 0, arch: 4, args: 16 },
  seccomp_notif: { sizeof: 80, pid: 8, data: 16 },
  seccomp_notif_resp: { sizeof: 24, val: 8, error: 16, flags: 20 },
  seccomp_notif_addfd: { sizeof: 24, srcfd: 12, newfd_flags: 20 },
} as const;

const ARM64_CALLS = {
  getxattr: 8,
  lgetxattr: 9,
  listxattr: 11,
  llistxattr: 12,
  ioctl: 29,
  faccessat: 48,
  openat: 56,
  getdents64: 61,
  lseek: 62,
  read: 63,
  write: 64,
  readv: 65,
  writev: 66,
  pread64: 67,
  pwrite64: 68,
  pwritev: 70,
  readlinkat: 78,
  newfstatat: 79,
  fstat: 80,
  set_robust_list: 99,
  statx: 291,
  openat2: 437,
  faccessat2: 439,
};

const X64_CALLS = {
  read: 0,
  write: 1,
  open: 2,
  stat: 4,
  fstat: 5,
  lstat: 6,
  lseek: 8,
  ioctl: 16,
  pread64: 17,
  pwrite64: 18,
  readv: 19,
  writev: 20,
  access: 21,
  creat: 85,
  readlink: 89,
  getxattr: 191,
  lgetxattr: 192,
  listxattr: 194,
  llistxattr: 195,
  getdents64: 217,
  openat: 257,
  newfstatat: 262,
  readlinkat: 267,
  faccessat: 269,
  set_robust_list: 273,
  pwritev: 296,
  statx: 332,
  openat2: 437,
  faccessat2: 439,
};

/** A system call that the supervisor is told of. */
export type CallName = keyof typeof X64_CALLS;

/** What differs between processors. */
export interface Architecture {
  /** Its AUDIT_ARCH number. */
  readonly audit: number;
  /** The number of the `seccomp` call. */
  readonly seccomp: number;
  readonly calls: Readonly<Partial<Record<CallName, number>>>;
  readonly stat: Readonly<
    Record<'sizeof' | `st_${'ino' | 'mode' | 'nlink' | 'rdev' | 'size' | 'blksize'}`, number>
  >;
}

const COMMON_STAT = { st_ino: 8, st_size: 48, st_blksize: 56 };

/** The processors that are supported, by Node's names for them. */
export const ARCHITECTURES: Readonly<Partial<Record<string, Architecture>>> = {
  x64: {
    audit: 0xc000003e,
    seccomp: 317,
    calls: X64_CALLS,
    stat: { ...COMMON_STAT, sizeof: 144, st_nlink: 16, st_mode: 24, st_rdev: 40 },
  },
  arm64: {
    audit: 0xc00000b7,
    seccomp: 277,
    calls: ARM64_CALLS,
    stat: { ...COMMON_STAT, sizeof: 128, st_mode: 16, st_nlink: 20, st_rdev: 32 },
  },
};
