import { ABI_64, STRUCTS_64, type Architecture } from '../abi.js';

const LOAD = ABI_64['BPF_LD | BPF_W | BPF_ABS'];
const AND = ABI_64['BPF_ALU | BPF_AND | BPF_K'];
const IF_EQUAL = ABI_64['BPF_JMP | BPF_JEQ | BPF_K'];
const IF_ABOVE = ABI_64['BPF_JMP | BPF_JGT | BPF_K'];
const RETURN = ABI_64['BPF_RET | BPF_K'];

const STDERR = 2;
/** The ioctls of terminals, and those that every file has, such as FIONBIO. */
const IOCTL_TYPE = { mask: 0xff00, terminal: 0x5400 };

type Label = 'write' | 'ioctl' | 'allow' | 'notify';

interface Instruction {
  readonly label?: Label;
  readonly code: number;
  readonly k: number;
  /** Where a test leads. By default, to the next instruction. */
  readonly yes?: Label;
  readonly no?: Label;
}

/**
 * The seccomp filter, as classic BPF. Any descriptor may be a copy of a device's, so none is passed
 * over by its number, except for writes to the standard streams: those must never wait for us.
 */
export function buildFilter({ audit, calls }: Architecture): Buffer {
  const { nr, arch, args } = STRUCTS_64.seccomp_data;
  const tests: Partial<Record<string, Label>> = { write: 'write', writev: 'write', ioctl: 'ioctl' };
  return assemble([
    { code: LOAD, k: arch },
    { code: IF_EQUAL, k: audit, no: 'notify' },
    { code: LOAD, k: nr },
    ...Object.entries(calls).map(([name, k]) => ({
      code: IF_EQUAL,
      k,
      yes: tests[name] ?? 'notify',
    })),
    { code: RETURN, k: ABI_64.SECCOMP_RET_ALLOW },
    { label: 'write', code: LOAD, k: args },
    { code: IF_ABOVE, k: STDERR, yes: 'notify', no: 'allow' },
    { label: 'ioctl', code: LOAD, k: args + 8 },
    { code: AND, k: IOCTL_TYPE.mask },
    { code: IF_EQUAL, k: IOCTL_TYPE.terminal, yes: 'allow', no: 'notify' },
    { label: 'allow', code: RETURN, k: ABI_64.SECCOMP_RET_ALLOW },
    { label: 'notify', code: RETURN, k: ABI_64.SECCOMP_RET_USER_NOTIF },
  ]);
}

function assemble(program: readonly Instruction[]): Buffer {
  const layout = STRUCTS_64.sock_filter;
  const bytes = Buffer.alloc(program.length * layout.sizeof);
  program.forEach(({ code, k, yes, no }, index) => {
    const distanceTo = (target?: Label): number =>
      target ? program.findIndex(({ label }) => label === target) - index - 1 : 0;
    const struct = bytes.subarray(index * layout.sizeof);
    struct.writeUInt16LE(code, layout.code);
    struct.writeUInt8(distanceTo(yes), layout.jt);
    struct.writeUInt8(distanceTo(no), layout.jf);
    struct.writeUInt32LE(k, layout.k);
  });
  return bytes;
}
