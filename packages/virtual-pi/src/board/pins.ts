import type { HostBoard } from '@oledkit/core/wiring';

/** The pins of SPI0 and I²C1, by their GPIO numbers. */
export const PIN = { SDA: 2, SCL: 3, CE1: 7, CE0: 8, MISO: 9, MOSI: 10, SCLK: 11 } as const;

/** GPIO0 to GPIO27 are on the 40-pin header. */
export const HEADER_PINS = 28;

/** The header of a Raspberry Pi. A pin's index is its GPIO number. */
export const PI_BOARD: HostBoard = {
  pins: Array.from({ length: HEADER_PINS }, (_, number) => ({
    name: `GPIO${number}`,
    aliases: [
      `BCM${number}`,
      ...Object.entries(PIN).flatMap(([role, pin]) => (pin === number ? [role] : [])),
    ],
  })),
  hasExactTiming: false,
  // D/C# is where luma.oled expects it.
  usualPins: { clk: PIN.SCLK, mosi: PIN.MOSI, dc: 24, scl: PIN.SCL, sda: PIN.SDA },
};
