import { createEmulator, tapTransport, type Transport } from '@oledkit/core';
import { ratedClock } from '@oledkit/core/bus';
import { otherChips } from '../chips/catalog.js';
import type { OutputFile } from '../files/output-file.js';
import type { TargetFlags } from '../options/target.js';
import { Monitor } from '../report/monitor.js';
import type { Screen } from './screen.js';

/** A transport with all that listens to it. */
export interface Rig {
  readonly transport: Transport;
  /** Its emulator stands in for a real panel or follows one, so both give a picture. */
  readonly monitor: Monitor;
}

/** Opens the screen's device or its emulator. Closing the transport is left to the caller. */
export async function openRig(
  { chip, panel, bus, device }: Screen,
  { clock, address }: TargetFlags,
  record: OutputFile | undefined,
): Promise<Rig> {
  const real = await device?.open();
  try {
    const timing = chip.buses[bus];
    const emulator = createEmulator(chip, {
      panel,
      bus,
      clock: real && timing ? (await real.prepare(ratedClock(timing))).clock : clock,
      address,
      switchedVcc: real?.hasVcc,
      otherChips: otherChips(chip),
    });
    const monitor = new Monitor(emulator, record);
    const transport = real
      ? tapTransport(real, monitor.feed)
      : tapTransport(emulator.transport, monitor.record);
    return { transport, monitor };
  } catch (error) {
    await real?.close();
    throw error;
  }
}
