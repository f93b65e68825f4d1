import type { Command } from 'commander';

/** A real panel's device and wiring. With no device, the emulator stands in. */
export interface HardwareFlags {
  readonly spi?: string;
  readonly i2c?: string;
  readonly parallel?: string;
  readonly ftdi?: boolean;
  readonly ftdiSerial?: string;
  readonly dc?: string;
  readonly reset?: string;
  readonly cs?: string;
  readonly vcc?: string;
  readonly frameSync?: string;
  readonly wr?: string;
  readonly rd?: string;
  readonly enable?: string;
  readonly rw?: string;
}

/** Adds the flags of `HardwareFlags`. */
export function addHardwareFlags(command: Command): void {
  command
    .optionsGroup('A real panel, instead of the emulator:')
    .option('--spi <device>', 'on Linux SPI, such as /dev/spidev0.0')
    .option('--i2c <device>', 'on Linux I²C, such as /dev/i2c-1')
    .option('--parallel <lines>', 'on Linux GPIO: the data lines from D0 up, with commas')
    .option('--ftdi', 'on an FT232H USB adapter: SPI, or I²C with --bus i2c')
    .option('--ftdi-serial <serial>', 'on the FT232H with this serial number')
    .optionsGroup('Its lines (GPIO24 or CHIP:OFFSET; on an FT232H, D3 to D7 or C0 to C7; or none):')
    .option('--dc <line>', 'D/C# (FT232H default: D5)')
    .option('--reset <line>', 'RES# (FT232H default: D6 on SPI)')
    .option('--cs <line>', "CS#, if not the SPI controller's own (FT232H default: D3)")
    .option('--vcc <line>', 'a switch for the panel supply, on when high')
    .option('--frame-sync <line>', "the chip's FR output, to draw without tearing")
    .option('--wr <line>', 'WR#, on an 8080 bus')
    .option('--rd <line>', 'RD#, on an 8080 bus')
    .option('--enable <line>', 'E, on a 6800 bus')
    .option('--rw <line>', 'R/W#, on a 6800 bus');
}
