import { BUSES } from '../bus/buses.js';
import { OledError } from '../common/errors.js';
import { printable } from '../common/format.js';
import {
  anyObject,
  callable,
  faultAt,
  flag,
  listOf,
  notNegative,
  oneOf,
  oneWord,
  onlyKeys,
  optional,
  positive,
  shape,
  text,
  valuesOf,
  whole,
  withKeys,
  type Shape,
  type ShapesOf,
} from '../common/shape.js';
import { defaultSetup } from '../driver/start-up.js';
import { createEmulator } from '../create-emulator.js';
import { opcodeTable, type Chip, type PowerTiming } from '../profile/chip.js';
import { buildCommand, type Command } from '../profile/command.js';
import type { Electrical } from '../profile/electrical.js';
import { belongsTo, panelMisfit } from '../profile/panel.js';
import { RegisterFile } from '../profile/state.js';
import { PANEL_KEYS } from './panel-shape.js';

const byte = whole(0, 255);
const side = whole(1, 1024);

const field = withKeys({
  kind: oneOf('number', 'flag', 'choice', 'list'),
  byte: whole(0, 1024),
  shift: whole(0, 7),
  bits: whole(1, 8),
});
const builder: Shape = (value, key) => {
  shape('made by defineCommands', (each) => typeof each === 'function' && 'entry' in each)(
    value,
    key,
  );
  withKeys({
    opcode: byte,
    title: text,
    fields: valuesOf(field),
    effect: optional(callable),
    ignoredBecause: optional(callable),
    scrollOnce: optional(callable),
    draw: optional(callable),
    check: optional(callable),
    checkState: optional(callable),
  })((value as { entry: unknown }).entry, key);
};

const timing = optional(withKeys({ source: text, cycle: positive }));
const pixelFormat = withKeys({
  depth: text,
  width: whole(8, 18),
  codec: withKeys({ words: side, pixels: side, unpack: callable, pack: callable }),
});
const POWER_KEYS: ShapesOf<PowerTiming> = {
  beforeReset: notNegative,
  resetRecovery: notNegative,
  beforeCommands: notNegative,
  outputsOn: notNegative,
  vccOff: notNegative,
};
const supplyCurrent = withKeys({ onUa: notNegative, sleepUa: notNegative });
const ELECTRICAL_KEYS: ShapesOf<Electrical> = {
  irefUa: positive,
  segmentGain: positive,
  comLimitUa: positive,
  vcc: supplyCurrent,
  vdd: supplyCurrent,
  source: text,
};

/** What the driver and the emulator cannot do without, or would misread. */
function profileShape(chip: Chip): Shape {
  const command = shape("a call of one of this chip's commands", (value) =>
    belongsTo(chip, value as Command),
  );
  return withKeys({
    name: oneWord,
    description: text,
    commands: valuesOf(builder),
    parameters: oneOf('command', 'data'),
    ram: withKeys({
      columns: side,
      rows: side,
      layout: oneOf('pixels', 'pages'),
      levelBits: optional(listOf(whole(5, 6), { min: 3, max: 3 })),
      isMirrorDocumented: optional(flag),
      gated: flag,
      mirrorAt: oneOf('write', 'scan'),
    }),
    pixelFormats: listOf(pixelFormat, { min: 1 }),
    scan: withKeys({
      rows: callable,
      drive: callable,
      zone: optional(callable),
      oscillator: withKeys({ hz: positive, level: notNegative }),
      driveClocks: callable,
      hasFramePin: flag,
    }),
    buses: onlyKeys(Object.fromEntries(BUSES.map((bus) => [bus, timing]))),
    power: withKeys(POWER_KEYS),
    electrical: optional(withKeys(ELECTRICAL_KEYS)),
    status: optional(callable),
    driver: withKeys({
      setup: listOf(command),
      nop: command,
      unlock: optional(command),
      afterUnlock: optional(listOf(command)),
      beforeOn: optional(listOf(command)),
      on: command,
      off: command,
      afterOff: optional(listOf(command)),
      busWidth: optional(callable),
      address: callable,
      startLine: callable,
      invert: callable,
      contrast: callable,
      colorDepth: optional(callable),
      gamma: optional(callable),
      drawing: optional(anyObject),
      scroll: optional(withKeys({ start: callable, stop: command })),
    }),
    panels: listOf(withKeys({ ...PANEL_KEYS, setup: listOf(command), width: side, height: side }), {
      min: 1,
    }),
    assumptions: listOf(withKeys({ name: text, text })),
    unknowns: listOf(text),
    yieldsTo: optional(listOf(oneWord)),
  });
}

/**
 * Checks a profile that no compiler has seen, and throws an error that names the key at fault. It is
 * quick, and shows only that the profile can be used: `chipConformance` shows that it draws rightly.
 */
export function checkProfile(value: unknown): asserts value is Chip {
  const chip = value as Chip;
  profileShape(chip)(value, '');
  if (!Object.values(chip.buses).some(Boolean))
    throw faultAt('buses', 'must have at least one bus');
  attempt('commands', () => opcodeTable(chip));
  const state = new RegisterFile({ ...chip, commands: {} });
  for (const [name, { entry }] of Object.entries(chip.commands)) {
    if (!entry.reset) continue;
    const { values } = attempt(`commands.${name}.reset`, () => buildCommand(entry));
    attempt(`commands.${name}.effect`, () => state.apply(entry, values));
  }
  const tried = {
    ...chip,
    scan: namingFaults('scan', chip.scan),
    driver: namingFaults('driver', chip.driver),
  };
  for (const [at, panel] of chip.panels.entries()) {
    const misfit = panelMisfit(chip, panel);
    if (misfit) throw faultAt('', `panels[${at}].${misfit}`);
    attempt(`with panels[${at}]`, () => {
      const emulator = createEmulator(tried, { panel });
      emulator.feed(defaultSetup(tried, { panel }));
      emulator.feed({ type: 'wait', ns: chip.power.outputsOn });
      emulator.picture();
    });
  }
}

/** A copy of part of a profile, whose functions put their key before any error. */
function namingFaults<Part extends object>(key: string, part: Part): Part {
  const entries = Object.entries(part).map(([name, value]: [string, unknown]) => {
    if (typeof value !== 'function') return [name, value];
    return [
      name,
      (...args: unknown[]) =>
        attempt(`${key}.${name}`, () => Reflect.apply(value, part, args) as unknown),
    ];
  });
  return Object.fromEntries(entries) as Part;
}

function attempt<T>(key: string, step: () => T): T {
  try {
    return step();
  } catch (cause) {
    const reason = printable(cause instanceof Error ? cause.message : String(cause));
    throw new OledError('bad-input', `${key}: ${reason}`, { cause });
  }
}
