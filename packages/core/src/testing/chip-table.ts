// What a profile must get right as data, before any picture is drawn.
import { wordWidth, type Bus } from '../bus/buses.js';
import type { WordsEvent } from '../bus/events.js';
import { stepsOf } from '../driver/traffic.js';
import { createEmulator } from '../create-emulator.js';
import type { TraceEntry } from '../emulator/trace.js';
import { checkProfile } from '../outside/check-profile.js';
import { opcodeTable, type Chip } from '../profile/chip.js';
import { buildCommand, type CommandEntry } from '../profile/command.js';
import { entryPlace, type Field, type FieldPlace, type FieldValue } from '../profile/fields.js';
import { assert, assertEqual, assertSameItems, seededRandom, type Checks } from './check.js';

const RANDOM_RUNS = 400;

export function tableChecks(chip: Chip): Checks {
  const entries = Object.values(chip.commands).map(({ entry }) => entry);
  return {
    'every key is there, and of its kind': () => checkProfile(chip),

    'no two commands share an opcode': () => void opcodeTable(chip),

    'every command says where it is known from'() {
      for (const { name, title, source } of entries) {
        assert(title && source, `${name} needs a title and a source`);
      }
    },

    'no two fields share a bit'() {
      for (const entry of entries) checkBits(entry);
    },

    'reset values are within their ranges'() {
      for (const entry of entries) if (entry.reset) buildCommand(entry);
    },

    'every command decodes to the values that it was built from'() {
      for (const entry of entries) for (const end of [0, 1]) checkRoundTrip(chip, entry, end);
    },

    'every bus has a timing table and a pixel format'() {
      assert(Object.keys(chip.buses).length > 0, 'the chip has no bus');
      for (const [bus, { cycle, source }] of Object.entries(chip.buses)) {
        assert(cycle > 0 && source, `${bus} needs a cycle time and a source`);
        const width = wordWidth(bus as Bus);
        const hasFormat = chip.pixelFormats.some((format) => format.width === width);
        assert(hasFormat, `no pixel format is ${width} bits wide, as ${bus} is`);
      }
    },

    'the frame rate after a reset is one that a panel could have'() {
      const { frameRate } = createEmulator(chip).scan;
      assert(frameRate >= 30 && frameRate <= 500, `the frame rate is ${frameRate} Hz`);
    },

    'panels and assumptions have names of their own'() {
      assert(chip.panels.length > 0, 'the chip has no panel');
      for (const list of [chip.panels, chip.assumptions]) {
        assertEqual(new Set(list.map(({ name }) => name)).size, list.length, 'distinct names');
      }
    },

    'random words give the same state, whole or one by one': () => checkRandomWords(chip),
  };
}

function checkBits({ name, opcode, fields, fixed = [] }: CommandEntry): void {
  const used = new Map<number, number>([[0, opcode]]);
  const claim = (byte: number, mask: number, what: string): void => {
    const taken = used.get(byte) ?? 0;
    assert(mask <= 0xff && (taken & mask) === 0, `${name}: ${what} has no room in byte ${byte}`);
    used.set(byte, taken | mask);
  };
  for (const { byte, mask } of fixed) claim(byte, mask, 'a constant');
  for (const [fieldName, field] of Object.entries(fields)) {
    const places: FieldPlace[] =
      field.kind === 'list'
        ? Array.from({ length: field.count }, (_, at) => entryPlace(field, at))
        : [field];
    for (const { byte, shift, bits } of places) claim(byte, (2 ** bits - 1) << shift, fieldName);
  }
}

/** Sends a command with every field at its lowest (`end` 0) or highest (1) value. */
function checkRoundTrip(chip: Chip, entry: CommandEntry, end: number): void {
  const fields = Object.entries(entry.fields);
  const values = Object.fromEntries(fields.map(([name, field]) => [name, extreme(field, end)]));
  // Rules between fields would refuse many extremes, and are not the point here.
  const command = buildCommand({ ...entry, check: undefined }, values);
  const trace: TraceEntry[] = [];
  const emulator = createEmulator(chip, { onTrace: (item) => trace.push(item) });
  emulator.feed(stepsOf(chip, [command]));
  emulator.endTrace();
  const [decoded] = trace;
  assert(
    trace.length === 1 && decoded.type === 'command',
    `${entry.name} is not decoded as one command`,
  );
  assertEqual(decoded.command.entry.name, entry.name, 'the command decoded');
  for (const [name] of fields) {
    assertEqual(
      String(decoded.command.values[name]),
      String(values[name]),
      `${entry.name}.${name}`,
    );
  }
}

function extreme(field: Field, end: number): FieldValue {
  switch (field.kind) {
    case 'number':
      return end ? field.max : field.min;
    case 'flag':
      return end === 1;
    case 'choice':
      return Object.keys(field.options).slice(-end)[0];
    case 'list':
      return new Array<number>(field.count).fill(end ? field.max : field.min);
  }
}

function checkRandomWords(chip: Chip): void {
  const random = seededRandom(1);
  const [whole, split] = [createEmulator(chip), createEmulator(chip)];
  for (let run = 0; run < RANDOM_RUNS; run++) {
    const type: WordsEvent['type'] = run % 2 ? 'data' : 'command';
    const words = Uint8Array.from({ length: 1 + random(12) }, () => random(256));
    whole.feed({ type, words });
    for (const word of words) split.feed({ type, words: Uint8Array.of(word) });
  }
  const [first, second] = [whole, split].map(({ state }) => JSON.stringify(state.registers));
  assertEqual(second, first, 'the registers');
  assertSameItems(split.ram().data, whole.ram().data, 'RAM');
  assertSameItems(split.picture().data, whole.picture().data, 'the picture');
}
