/** The descriptor on which the launcher talks to the supervisor. */
export const CONTROL_FD = 3;

/**
 * What a new Node process runs in order to become the user's command. It installs the filter on
 * itself, sends the listener to the supervisor, and calls `execvp`. It is text, so that it needs no
 * file beside a bundle.
 *
 * It sends the listener in an empty message, and a failure as a message that holds its error number.
 * Until the listener has gone, it must make no call that the filter traps.
 */
export const LAUNCHER_SCRIPT = `
const [settings, ...command] = process.argv.slice(1);
const { koffiPath, nodeOptions, filter, seccomp, abi, structs } = JSON.parse(settings);
const { SIGKILL, SIGPIPE, SIGXFSZ } = require('node:os').constants.signals;
const koffi = require(koffiPath);
const libc = koffi.load(null);
const syscall = libc.func('long syscall(long, long, long, void *)');
const prctl = libc.func('int prctl(int, long, long, long, long)');
const fcntl = libc.func('int fcntl(int, int, long)');
const signal = libc.func('void *signal(int, void *)');
const send = libc.func('long send(int, void *, size_t, int)');
const sendmsg = libc.func('long sendmsg(int, void *, int)');
const execvp = libc.func('int execvp(const char *, const char **)');
const exit = libc.func('void _exit(int)');
const fixed = (size) => Buffer.from(new ArrayBuffer(size));
const fail = () => {
  send(${CONTROL_FD}, Int32Array.of(koffi.errno()), 4, 0);
  exit(127);
};

// Undo what Node did to this process.
if (nodeOptions !== undefined) process.env.NODE_OPTIONS = nodeOptions;
for (const number of [SIGPIPE, SIGXFSZ]) signal(number, null);
for (const fd of [0, 1, 2]) fcntl(fd, abi.F_SETFD, 0);
fcntl(${CONTROL_FD}, abi.F_SETFD, abi.FD_CLOEXEC);

const { sock_filter, sock_fprog, cmsghdr, msghdr } = structs;
const code = fixed(filter.length / 2).fill(filter, 'hex');
const program = fixed(sock_fprog.sizeof);
program.writeUInt16LE(code.length / sock_filter.sizeof, sock_fprog.len);
program.writeBigUInt64LE(koffi.address(code), sock_fprog.filter);
const rights = fixed(cmsghdr.sizeof + 8);
rights.writeUInt32LE(cmsghdr.sizeof + 4, cmsghdr.cmsg_len);
rights.writeInt32LE(abi.SOL_SOCKET, cmsghdr.cmsg_level);
rights.writeInt32LE(abi.SCM_RIGHTS, cmsghdr.cmsg_type);
const message = fixed(msghdr.sizeof);
message.writeBigUInt64LE(koffi.address(rights), msghdr.msg_control);
message.writeUInt32LE(rights.length, msghdr.msg_controllen);
globalThis.inUse = [code, rights];

prctl(abi.PR_SET_PDEATHSIG, SIGKILL, 0, 0, 0);
prctl(abi.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
const install = (flags) =>
  syscall(seccomp, abi.SECCOMP_SET_MODE_FILTER, abi.SECCOMP_FILTER_FLAG_NEW_LISTENER | flags, program);
// Linux before 5.19 lacks this flag, which keeps a signal from interrupting a call that is being served.
let listener = install(abi.SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV);
if (listener < 0) listener = install(0);
if (listener < 0) fail();
rights.writeInt32LE(listener, cmsghdr.sizeof);
if (sendmsg(${CONTROL_FD}, message, 0) < 0) fail();
execvp(command[0], [...command, null]);
fail();
`;
