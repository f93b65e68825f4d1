// What the checks of a chip ask of an emulator.
import type { Picture } from '../common/frame.js';
import type { Emulator } from '../create-emulator.js';
import { assert, assertSameItems } from './check.js';

/** `lostBits` is how many of each level's low bits the colour depth may change. */
export function assertShows(emulator: Emulator, frame: Picture, lostBits = 0): void {
  const [shown, wanted] = [emulator.picture({ view: 'levels' }), frame].map(({ data }) =>
    lostBits ? data.map((level) => level >> lostBits) : data,
  );
  assertSameItems(shown, wanted, 'the RGBA on the glass');
}

/** `sender` names what made the traffic. */
export function assertNoProblem(emulator: Emulator, sender: string): void {
  const problem = emulator.diagnostics.find(({ severity }) => severity !== 'note');
  assert(!problem, `${sender} caused ${problem?.code}: ${problem?.message}`);
}
