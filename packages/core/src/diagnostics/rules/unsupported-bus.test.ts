import { ssd1331 } from '@oledkit/ssd1331';
import { GATED, itReports, LOW_PARAMETERS } from '#test/mistakes.js';

itReports(LOW_PARAMETERS, () => [
  ['3-wire SPI is used', '… C E3', 'warning unsupported-bus', 'Use one of spi4', { bus: 'spi3' }],
]);

itReports(GATED, () => [
  ['a 9-bit bus is used', 'C E3', 'warning unsupported-bus', '8080-16', { bus: '8080-9' }],
]);

itReports([ssd1331], () => [
  ['I²C is used', 'I 3C 00 E3', 'warning unsupported-bus', 'Use one of spi4', { bus: 'i2c' }],
]);
