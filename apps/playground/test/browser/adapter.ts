// Runs in the page: WebUSB with a model of an FT232H, whose pins reach a second emulated chip.
import { createEmulator } from '@oledkit/core';
import { ssd1331 } from '@oledkit/ssd1331';
import { wire } from '#transport-ftdi/test/bench.js';

// The model was written for Node.
globalThis.setImmediate = (callback) => setTimeout(callback);

const bench = wire('spi4');
Object.defineProperty(navigator, 'usb', { value: { requestDevice: async () => bench.device } });

globalThis.mirroredCorner = () => {
  const emulator = createEmulator(ssd1331);
  emulator.feed(bench.received());
  return [...emulator.picture().data.subarray(0, 3)];
};
