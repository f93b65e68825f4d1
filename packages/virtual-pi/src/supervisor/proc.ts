// What the kernel says about itself and the program's processes, any of which may have just ended.
import { readFileSync } from 'node:fs';
import { release } from 'node:os';

/** Compares the running kernel's version. */
export function isKernelAtLeast(major: number, minor: number): boolean {
  const [ourMajor, ourMinor] = release().split('.').map(parseFloat);
  return (ourMajor - major || ourMinor - minor) >= 0;
}

/** The process of a thread that has not ended. */
export function readStatus(tid: number): { pid: number; name: string } | undefined {
  const status = readProc(`${tid}/status`);
  const pid = /^Tgid:\s+(\d+)/m.exec(status)?.[1];
  if (!pid || /^State:\s+[ZX]/m.test(status)) return undefined;
  return { pid: Number(pid), name: /^Name:\s+(.*)/m.exec(status)?.[1] ?? '' };
}

/** Whether nothing has been read from a descriptor. */
export function isAtStart(tid: number, fd: number): boolean {
  return /^pos:\s+0$/m.test(readProc(`${tid}/fdinfo/${fd}`));
}

/** When a thread started, which tells it from a later one with its number. */
export function startTimeOf(tid: number): string | undefined {
  return statFields(tid).at(19);
}

/** Whether Ctrl-C at the terminal reaches this process, and so its children. */
export function isInForeground(): boolean {
  const [, , group, , , foregroundGroup] = statFields(process.pid);
  return group === foregroundGroup;
}

/** The fields that follow the name, from the state on. */
function statFields(tid: number): string[] {
  const stat = readProc(`${tid}/stat`);
  return stat.slice(stat.lastIndexOf(')') + 2).split(' ');
}

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}
