import type { DiagnosticCode } from '../../common/finding.js';

/** The faults that change or lose words on their way to the chip, so that anything may follow. */
export const BUS_FAULTS: readonly DiagnosticCode[] = [
  'inverted-line',
  'swapped-lines',
  'bit-order',
  'spi-mode',
  'word-size',
  'stuck-line',
  'dc-timing',
  'not-selected',
  'bad-control-byte',
  'cut-write',
];
