import { createEmulator, type BusEvent, type Finding } from '@oledkit/core';
import { attachDisplay, type HostListener } from '@oledkit/core/wiring';
import { MICROPYTHON_BOARD, runMicroPython } from '@oledkit/micropython';
import { chipOf, CHIPS, settlePanel } from '../bench/wiring.js';
import { printableLines } from '../format.js';
import type { PythonJob, ScriptFailure, ScriptMessage } from '../script/protocol.js';

/** What a running script needs of its worker. The interpreter cannot await, so `sleep` blocks. */
export interface PythonHost {
  post(message: ScriptMessage): void;
  now(): number;
  sleep(ms: number): void;
}

/** The board's time between two messages to the page. */
const STEP_NS = 20e6;
/** A script that has fallen further behind than this does not rush to catch up. */
const LONGEST_DEBT_MS = 30;
/** The most of what is printed in one step that is shown. */
const PRINTED_KEPT = 4000;

/** The bytes of a text that has one character for each. */
export function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Runs a MicroPython script at the real pace, on the display that its traffic shows. */
export async function runPython(job: PythonJob, host: PythonHost, wasm: Uint8Array): Promise<void> {
  const events: BusEvent[] = [];
  const decoder = new TextDecoder();
  let printed = '';
  let lastFault: Finding | undefined;
  const display = attachDisplay(MICROPYTHON_BOARD, {
    chips: job.chip ? [chipOf(job)] : CHIPS,
    isLive: true,
    onFound({ chip, bus, clock, address }) {
      const panel = settlePanel({ chip: chip.name, panel: job.panel });
      host.post({ type: 'found', wiring: { chip: chip.name, panel, bus, clock } });
      // The page's emulator is too far away to answer a read.
      const twin = bus === 'i2c' ? createEmulator(chip, { bus, address }) : undefined;
      return {
        onEvent: (event) => (twin?.feed(event), events.push(event)),
        read: twin && ((source, count) => twin.read(source, count)),
      };
    },
  });

  function flush(printedEnd: number): void {
    host.post({ type: 'traffic', events: events.splice(0) });
    const text = printableLines(printed.slice(0, printedEnd).replace(/\r?\n$/, ''));
    if (printedEnd > 0) host.post({ type: 'log', text });
    printed = printed.slice(printedEnd);
  }

  let pacedNs = 0;
  let originMs: number | undefined;
  function reach(timeNs: number): void {
    while (pacedNs + STEP_NS <= timeNs) {
      display.advance((pacedNs += STEP_NS));
      flush(printed.lastIndexOf('\n') + 1);
      const lateOriginMs = host.now() - pacedNs / 1e6;
      originMs = Math.max(originMs ?? lateOriginMs, lateOriginMs - LONGEST_DEBT_MS);
      if (originMs > lateOriginMs) host.sleep(originMs - lateOriginMs);
    }
  }

  const listener: HostListener = {
    pin: (timeNs, ...rest) => (reach(timeNs), display.pin(timeNs, ...rest)),
    spi: (timeNs, ...rest) => (reach(timeNs), display.spi(timeNs, ...rest)),
    i2cWrite: (timeNs, ...rest) => (reach(timeNs), display.i2cWrite(timeNs, ...rest)),
    i2cRead: (timeNs, ...rest) => (reach(timeNs), display.i2cRead(timeNs, ...rest)),
    sense: (pin) => display.sense(pin),
    // The page takes silence for a script that is stuck.
    advance: (timeNs) => (reach(timeNs), flush(0)),
  };
  const files = Object.entries(job.files).map(([name, text]) => [name, bytesOf(text)] as const);
  const { timeNs, state } = await runMicroPython(
    { main: job.main, files: { ...Object.fromEntries(files), [job.main]: job.text } },
    {
      listener,
      untilNs: Infinity,
      wasm,
      onSerial(bytes, atNs) {
        reach(atNs);
        printed = (printed + decoder.decode(bytes, { stream: true })).slice(-PRINTED_KEPT);
      },
      onFinding: (finding, atNs) => (reach(atNs), display.report((lastFault = finding), atNs)),
    },
  );
  reach(timeNs);
  display.end(timeNs);
  flush(printed.length);
  if (state === 'halted' || !lastFault) host.post({ type: 'finished' });
  else host.post({ type: 'failed', failure: failureOf(lastFault, job.main) });
}

function failureOf({ message }: Finding, main: string): ScriptFailure {
  const frames = [...message.matchAll(/File "([^"]*)", line (\d+)/g)];
  const line = frames.filter(([, file]) => file === main).at(-1)?.[2];
  return {
    // The traceback has been printed.
    message: message
      .replace(/ Traceback \(most.*/, '')
      .replace(/Put (\S+) beside the script, or in lib\/\./, 'Open $1 together with the script.'),
    line: line === undefined ? undefined : Number(line),
  };
}
