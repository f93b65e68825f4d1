import type { Finding } from '../../common/finding.js';
import type { PinLevel, SpiPort } from '../host.js';
import { Recording } from '../recording.js';
import { drawSpi } from './draw.js';
import type { WiredDisplay } from './wired-display.js';

/** In edges: enough for a set-up and some 6,000 bytes of pixels. */
const CAPACITY = 2 ** 17;
const EDGES_PER_BYTE = 20;
/** The rest of a long write is pixels, which tell nothing more. */
const JUDGED_BYTES = 9 * 64;

type Call = { readonly timeNs: number } & (
  | { readonly pin: number; readonly level: PinLevel }
  | { readonly port: SpiPort; readonly bytes: Uint8Array }
  | { readonly finding: Finding }
);

/** What a host did before its wiring was known: as calls to pass on later, and as edges to judge. */
export class HeldStart {
  recording: Recording;
  /** The pins that were an SPI or I²C port's clock. */
  readonly portClocks = new Set<number>();
  /** The pins that moved in a part that was let go. */
  readonly movedUnheard = new Set<number>();
  private calls: Call[] = [];
  private size = 0;

  constructor(private readonly pinCount: number) {
    this.recording = this.createRecording();
  }

  get length(): number {
    return this.calls.length;
  }

  get isFull(): boolean {
    return this.size >= CAPACITY;
  }

  add(call: Call): void {
    const { recording } = this;
    const to = {
      pin(timeNs: number, pin: number, level: PinLevel): void {
        const isUntouched = level === 'released' && recording.lines[pin].edges === 0;
        if (!isUntouched) recording.set(timeNs, pin, level !== 'low');
      },
    };
    if ('pin' in call) to.pin(call.timeNs, call.pin, call.level);
    else if ('port' in call) {
      // The part must be whole 9-bit words only if the write is.
      const judged = call.bytes.subarray(0, JUDGED_BYTES + (call.bytes.length % 9));
      drawSpi(call.timeNs, call.port, judged, to);
    }
    this.calls.push(call);
    this.size += sizeOf(call);
  }

  /** Passes on the calls from one place to another. */
  play(display: WiredDisplay, from: number, to: number): void {
    for (const call of this.calls.slice(from, to)) {
      if ('pin' in call) display.pin(call.timeNs, call.pin, call.level);
      else if ('port' in call) display.spi(call.timeNs, call.port, call.bytes);
      else display.report(call.finding, call.timeNs);
    }
  }

  /** Lets go of the older half, but for its findings and the levels that it left. */
  dropOlderHalf(): void {
    const { calls } = this;
    let cut = calls.length;
    for (let kept = 0; cut > 0 && (kept += sizeOf(calls[cut - 1])) <= CAPACITY / 2;) cut--;
    const last = new Map<number | string, Call>();
    for (const call of calls.slice(0, cut)) {
      const key = 'pin' in call ? call.pin : 'port' in call ? call.port.clk : call.finding.message;
      if (typeof key === 'number' && ('port' in call || last.has(key))) this.movedUnheard.add(key);
      if (!('port' in call)) last.set(key, call);
    }
    const left = [...last.values()].sort((a, b) => a.timeNs - b.timeNs);
    [this.calls, this.size, this.recording] = [[], 0, this.createRecording()];
    for (const call of [...left, ...calls.slice(cut)]) this.add(call);
  }

  private createRecording(): Recording {
    const recording = new Recording(this.pinCount, 1);
    recording.begin(-1);
    return recording;
  }
}

function sizeOf(call: Call): number {
  return 'port' in call ? 1 + EDGES_PER_BYTE * call.bytes.length : 1;
}
