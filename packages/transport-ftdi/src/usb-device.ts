/** How an FT232H names itself on USB, unless its EEPROM says otherwise. */
export const FT232H = { vendorId: 0x0403, productId: 0x6014 } as const;

/** An FT232H has one configuration, with one interface. */
export const CONFIGURATION = 1;
export const INTERFACE = 0;

/** FTDI's chips that are easily taken for an FT232H, by `bcdDevice` and by usual product. */
const OTHER_CHIPS = [
  // It shares its product with the FT2232H.
  { name: 'FT2232D', version: 5 },
  { name: 'FT232R', version: 6, productId: 0x6001 },
  { name: 'FT2232H', version: 7, productId: 0x6010 },
  { name: 'FT4232H', version: 8, productId: 0x6011 },
];

/** The name of the chip in a device, if that is another of FTDI's. */
export function otherChipName(device: FtdiDevice): string | undefined {
  if (device.vendorId !== FT232H.vendorId) return undefined;
  return OTHER_CHIPS.find(
    ({ version, productId }) =>
      version === device.deviceVersionMajor || productId === device.productId,
  )?.name;
}

/** The part of WebUSB's `USBDevice` that is used. Chrome's devices and those of `usb` both fit. */
export interface FtdiDevice {
  readonly vendorId: number;
  readonly productId: number;
  readonly deviceVersionMajor: number;
  readonly serialNumber?: string | null;
  readonly opened: boolean;
  readonly configuration?: {
    readonly interfaces: readonly {
      readonly claimed: boolean;
      readonly alternate: { readonly endpoints: readonly { readonly packetSize: number }[] };
    }[];
  } | null;
  open(): Promise<void>;
  close(): Promise<void>;
  selectConfiguration(value: number): Promise<void>;
  claimInterface(index: number): Promise<void>;
  releaseInterface(index: number): Promise<void>;
  controlTransferOut(
    setup: {
      requestType: 'vendor';
      recipient: 'device';
      request: number;
      value: number;
      index: number;
    },
    data: Uint8Array<ArrayBuffer>,
  ): Promise<{ readonly status?: string }>;
  transferOut(
    endpoint: number,
    data: Uint8Array<ArrayBuffer>,
  ): Promise<{ readonly status?: string; readonly bytesWritten: number }>;
  transferIn(
    endpoint: number,
    length: number,
  ): Promise<{ readonly status?: string; readonly data?: DataView }>;
  clearHalt?(direction: 'in' | 'out', endpoint: number): Promise<void>;
  /** Only in `usb`: the bus that it is plugged into. */
  readonly bus?: string;
  /** Only in `usb`: the port of each hub on the way to it. */
  readonly ports?: readonly number[];
  /** Only in `usb`, where it works on Linux. */
  detachKernelDriver?(index: number): Promise<void>;
  /** Only in `usb`, where it works on Linux. */
  attachKernelDriver?(index: number): Promise<void>;
}
