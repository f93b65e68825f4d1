import type { DiagnosticCode, Finding } from '../../common/finding.js';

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

/** Tells whether a finding is of such a fault. A note is only a guess at one, or one that was undone. */
export function isBusFault({ code, severity }: Finding): boolean {
  return severity !== 'note' && BUS_FAULTS.includes(code);
}
