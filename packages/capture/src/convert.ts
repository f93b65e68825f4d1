import { createBusLogWriter, OledError } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { createTally, type TrafficCounts } from './tally.js';
import type { Capture, PassOptions } from './types.js';
import { createVcdLimit, createVcdWriter, type VcdWriter } from './vcd/writer.js';

/** What to turn a capture into. */
export interface ConvertOptions extends PassOptions {
  readonly format: 'buslog' | 'vcd';
  /** Takes the file's text, piece by piece. */
  readonly write: (text: string) => void;
}

/** Writes a capture's traffic as a bus log or a VCD. The chip need not be settled. */
export async function convertCapture(
  capture: Capture,
  options: ConvertOptions,
): Promise<TrafficCounts> {
  const writer = createWriter(capture, options);
  if (options.format === 'vcd') {
    // A word takes hundreds of bytes in a VCD, so the limit is checked before any is written.
    const checkLimit = createVcdLimit();
    for await (const events of capture.events({ signal: options.signal }))
      events.forEach(checkLimit);
  }
  const tally = createTally(capture.address);
  for await (const events of capture.events(options)) {
    for (const event of events) {
      tally.add(event);
      writer.feed(event);
    }
  }
  writer.end();
  return tally.counts;
}

function createWriter(
  capture: Capture,
  { format, write }: ConvertOptions,
): Pick<VcdWriter, 'feed' | 'end'> {
  const { chip, bus, clock } = capture;
  const panel = typeof capture.panel === 'object' ? capture.panel.name : capture.panel;
  if (format === 'vcd')
    return createVcdWriter({ write, chip, panel, bus, clock, address: capture.address });
  if (format === 'buslog')
    return {
      feed: createBusLogWriter({ chip: chip?.name, panel, bus, clock }, write),
      end() {},
    };
  throw new OledError('bad-argument', `format must be buslog or vcd, not ${quote(format)}`);
}
