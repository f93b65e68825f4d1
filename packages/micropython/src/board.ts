import type { BoardPin, HostBoard } from '@oledkit/core/wiring';

/** An ESP32-S3 has the most numbered pins of the boards that scripts are written for. */
const GPIO_COUNT = 49;

const gpio = (number: number): BoardPin => ({
  name: `GPIO${number}`,
  aliases: [`GP${number}`, `IO${number}`],
});

/**
 * The pins of a port that the script gives none. Each board has other defaults, and any choice
 * among them could be a pin that the script uses for something else.
 */
const DEFAULT_PINS = ['SCK', 'MOSI', 'SCL', 'SDA'];

/** The pins of the virtual board: those of a Pico and of an ESP32 together. */
export const MICROPYTHON_BOARD: HostBoard = {
  pins: [
    ...Array.from({ length: GPIO_COUNT }, (_, number) => gpio(number)),
    ...['LED', ...DEFAULT_PINS].map((name) => ({ name })),
  ],
  hasExactTiming: false,
};

/** The index of the pin with a name or number, in any letter case, or -1. */
export function findPin(wanted: string | number): number {
  const text = String(wanted).trim().toUpperCase();
  return MICROPYTHON_BOARD.pins.findIndex(({ name, aliases = [] }) =>
    [name, name.replace('GPIO', ''), ...aliases].includes(text),
  );
}
