import { describe, expect, it } from 'vitest';
import { evaluate } from '#transport-linux/test/kernel/evaluate.js';
import { TARGETS } from '#transport-linux/test/kernel/targets.js';
import { ABI_64, ARCHITECTURES, STRUCTS_64 } from '../../src/abi.js';
import { ERRNO } from '../../src/errno.js';

const HEADERS = [
  ...['dirent.h', 'errno.h', 'fcntl.h', 'limits.h', 'stddef.h', 'unistd.h'],
  ...['ioctl', 'mman', 'prctl', 'socket', 'stat', 'syscall', 'uio'].map((name) => `sys/${name}.h`),
  ...['audit', 'filter', 'i2c', 'i2c-dev', 'seccomp'].map((name) => `linux/${name}.h`),
];
const AUDIT_NAMES = { x64: 'AUDIT_ARCH_X86_64', arm64: 'AUDIT_ARCH_AARCH64' };

describe.each(Object.entries(ARCHITECTURES))("the kernel's headers for %s", (name, own) => {
  it('give every constant, size, offset and call number that the supervisor uses', () => {
    const layouts = Object.entries({ ...STRUCTS_64, stat: own.stat }).flatMap(([struct, members]) =>
      Object.entries(members).map(([member, value]) => [
        member === 'sizeof' ? `sizeof(struct ${struct})` : `offsetof(struct ${struct}, ${member})`,
        value,
      ]),
    );
    const calls = Object.entries({ ...own.calls, seccomp: own.seccomp });
    const expected = Object.fromEntries(
      [
        ...Object.entries({ ...ABI_64, ...ERRNO, [AUDIT_NAMES[name]]: own.audit }),
        ...layouts,
        ...calls.map(([call, number]) => [`SYS_${call}`, number]),
      ].map(([expression, value]) => [expression, value >>> 0]),
    );
    expect(evaluate(TARGETS[name].toolPrefix, HEADERS, Object.keys(expected))).toEqual(expected);
  });
});
