import { OledError } from '../common/errors.js';
import { requireOneOf } from '../common/options.js';
import {
  CALL_NS,
  callbackTransport,
  checkCallbackOptions,
  DEFAULT_MAX_BYTES,
  requireMaxBytes,
  type CallbackOptions,
  type Wires,
} from './callback-transport.js';
import { planSpi, type SpiPiece } from './spi-plan.js';
import type { Pause } from './steps.js';
import type { Transport } from './transport.js';

/** Eight words of 3-wire SPI fill nine bytes, so only there can CS# rise without cutting a word. */
const SPI3_UNIT = 9;

/** Your own SPI bus, in mode 0 or 3 with the top bit first, and the pins beside it. */
export interface SpiTransportOptions extends CallbackOptions {
  /** `spi4` by default. `spi3` packs D/C# into the bytes as a ninth bit. */
  readonly bus?: 'spi4' | 'spi3';
  /** Sets D/C#: high for data, low for commands. `spi4` needs it. */
  setDc?(high: boolean): unknown;
  /** Sets CS#. Without it, `write` lowers and raises CS#; on `spi4` it may also be tied low. */
  setCs?(high: boolean): unknown;
}

/** Makes a transport of any SPI library or adapter. Pass it to `openDisplay`. */
export function createSpiTransport(options: SpiTransportOptions): Transport {
  checkCallbackOptions(options, ['bus', 'setDc', 'setCs']);
  const { bus = 'spi4', maxBytes = DEFAULT_MAX_BYTES } = options;
  requireOneOf('bus', bus, ['spi4', 'spi3']);
  if ((bus === 'spi4') !== (options.setDc !== undefined)) {
    const message =
      bus === 'spi4'
        ? "4-wire SPI needs setDc, a function that sets D/C#; for 3-wire SPI, give bus: 'spi3'"
        : 'spi3 has no D/C# line: leave setDc out';
    throw new OledError('bad-argument', message);
  }
  const holdCs = options.setCs !== undefined;
  const unit = bus === 'spi3' && !holdCs ? SPI3_UNIT : 1;
  requireMaxBytes(maxBytes, unit);
  const chunkBytes = Math.floor(maxBytes / unit) * unit;

  return callbackTransport(options, {
    bus,
    transferNs: bus === 'spi4' ? CALL_NS : 0,
    async send(steps, wires) {
      try {
        await sendPlan(planSpi(bus, steps, holdCs), chunkBytes, wires);
      } catch (error) {
        // The first failure is the one to report.
        await wires.set('setCs', true).catch(() => undefined);
        throw error;
      }
    },
  });
}

async function sendPlan(
  plan: readonly (SpiPiece | Pause)[],
  chunkBytes: number,
  wires: Wires,
): Promise<void> {
  let isSelected = false;
  for (const item of plan) {
    if (item.type !== 'piece') {
      await wires.pause(item);
      continue;
    }
    // Set even if unchanged, as another display may share the line.
    await wires.set('setDc', item.dc === 1);
    if (!isSelected) await wires.set('setCs', false);
    for (let start = 0; start < item.bytes.length; start += chunkBytes) {
      // A copy: some libraries put what they read into the array, or send its whole buffer.
      await wires.write(new Uint8Array(item.bytes.subarray(start, start + chunkBytes)));
    }
    if (item.last) await wires.set('setCs', true);
    isSelected = !item.last;
  }
}
