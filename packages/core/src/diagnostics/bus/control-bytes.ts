// The faults of I²C framing. Their wording never mentions D/C# or SPI, which that bus lacks.
import { CONTROL, RESERVED_CONTROL_BITS, unframeI2c } from '../../bus/i2c.js';
import { hex } from '../../common/format.js';
import { busError, type WordUndoer } from './fault.js';
import type { Suspect } from './proof.js';
import { addressOf, type Sample } from './sense.js';
import { invertLevel, onWords } from './undo-words.js';

/** No host's buffer is smaller. */
const SHORTEST_SPLIT = 8;

/** The ways in which the writes of a sample may have been framed wrongly. */
export function* controlByteSuspects(sample: Sample): Generator<Suspect> {
  const address = addressOf(sample);
  const writes = sample.events.flatMap((event) =>
    event.type === 'i2c' && event.address === address ? [event.bytes] : [],
  );
  const suspect = (message: string, start: () => Reframe): Suspect => ({
    finding: busError('bad-control-byte', message),
    undoWords: () => onWrites(address, start()),
    hasSign: true,
  });

  const [firstByte] = writes.at(0) ?? [];
  const isAddress = address !== undefined && (firstByte === address || firstByte === address << 1);
  if (isAddress && writes.every((bytes) => bytes[0] === firstByte)) {
    const message = `Every write begins with ${hex(firstByte)}, the display's address, which the I²C driver has sent already. The chip takes it for the control byte, and the display stays dark. Leave it out, and start with 00h for commands or 40h for pixels.`;
    yield suspect(message, () => (bytes) => bytes.slice(1));
  }

  const wrong = wrongPixelControl(writes);
  if (wrong !== undefined) {
    const message = `Pixels are sent with the control byte ${hex(wrong)}, so the chip takes them for commands, and the display stays dark or shows noise. Send 40h before pixels.`;
    const right = (byte: number, at: number): number =>
      at === 0 && byte === wrong ? CONTROL.data : byte;
    yield suspect(message, () => (bytes) => bytes.map(right));
  }

  const beforeRun = writes.find((bytes) => placeOfStrayCo(bytes) !== undefined);
  if (beforeRun) {
    const control = beforeRun[placeOfStrayCo(beforeRun) ?? 0];
    const message = `Control byte ${hex(control)} has Co set, so it covers only the next byte, but a run of bytes follows. The chip takes some of them for control bytes and commands, and the picture is garbled. Start the run with ${hex(control & ~CONTROL.oneByteOnly)}.`;
    yield suspect(message, () => (bytes) => clearStrayCo(bytes, control));
  }

  const first = writes.findIndex(
    (bytes, at) =>
      at > 0 && writes[at - 1].length > SHORTEST_SPLIT && bytes[0] & RESERVED_CONTROL_BITS,
  );
  // Black pixels pass for a control byte, so a split may show only in the length of the writes.
  const longest = writes.reduce((most, { length }) => Math.max(most, length), 0);
  const size = first > 0 ? writes[first - 1].length : longest;
  // The first part may be longer than the rest, by its control byte.
  for (const other of size > SHORTEST_SPLIT ? [size, size - 1, size + 1] : []) {
    const message = `Long writes are split after ${size} bytes, and only the first part has a control byte. The chip takes the first byte of each later part for one, and the picture is garbled. Start every part with its own control byte: 40h for pixels.`;
    const isSplit = ({ length }: Uint8Array): boolean => length === size || length === other;
    if (writes.some((bytes, at) => at > 0 && isSplit(writes[at - 1]) && isLaterPart(bytes, size)))
      yield suspect(message, () => carryControl(isSplit));
  }

  const isAlone = (bytes: Uint8Array): boolean => bytes.length === 1;
  if (writes.some(isAlone)) {
    const message =
      'A control byte is sent as a write of its own, so the chip takes the first byte of the next write for one, and the picture is garbled or missing. Send both in one write: 00h and the commands, or 40h and the pixels.';
    yield suspect(message, () => carryControl(isAlone, true));
  }

  const message =
    'The control bytes are exchanged: commands arrive as pixels and pixels as commands, so the display stays dark or shows noise. Send 00h before commands and 40h before pixels.';
  const exchange = onWrites(address, exchangeControls);
  yield {
    finding: busError('bad-control-byte', message),
    // A log may give an I²C bus's words without their framing.
    undoWords: () => (event) => (event.type === 'i2c' ? exchange : onWords(invertLevel))(event),
  };
}

