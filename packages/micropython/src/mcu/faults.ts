// The wording of what goes wrong with a script.
import type { Finding, Severity } from '@oledkit/core';
import { formatDuration, hex, printable } from '@oledkit/core/text';
import { MEMORY_MIB } from '../interpreter/memory.js';

/** How long a script may work, by the wall clock, without a call to the board. */
export const STUCK_MS = 3000;

const MOST_FRAMES = 12;
const LONGEST_LINE = 300;

/** What firmware for real boards has built in. */
const FIRMWARE_MODULES = new Set(
  `_thread aioble bluetooth btree cryptolib dht ds18x20 esp esp32 espnow mip mqtt neopixel network
  ntptime onewire pyb requests rp2 socket ssl stm tls webrepl`.split(/\s+/),
);
const CIRCUITPYTHON_MODULES = new Set(['board', 'busio', 'digitalio', 'displayio', 'terminalio']);
const LINUX_MODULES = new Set(['PIL', 'RPi', 'gpiozero', 'luma', 'smbus', 'smbus2', 'spidev']);

function fault(severity: Severity, message: string, subject?: string): Finding {
  return { code: 'firmware-fault', severity, message, subject };
}

/** The frames of a traceback, and the lines after them. */
function readTraceback(traceback: string): { frames: string[]; exception: string } {
  const lines = traceback.trimEnd().split(/\r?\n/);
  const isFrame = (line: string): boolean => line.startsWith('  File "');
  const frames = lines.filter(isFrame).map((line) => printable(line.trim()));
  if (frames.length > MOST_FRAMES) frames.splice(2, frames.length - MOST_FRAMES, '...');
  const rest = lines.filter((line) => !isFrame(line) && !line.startsWith('Traceback (most'));
  return {
    frames,
    exception: printable(rest.join(' ').slice(0, LONGEST_LINE)).replace(/: ?$/, ''),
  };
}

function adviceOnModule(name: string): string {
  if (FIRMWARE_MODULES.has(name) || FIRMWARE_MODULES.has(name.replace(/^u/, '')))
    return `The virtual board has no ${name} module: it has only pins, SPI, I²C and timers.`;
  if (CIRCUITPYTHON_MODULES.has(name) || LINUX_MODULES.has(name))
    return `${name} is not MicroPython's. Run a program for a Raspberry Pi with "oledkit run -- python3 FILE".`;
  return `The virtual board has no ${name} module, even if your board's firmware does. Put ${name}.py beside the script, or in lib/.`;
}

function adviceOn(exception: string, silentAddress: number | undefined): string | undefined {
  const [, module] = /^ImportError: no module named '([^'.]+)'/.exec(exception) ?? [];
  if (module) return adviceOnModule(module);
  const [, name] =
    /^ImportError: can't import name (\w+)/.exec(exception) ??
    /^AttributeError: '?module'? (?:object |'\w+' )has no attribute '(\w+)'/.exec(exception) ??
    [];
  if (name) return `If ${name} is part of your board's firmware, the virtual board lacks it.`;
  if (exception.startsWith('MemoryError')) return `A script has at most ${MEMORY_MIB} MiB.`;
  if (exception.endsWith('ENODEV') && silentAddress !== undefined)
    return `Nothing answers at I²C address ${hex(silentAddress)}: only the display is on the bus.`;
  return undefined;
}

/** An exception that nothing caught. `silentAddress` is the last that was not acknowledged. */
export function exceptionFault(
  where: string,
  traceback: string,
  timeNs: number,
  silentAddress?: number,
): Finding {
  const { frames, exception } = readTraceback(traceback);
  const advice = adviceOn(exception, silentAddress);
  const message = [
    `${where} raised ${exception.replace(/\.$/, '')} after ${formatDuration(timeNs)}.`,
    ...(advice ? [advice] : []),
    ...(frames.length > 0 ? [`Traceback (most recent call last): ${frames.join('; ')}.`] : []),
  ];
  return fault('error', message.join(' '), frames.at(-1));
}

function placeOf(traceback: string): string {
  const frame = readTraceback(traceback).frames.at(-1);
  return frame ? ` (${frame})` : '';
}

/** A loop that was stopped before the run's time was up. */
export function stuckFault(sinceNs: number, traceback = ''): Finding {
  return fault(
    'warning',
    `The script was stopped in a loop that calls nothing${placeOf(traceback)}: from ${formatDuration(sinceNs)} on, it used no pin, bus or clock in ${STUCK_MS / 1000} s of real time. The picture is the one so far. If the loop only waits, put time.sleep(1) in it.`,
  );
}

/** A loop in which the run's time was up. */
export function busyNote(sinceNs: number, traceback: string): Finding {
  return fault(
    'note',
    `The script was stopped in a loop that calls nothing${placeOf(traceback)}: from ${formatDuration(sinceNs)} to the end, it used no pin, bus or clock. If it was still computing, let it run for longer.`,
  );
}

/** An import that failed in boot.py. */
export function skippedBootNote(traceback: string): Finding {
  const { exception } = readTraceback(traceback);
  return fault(
    'note',
    `The rest of boot.py was skipped after ${exception}${placeOf(traceback)}. main.py runs all the same.`,
    'boot.py',
  );
}

/** A reset of the board. */
export function resetNote(cause: string, timeNs: number): Finding {
  return fault('note', `${cause} restarted the script after ${formatDuration(timeNs)}.`, cause);
}

/** A failure of the interpreter itself. */
export function crashFault(error: Error, timeNs: number): Finding {
  const cause =
    error instanceof RangeError
      ? 'Look for endless recursion.'
      : 'Look for a viper pointer or a uctypes address outside its buffer, or a lack of memory.';
  const detail = printable(error.message.slice(0, LONGEST_LINE));
  return fault('error', `MicroPython crashed after ${formatDuration(timeNs)}: ${detail}. ${cause}`);
}
