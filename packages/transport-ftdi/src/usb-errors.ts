import { OledError, type ErrorCode } from '@oledkit/core';
import { printable } from '@oledkit/core/text';

/** Neither Chrome nor `usb` gives error codes, so failures are known by their names and words. */
const CAUSES: readonly { pattern: RegExp; code: ErrorCode; advice: string }[] = [
  {
    pattern: /disconnected|no such device/i,
    code: 'disconnected',
    advice: 'the FT232H was unplugged: plug it in and open it again',
  },
  {
    pattern: /SecurityError|access denied|permission denied|\(error 5\)/i,
    code: 'no-permission',
    advice:
      'no permission to use the FT232H: on Linux, add a udev rule that gives 0403:6014 to the plugdev group, and join that group; on Windows, give it the WinUSB driver with Zadig',
  },
  {
    pattern: /not.?supported|unsupported|incompatible driver|WinUSB/i,
    code: 'unsupported',
    advice: 'the FT232H has the wrong driver: on Windows, give it the WinUSB driver with Zadig',
  },
  {
    pattern: /busy|exclusive access|unable to claim/i,
    code: 'device-busy',
    advice:
      'the FT232H is in use: close other programs and tabs that have it; if none has, on Linux, run "sudo modprobe -r ftdi_sio"',
  },
];

const OTHER_CAUSE = {
  code: 'transfer-failed',
  advice: 'USB traffic with the FT232H failed: check its cable',
} as const;

/** An error's own words, on one line. */
export function describe(error: unknown): string {
  return printable((error instanceof Error ? error.message : String(error)).split('\n')[0]);
}

/** Turns a failure of the USB stack into an error that says what to do. */
export function explain(error: unknown): OledError {
  if (error instanceof OledError) return error;
  const { code, advice } = CAUSES.find(({ pattern }) => pattern.test(String(error))) ?? OTHER_CAUSE;
  return new OledError(code, `${advice} (${describe(error)})`, { cause: error });
}

/** The error for using a transport after `close`. */
export function closedError(): OledError {
  return new OledError('closed', 'the transport is closed');
}
