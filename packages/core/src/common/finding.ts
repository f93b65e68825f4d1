/** `error`: bytes were lost or misread. `warning`: against the datasheet, or likely visible. */
export type Severity = 'error' | 'warning' | 'note';

/** Every kind of mistake, by its stable name. Later releases may add codes. */
export const DIAGNOSTIC_CODES = [
  'unknown-command',
  'parameter-level',
  'out-of-range',
  'bad-window',
  'busy',
  'unwritten-ram',
  'display-off',
  'off-glass',
  'locked',
  'scroll-conflict',
  'overspeed',
  'bus-timing',
  'incomplete-sequence',
  'unsupported-bus',
  'unproven-behaviour',
  'bad-control-byte',
  'wrong-address',
  'no-ack',
  'partial-word',
  'skipped-input',
  'wrong-pins',
  'no-traffic',
  'firmware-fault',
  'refused-call',
  'inverted-line',
  'swapped-lines',
  'bit-order',
  'spi-mode',
  'word-size',
  'stuck-line',
  'dc-timing',
  'not-selected',
  'no-reset',
  'cut-write',
  'window-size',
  'color-depth',
  'stale-pointer',
  'byte-order',
  'draw-color',
  'flicker',
  'interlaced',
  'mirrored',
  'color-order',
  'shifted',
  'other-panel',
  'too-dim',
  'addressing-mode',
  'bitmap-layout',
] as const;

/** The stable name of a kind of mistake. Later releases may add codes. */
export type DiagnosticCode = (typeof DIAGNOSTIC_CODES)[number];

/** One observation about the traffic, before the emulator places and counts it. */
export interface Finding {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  /** The likely cause, and what to send instead. */
  readonly message: string;
  /** Findings with the same code, severity and subject are repeats of one mistake. */
  readonly subject?: string;
  /** Present on a fault of the bus that a capture's `repair` option can undo. */
  readonly repairable?: true;
}
