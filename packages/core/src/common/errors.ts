/** What kind of thing went wrong. Later releases may add codes; none changes its meaning. */
export type ErrorCode =
  | 'bad-argument'
  | 'bad-input'
  | 'limit-exceeded'
  | 'unsupported'
  | 'closed'
  | 'no-device'
  | 'no-permission'
  | 'device-busy'
  | 'no-ack'
  | 'disconnected'
  | 'transfer-failed';

/** Every error that oledkit throws on purpose. Its message is one line and names the cause. */
export class OledError extends Error {
  override readonly name: string = 'OledError';
  /** What kind of thing went wrong. */
  readonly code: ErrorCode;
  /** The line of the input file at fault, counted from 1. */
  readonly line?: number;

  constructor(code: ErrorCode, message: string, details: { line?: number; cause?: unknown } = {}) {
    const { line, cause } = details;
    const text = line === undefined ? message : `line ${line}: ${message}`;
    super(text, cause === undefined ? undefined : { cause });
    this.code = code;
    if (line !== undefined) this.line = line;
  }
}
