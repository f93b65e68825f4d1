import { OledError, type BusCost, type Transport, type WordsEvent } from '@oledkit/core';
import { packSpi3 } from '@oledkit/core/bus';
import { findDevice } from './find-device.js';
import { Mpsse } from './mpsse.js';
import { badOption, checkOptions, pinMasks, type FtdiOptions } from './options.js';
import { FtdiTransport, type TransportSettings } from './transport.js';

/** How a panel is wired for SPI. SCLK is always D0, and SDIN is D1. */
export interface FtdiSpiOptions extends FtdiOptions {
  /** `spi4` by default. `spi3` sends D/C# as a ninth bit. */
  readonly bus?: 'spi4' | 'spi3';
  /** The pin for CS#, or null if CS# is tied low. `D3` by default. */
  readonly cs?: string | null;
  /** The pin for D/C#, on `spi4`. `D5` by default. */
  readonly dc?: string;
}

const SCLK = 0x01;
const SDIN = 0x02;
const PHASES = 2;
/** Kept between the clock and each change of CS# or D/C#: above every chip's set-up and hold. */
const SETTLE_NS = 250;
/** An estimate for the driver's planning: the dozen pin commands around a change of D/C#. */
const DC_CHANGE_NS = 3000;

/** Opens an FT232H as a mode 0 SPI bus to one chip. */
export async function openFtdiSpi(options: FtdiSpiOptions = {}): Promise<Transport> {
  checkOptions(options, ['bus', 'cs', 'dc'], PHASES);
  const { bus = 'spi4', cs = 'D3', dc, reset = 'D6', vcc = null, clock } = options;
  if (bus !== 'spi4' && bus !== 'spi3') throw badOption('bus', 'spi4 or spi3', bus);
  if (bus === 'spi3' && dc !== undefined) {
    throw new OledError('bad-argument', 'spi3 has no D/C# line: leave dc out');
  }
  if (dc === null) throw badOption('dc', 'a pin on spi4', dc);
  const pins = pinMasks({ cs, dc: bus === 'spi4' ? (dc ?? 'D5') : null, reset, vcc });
  const mpsse = await Mpsse.open(options.device ?? (await findDevice(options.serial)), {
    outputs: SCLK | SDIN | pins.cs | pins.dc | pins.reset | pins.vcc,
    high: pins.cs | pins.reset,
    openDrain: 0,
  });
  return new SpiTransport(mpsse, { ...pins, bus, clock });
}

interface SpiSettings extends TransportSettings {
  readonly bus: 'spi4' | 'spi3';
  readonly cs: number;
  readonly dc: number;
}

class SpiTransport extends FtdiTransport {
  readonly bus: SpiSettings['bus'];
  readonly #cs: number;
  readonly #dc: number;

  constructor(mpsse: Mpsse, settings: SpiSettings) {
    super(mpsse, settings);
    this.bus = settings.bus;
    this.#cs = settings.cs;
    this.#dc = settings.dc;
  }

  protected setClock(limit: number): Omit<BusCost, 'waitNs'> {
    const clock = this.mpsse.setClock(limit, PHASES);
    return { clock, transferNs: this.bus === 'spi4' ? DC_CHANGE_NS : 0 };
  }

  protected async sendWords({ type, words }: WordsEvent): Promise<void> {
    const { mpsse } = this;
    this.#drive(this.#dc, type === 'data');
    this.#drive(this.#cs, false);
    for (let start = 0; start < words.length; start += mpsse.longestShift) {
      // The first words stay in the batch that holds their change of D/C#.
      if (start > 0) await mpsse.flush();
      const part = words.subarray(start, start + mpsse.longestShift);
      if (this.bus === 'spi4') mpsse.shiftOut(part);
      else mpsse.shiftOut(packSpi3([{ type, words: part }]), part.length * 9);
    }
  }

  protected async finishWrite(): Promise<void> {
    this.#drive(this.#cs, true);
    await this.mpsse.flush();
  }

  #drive(pin: number, high: boolean): void {
    const { mpsse } = this;
    if (!pin || mpsse.isHigh(pin) === high) return;
    mpsse.hold(SETTLE_NS);
    mpsse.setPins(pin, high);
    mpsse.hold(SETTLE_NS);
  }
}
