import { createGifRecorder, createVcdWriter } from '@oledkit/capture';
import { createBusLogWriter, OledError, type BusEvent, type View } from '@oledkit/core';
import { GIF_SECONDS, type Excerpt } from './excerpt.js';

const GIF_WIDTH = 384;
/** The whole file is held in memory. */
const MOST_TEXT = 2 ** 28;
const PIECE_LENGTH = 2 ** 20;

/** Writes a bus log, in steps for `inSlices`. */
export function* toBusLog(excerpt: Excerpt): Generator<void, Blob> {
  const text = createTextFile();
  const { wiring, emulator } = excerpt.recording;
  const header = { ...wiring, panel: emulator.panel.name, clock: emulator.clock };
  yield* play(excerpt, createBusLogWriter(header, text.write));
  return text.finish();
}

/** Writes the levels of the pins, in steps for `inSlices`. */
export function* toVcd(excerpt: Excerpt): Generator<void, Blob> {
  const { write, finish } = createTextFile();
  const { wiring, emulator, address } = excerpt.recording;
  const { chip, panel, clock } = emulator;
  const writer = createVcdWriter({ ...wiring, chip, panel, clock, address, write });
  yield* play(excerpt, (event) => writer.feed(event));
  writer.end();
  return finish();
}

/** Films the last seconds of the glass, from no earlier than when it came on. */
export function* toGif(excerpt: Excerpt, view: View): Generator<void, Blob> {
  const { recording, eventCount } = excerpt;
  const emulator = recording.powerOn({ address: recording.address });
  const parts: BlobPart[] = [];
  const scale = Math.max(1, Math.round(GIF_WIDTH / emulator.panel.width));
  const begin = (): ReturnType<typeof createGifRecorder> =>
    createGifRecorder(emulator, { view, scale, write: (bytes) => parts.push(bytes) });
  const startNs = recording.timeBefore(eventCount) - GIF_SECONDS * 1e9;
  let recorder: ReturnType<typeof begin> | undefined;
  yield* play(excerpt, (event) => {
    if (!recorder && event.type === 'wait') {
      const ns = Math.min(event.ns, Math.max(0, startNs - emulator.timeNs));
      emulator.feed({ type: 'wait', ns });
      event = { type: 'wait', ns: event.ns - ns };
    }
    const isOn = emulator.state.registers.power !== 'off';
    if (isOn && emulator.timeNs >= startNs - 1) recorder ??= begin();
    (recorder ?? emulator).feed(event);
  });
  (recorder ?? begin()).end();
  return new Blob(parts, { type: 'image/gif' });
}

function* play(excerpt: Excerpt, feed: (event: BusEvent) => void): Generator<void, void> {
  const { recording, eventCount, onProgress } = excerpt;
  // The recording may grow meanwhile, and its last wait with it.
  const events = recording.events.slice(0, eventCount);
  const percent = Math.ceil(eventCount / 100);
  for (const [at, event] of events.entries()) {
    feed(event);
    if (at % percent === 0) onProgress(at / eventCount);
    yield;
  }
}

function createTextFile(): { write: (text: string) => void; finish: () => Blob } {
  const parts: Blob[] = [];
  let piece = '';
  let length = 0;
  return {
    write(text) {
      length += text.length;
      if (length > MOST_TEXT) {
        const message =
          'it would be over 256 MiB. Go back to an earlier entry, and save up to there';
        throw new OledError('limit-exceeded', message);
      }
      piece += text;
      if (piece.length < PIECE_LENGTH) return;
      parts.push(new Blob([piece]));
      piece = '';
    },
    finish: () => new Blob([...parts, piece], { type: 'application/octet-stream' }),
  };
}
