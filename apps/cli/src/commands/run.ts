import { createUno, findWiring, parseFirmware, type Uno, type Wiring } from '@oledkit/avr';
import { createEmulator, type Chip, type Picture } from '@oledkit/core';
import { formatDuration, hex } from '@oledkit/core/text';
import { CHIPS, findChip, findPanel, noSuchPanel, otherChips, panelNamed } from '../chips.js';
import { usageError } from '../errors.js';
import type { ExitCode } from '../exit-code.js';
import { readParsed } from '../files/read.js';
import { SerialOutput } from '../firmware/serial.js';
import type { FirmwareFlags } from '../options/firmware.js';
import { Monitor } from '../report/monitor.js';
import { describeWiring } from '../report/report.js';
import { openResults } from '../report/results.js';
import type { Session } from '../session.js';

const MAX_HEX_MIB = 16;
const DEFAULT_TIME_NS = 5e9;
const MAX_TIME_NS = 3600e9;
const SLICE_NS = 20e6;

/** Runs AVR firmware against the emulator. */
export async function run(path: string, flags: FirmwareFlags, session: Session): Promise<ExitCode> {
  const { outputs, terminal, signal } = session;
  const { at: atNs, time: timeNs = Math.max(DEFAULT_TIME_NS, atNs ?? 0), view } = flags;
  if (!(timeNs > 0 && timeNs <= MAX_TIME_NS))
    throw usageError('--time must be above 0 and at most 60min');
  if (atNs !== undefined && atNs > timeNs) throw usageError('--at is after the end: raise --time');
  const chips = candidateChips(flags);
  const firmware = await readParsed(path, MAX_HEX_MIB, parseFirmware, session);

  const serialInput = flags.serialInput === undefined ? [] : [{ serial: `${flags.serialInput}\n` }];
  const settings = { cpuClock: flags.cpuClock, inputs: [...(flags.input ?? []), ...serialInput] };
  const known = { chips, bus: flags.bus, pins: flags.pins, address: flags.address };
  const wiring = await findWiring(firmware, { ...settings, ...known, withinNs: timeNs, signal });
  const { chip, bus, clock, address, pins } = wiring;
  const panel = findPanel(chip, flags.panel);
  const emulator = createEmulator(chip, {
    panel,
    bus,
    clock,
    address,
    otherChips: otherChips(chip),
  });

  const results = await openResults(flags, panel, session);
  const monitor = new Monitor(emulator, outputs.open('record', flags.record));
  const file = outputs.open('serial', flags.serial);
  const serial = new SerialOutput({ file, terminal: file || flags.json ? undefined : terminal });
  let picture: Picture | undefined;
  if (atNs !== undefined) emulator.at(atNs, () => (picture = emulator.picture({ view })));
  monitor.startFilm(results.gif);
  const uno = createUno(firmware, {
    ...settings,
    wiring,
    onEvent: monitor.feed,
    onSerial: serial.write,
    read: (source, count) => emulator.read(source, count),
  });
  await runUntil(timeNs, uno, session);
  monitor.endFilm();
  monitor.endRecording();

  const lines = [`${describeWiring(emulator, clock)}: ${describePins(wiring)}.`, describeEnd(uno)];
  if (chips.length > 1) lines.push('The chip is a guess from the traffic: --chip settles it.');
  return results.finish({
    emulator,
    picture: picture ?? emulator.picture({ view }),
    diagnostics: emulator.diagnostics,
    facts: { pins, state: uno.state, durationNs: Math.round(uno.timeNs), serial: serial.end() },
    lines,
  });
}

/** The chip that was named, else those that have the panel that was named. */
function candidateChips({ chip, panel }: FirmwareFlags): readonly Chip[] {
  const chips = chip === undefined ? CHIPS : [findChip(chip)];
  if (panel === undefined) return chips;
  const fitting = chips.filter((each) => panelNamed(each, panel));
  if (fitting.length === 0) throw noSuchPanel(chips[0], panel);
  return fitting;
}

async function runUntil(endNs: number, uno: Uno, session: Session): Promise<void> {
  while (uno.timeNs < endNs) {
    uno.run(Math.min(SLICE_NS, endNs - uno.timeNs));
    session.terminal.progress('Running', uno.timeNs / endNs);
    if (session.isDue) await session.breathe();
  }
  uno.end();
}

function describePins({ pins, address }: Wiring): string {
  const wired = Object.entries(pins)
    .map(([pin, name]) => `${pin}=${name ?? 'none'}`)
    .join(',');
  return address === undefined ? wired : `${wired}, address ${hex(address)}`;
}

function describeEnd({ state, timeNs }: Uno): string {
  const ends = { running: 'was still running', halted: 'had halted', crashed: 'had crashed' };
  return `After ${formatDuration(timeNs)}, the firmware ${ends[state]}.`;
}
