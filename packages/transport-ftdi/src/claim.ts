// Takes an FT232H's interface without taking it from another program.
import { OledError } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { CONFIGURATION, INTERFACE, type FtdiDevice } from './usb-device.js';

/** Linux binds this to every FT232H that is plugged in. */
const SERIAL_DRIVER = 'ftdi_sio';
/** What Linux names as the driver while a program has claimed the interface. */
const CLAIMED_BY_PROGRAM = 'usbfs';

/** Claims take turns: two that both saw the serial driver would detach each other. */
let lastClaim: Promise<unknown> = Promise.resolve();

/** This program's hold on an adapter. */
export class Claim {
  readonly #device: FtdiDevice;
  #opened = false;
  #claimed = false;
  #detached = false;

  constructor(device: FtdiDevice) {
    this.#device = device;
  }

  /** Opens the device and claims its interface. Claiming again cancels pending transfers. */
  take(): Promise<void> {
    const taking = lastClaim.then(() => this.#take());
    lastClaim = succeeds(taking);
    return taking;
  }

  /** Never rejects: an unplugged device fails each of these calls, and holds nothing. */
  async release({ restoreDriver }: { restoreDriver: boolean }): Promise<void> {
    const device = this.#device;
    await this.#releaseInterface();
    if (this.#detached && restoreDriver) await succeeds(device.attachKernelDriver?.(INTERFACE));
    if (this.#opened) await succeeds(device.close());
    this.#opened = false;
  }

  async #take(): Promise<void> {
    const device = this.#device;
    await this.#releaseInterface();
    // Chrome has one object for each adapter, and lets it claim twice.
    if (device.opened && configurationOf(device)?.interfaces[INTERFACE]?.claimed) {
      throw new OledError('device-busy', 'the FT232H is in use: close its other transport first');
    }
    if (!this.#opened) await device.open();
    this.#opened = true;
    if (!configurationOf(device)) await device.selectConfiguration(CONFIGURATION);
    try {
      await device.claimInterface(INTERFACE);
    } catch (refusal) {
      await this.#detachSerialDriver(refusal);
      await device.claimInterface(INTERFACE);
    }
    this.#claimed = true;
  }

  /** `usb` detaches whatever has the interface, a program too, so look first at what that is. */
  async #detachSerialDriver(refusal: unknown): Promise<void> {
    const device = this.#device;
    const driver = await kernelDriverOf(device);
    if (driver === undefined || !device.detachKernelDriver) throw refusal;
    if (driver !== SERIAL_DRIVER) {
      const advice =
        driver === CLAIMED_BY_PROGRAM
          ? 'close other programs, tabs and transports that have it'
          : `unload the kernel driver ${quote(driver)}`;
      throw new OledError('device-busy', `the FT232H is in use: ${advice}`, { cause: refusal });
    }
    this.#detached = await succeeds(device.detachKernelDriver(INTERFACE));
  }

  async #releaseInterface(): Promise<void> {
    if (this.#claimed) await succeeds(this.#device.releaseInterface(INTERFACE));
    this.#claimed = false;
  }
}

/** For a device with no configuration, Chrome gives null and `usb` throws. */
export function configurationOf(device: FtdiDevice): FtdiDevice['configuration'] {
  try {
    return device.configuration;
  } catch {
    return null;
  }
}

/** The driver that Linux has bound to the interface. Undefined if none, or if that cannot be seen. */
async function kernelDriverOf({ bus, ports }: FtdiDevice): Promise<string | undefined> {
  if (bus === undefined || ports === undefined) return undefined;
  // `usb` pads the number of the bus with zeros, and sysfs does not.
  const name = `${Number(bus)}-${ports.join('.')}:${CONFIGURATION}.${INTERFACE}`;
  // Bundlers do not follow a name in a variable, so Node's module stays out of pages.
  const module = 'node:fs/promises';
  try {
    const { readlink } = (await import(/* @vite-ignore */ /* webpackIgnore: true */ module)) as {
      readlink: (path: string) => Promise<string>;
    };
    return (await readlink(`/sys/bus/usb/devices/${name}/driver`)).split('/').pop();
  } catch {
    return undefined;
  }
}

async function succeeds(call: Promise<void> | undefined): Promise<boolean> {
  try {
    await call;
    return true;
  } catch {
    return false;
  }
}