type Reframe = (bytes: Uint8Array) => Uint8Array;

function onWrites(address: number | undefined, reframe: Reframe): WordUndoer {
  return (event) => {
    if (event.type !== 'i2c' || event.address !== address || event.bytes.length === 0)
      return [event];
    return [{ ...event, bytes: reframe(event.bytes) }];
  };
}

/** The one byte that starts every write but those of commands, if it is no control byte for pixels. */
function wrongPixelControl(writes: readonly Uint8Array[]): number | undefined {
  const isForCommands = (control: number): boolean => !(control & ~CONTROL.oneByteOnly);
  const controls = new Set(writes.flatMap(([control]) => control ?? []));
  const [other, ...more] = [...controls].filter((control) => !isForCommands(control));
  const isOnlyOther = other !== undefined && more.length === 0 && controls.size > 1;
  return isOnlyOther && !(other & CONTROL.data) ? other : undefined;
}

/** Tells whether a write lacks a control byte, or is as long as a chunk of pixels and lacks theirs. */
function isLaterPart({ 0: first, length }: Uint8Array, size: number): boolean {
  return (first & RESERVED_CONTROL_BITS) !== 0 || (first !== CONTROL.data && length >= size - 1);
}

/** The place of a control byte with Co set that is not followed by one word and a like control. */
function placeOfStrayCo(bytes: Uint8Array): number | undefined {
  let place = 0;
  for (let at = 0; at + 2 < bytes.length && bytes[at] & CONTROL.oneByteOnly; at += 2) {
    if (bytes[at] & RESERVED_CONTROL_BITS) return undefined;
    if (bytes[at] !== bytes[place] && !(bytes[place] & CONTROL.data)) place = at;
    const next = bytes[at + 2];
    const leadsToPixels = !(bytes[at] & CONTROL.data) && next === CONTROL.data;
    const isControl = !(next & RESERVED_CONTROL_BITS) && at + 3 < bytes.length;
    if (!isControl || !(next & CONTROL.oneByteOnly || leadsToPixels)) return place;
  }
  return undefined;
}

function clearStrayCo(bytes: Uint8Array, control: number): Uint8Array {
  // Pixels may happen to look like control bytes, but a driver starts all its runs alike.
  const place = control & CONTROL.data && bytes[0] === control ? 0 : placeOfStrayCo(bytes);
  return bytes.map((byte, at) => (at === place ? byte & ~CONTROL.oneByteOnly : byte));
}

/** Puts the control byte in force before each write that goes on from the one before. */
function carryControl(goesOn: (bytes: Uint8Array) => boolean, isOnce = false): Reframe {
  let carried: number | undefined;
  return (bytes) => {
    const isPart = carried !== undefined;
    const whole = new Uint8Array(Number(isPart) + bytes.length).fill(carried ?? 0, 0, 1);
    whole.set(bytes, Number(isPart));
    carried = goesOn(bytes) && !(isOnce && isPart) ? whole[0] : undefined;
    return whole;
  };
}

function exchangeControls(bytes: Uint8Array): Uint8Array {
  const exchanged = bytes.slice();
  let at = 0;
  for (const { words } of unframeI2c(bytes)) {
    exchanged[at] ^= CONTROL.data;
    at += 1 + words.length;
  }
  return exchanged;
}
