import { OledError } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { FT232H, otherChipName, type FtdiDevice } from './usb-device.js';
import { describe, explain } from './usb-errors.js';

/** The part of `navigator.usb` that is used. */
interface Usb {
  getDevices(): Promise<FtdiDevice[]>;
  requestDevice(options: { filters: object[] }): Promise<FtdiDevice>;
}

const NO_WEBUSB = 'WebUSB is not available: use Chrome or Edge, on an https:// or localhost page';

/**
 * Shows the browser's chooser of FT232H adapters. Call it from a click or a key press, and give the
 * result to `openFtdiSpi` or `openFtdiI2c` as `device`. Rejects with `no-device` if none is chosen.
 */
export async function requestFtdiDevice(): Promise<FtdiDevice> {
  const usb = browserUsb();
  if (!usb) throw new OledError('unsupported', NO_WEBUSB);
  try {
    return await usb.requestDevice({ filters: [FT232H] });
  } catch (cause) {
    if (cause instanceof Error && cause.name === 'NotFoundError') {
      throw new OledError('no-device', 'no FT232H was chosen', { cause });
    }
    const message = `the browser would not ask for an FT232H (${describe(cause)})`;
    throw new OledError('no-permission', message, { cause });
  }
}

/** Finds the only FT232H, or the one with a serial number. A page sees those it was granted. */
export async function findDevice(serial: string | undefined): Promise<FtdiDevice> {
  const devices = await listDevices();
  const adapters = devices.filter(
    ({ vendorId, productId }) => vendorId === FT232H.vendorId && productId === FT232H.productId,
  );
  if (adapters.length === 0) throw noAdapterAmong(devices);
  if (serial === undefined && adapters.length === 1) return adapters[0];

  const serials = adapters.map(serialOf);
  if (serial !== undefined && serials.includes(serial)) return adapters[serials.indexOf(serial)];
  const found = serials.map((each) => (each ? quote(each) : 'one without')).join(', ');
  throw serial === undefined
    ? new OledError('bad-argument', `several FT232H are plugged in: choose by serial (${found})`)
    : new OledError('no-device', `no FT232H has the serial ${quote(serial)} (found ${found})`);
}

function noAdapterAmong(devices: readonly FtdiDevice[]): OledError {
  const missing = 'no FT232H (USB 0403:6014) was found';
  const others = [...new Set(devices.map(otherChipName))].filter((name) => name !== undefined);
  if (others.length > 0) {
    const found = others.map((name) => `an ${name}`).join(' and ');
    const message = `${missing}, only ${found}, which this package cannot drive: give another library's bus to createSpiTransport or createI2cTransport`;
    return new OledError('no-device', message);
  }
  const advice = browserUsb()
    ? 'plug one in and call requestFtdiDevice() from a click'
    : 'plug one in, with a cable that carries data';
  return new OledError('no-device', `${missing}: ${advice}`);
}

/** `usb` may open the device to read its serial number, and that may be refused. */
function serialOf(device: FtdiDevice): string | null | undefined {
  try {
    return device.serialNumber;
  } catch (error) {
    throw explain(error);
  }
}

async function listDevices(): Promise<FtdiDevice[]> {
  const usb = browserUsb() ?? (await nodeUsb());
  try {
    return await usb.getDevices();
  } catch (cause) {
    const message = `no FT232H was found, as this system lists no USB devices: in a container or under WSL, pass the adapter through (${describe(cause)})`;
    throw new OledError('no-device', message, { cause });
  }
}

function browserUsb(): Usb | undefined {
  return (globalThis as { navigator?: { usb?: Usb } }).navigator?.usb;
}

async function nodeUsb(): Promise<Usb> {
  const { process } = globalThis as { process?: { versions?: { node?: string } } };
  if (!process?.versions?.node) throw new OledError('unsupported', NO_WEBUSB);
  // Bundlers do not follow a name in a variable, so the native module stays out of pages.
  const name = 'usb';
  try {
    return ((await import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as { usb: Usb }).usb;
  } catch (cause) {
    const message = `the usb package cannot be loaded: run "npm install usb" (${describe(cause)})`;
    throw new OledError('unsupported', message, { cause });
  }
}
