// A firmware for any chip and panel, into which a rule's test puts one mistake.
import { createEmulator, parseBusLog } from '@oledkit/core';
import { expect } from 'vitest';
import { commandsThatMake } from '../../packages/core/src/diagnostics/find-commands.js';
import { setupFor } from '../../packages/core/src/profile/panel.js';
import { unlockCommands } from '../../packages/core/src/profile/recipes.js';
import { RegisterFile } from '../../packages/core/src/profile/state.js';
import { chips } from './chips.js';
import { kindsOf } from './mistakes.js';
import { bytes, command, range } from './traffic.js';

/** An RGB565 picture with gradients and edges, which no mirroring or shift leaves the same. */
export function scene(x, y) {
  if (x % 23 === 5 || y % 19 === 3) return 0xffff;
  return (((x >> 2) & 31) << 11) | (((y + 1) & 63) << 5) | (((x + 2 * y) >> 4) & 31);
}

const isLit = (x, y) => (x % 11 < 3 && y % 13 < 9) || (y % 13 === 1 && x % 22 < 15) || x === y;

/** The bytes of one pixel, or of one column of a page, at each depth. */
const ENCODINGS = {
  mono: (x, page) => [range(0, 7).reduce((all, y) => all | (isLit(x, 8 * page + y) << y), 0)],
  256: (x, y) => [((c) => ((c >> 8) & 0xe0) | ((c >> 6) & 0x1c) | ((c >> 3) & 3))(scene(x, y))],
  '65k': (x, y) => [scene(x, y) >> 8, scene(x, y) & 0xff],
  '262k': (x, y) => ((c) => [(c >> 11) << 1, (c >> 5) & 63, (c & 31) << 1])(scene(x, y)),
};
ENCODINGS['65k-format2'] = ENCODINGS['262k'];

const lines = new Map();

/** One row of a picture, as traffic. */
function lineOf(encode, width, y) {
  if (!lines.has(encode)) lines.set(encode, {});
  const spell = () => `D ${bytes(range(0, width - 1).flatMap((x) => encode(x, y)))}`;
  return (lines.get(encode)[`${width} ${y}`] ??= spell());
}

const parsed = new Map();

/** Like `emulate`, but parses each line only once. */
export function play(chip, options, parts) {
  const emulator = createEmulator(chip, options);
  for (const line of parts
    .join(';')
    .split(';')
    .filter((each) => each.trim())) {
    if (!parsed.has(line)) parsed.set(line, parseBusLog(`${line}\n`).events);
    emulator.feed(parsed.get(line));
  }
  return emulator;
}

/** The pieces of a correct firmware, as traffic. In paged RAM, `y` and `height` count pages. */
export function sketchFor(chip, panel = chip.panels[0]) {
  const usual = setupFor(chip, panel);
  const state = new RegisterFile(chip, usual);
  const upright = state.registers;
  const spell = (commands) => commands.map((each) => command(chip, bytes(each.bytes))).join('; ');
  const rowsInAddress = chip.ram.layout === 'pages' ? 8 : 1;
  const columns = panel.segments.map((pin) =>
    upright.mirrorColumns ? chip.ram.columns - 1 - pin : pin,
  );
  const glass = {
    x: Math.min(...columns),
    y: 0,
    width: Math.abs(columns[0] - columns[1]) + 1,
    height: panel.height / rowsInAddress,
  };
  const address = ({ x, y, width, height }) =>
    spell(
      chip.driver.address(
        { columnStart: x, rowStart: y, columnEnd: x + width - 1, rowEnd: y + height - 1 },
        'write',
      ),
    );
  const end = `; ${spell([chip.driver.nop])}`;
  const pixels = ({ width, height, y = 0 }, encode = ENCODINGS[upright.colorDepth]) =>
    range(y, y + height - 1)
      .map((row) => lineOf(encode, width, row))
      .join('; ');
  const inWindows = (box, data) =>
    upright.pageAddressing
      ? range(box.y, box.y + box.height - 1)
          .map((y) => ({ ...box, y, height: 1 }))
          .map((page) => `${address(page)}; ${data(page)}${end}`)
          .join('; ')
      : `${address(box)}; ${data(box)}${end}`;
  const ram = { x: 0, y: 0, width: chip.ram.columns, height: chip.ram.rows / rowsInAddress };

  return {
    chip,
    panel,
    name: `${chip.name} ${panel.name}`,
    upright,
    /** The addresses that the glass shows. */
    glass,
    spell,
    address,
    pixels,
    encodings: ENCODINGS,
    /** A reset and the panel's set-up, in which some registers have other values. */
    setUp(changes = {}) {
      const changed = commandsThatMake(chip, state, changes);
      const kept = usual.filter(({ entry }) => !changed.some((each) => each.entry === entry));
      return `wait 20ms; reset; wait 300ms; ${spell([...unlockCommands(chip.driver), ...kept, ...changed])}`;
    },
    clear: (depth = upright.colorDepth) =>
      inWindows(ram, (box) => `D 00*${box.width * box.height * ENCODINGS[depth](0, 0).length}`),
    draw: (box = glass, encode = undefined) => inWindows(box, (each) => pixels(each, encode)),
    on: 'C AF; wait 300ms',
    run: (...parts) => play(chip, { panel }, parts),
    /** The commands that a diagnostic says to send, as traffic. A message may give a choice. */
    advice({ message }, choice = 0) {
      const lists = message.match(/(?<=\b(?:[Ss]end|or) )[0-9A-F]{2}h(?:,? [0-9A-F]{2}h)*/g);
      const commands = lists[choice].replaceAll('h', '').split(', ');
      return commands.map((each) => command(chip, each)).join('; ');
    },
  };
}

/** A sketch for each chip on its first panel, and for every panel. */
export const FIRST_PANELS = chips.map((chip) => sketchFor(chip));
export const ALL_PANELS = chips.flatMap((chip) => chip.panels.map((p) => sketchFor(chip, p)));

/** Expects one cause and no other, such as `note shifted`, and gives it. */
export function onlyCause(emulator, kind) {
  const causes = emulator.diagnostics.filter(({ causedBy }) => !causedBy);
  const found = expect(kindsOf(causes), causes.map(({ message }) => message).join('\n'));
  if (kind instanceof RegExp) found.toMatch(kind);
  else found.toBe(kind);
  return causes[0];
}

export const isSamePicture = (one, other, view = 'levels') =>
  Buffer.from(one.picture({ view }).data).equals(Buffer.from(other.picture({ view }).data));

export function isHalfTurnOf(one, other) {
  const [a, b] = [one, other].map((each) => each.picture({ view: 'levels' }).data);
  new Uint32Array(a.buffer).reverse();
  return Buffer.from(a).equals(Buffer.from(b));
}

/** Expects that advice has left no diagnostic, and the picture of the correct firmware. */
export function expectPutRight(fixed, right, view = 'levels') {
  expect(
    [...right.diagnostics, ...fixed.diagnostics].map(({ message }) => message).join('\n'),
  ).toBe('');
  expect(isSamePicture(fixed, right, view)).toBe(true);
}
