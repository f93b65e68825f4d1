// Traffic as other people's firmware sends it, with no driver of ours.
import { wordWidth, type Bus } from '../bus/buses.js';
import { createEmulator } from '../create-emulator.js';
import { commandsThatMake, entriesOf } from '../diagnostics/find-commands.js';
import { FrameConverter } from '../driver/convert.js';
import { areaAt, layoutOf } from '../driver/layout.js';
import { areaOf, readByColumns, readByRows, type Box } from '../driver/planner/plane.js';
import { RamModel } from '../driver/planner/ram-model.js';
import { defaultSetup } from '../driver/start-up.js';
import { stepsOf } from '../driver/traffic.js';
import { formatsOn } from '../emulator/ram-access.js';
import type { Chip } from '../profile/chip.js';
import { buildCommand, type Command } from '../profile/command.js';
import type { Area } from '../profile/drawing.js';
import { setupFor, type Panel } from '../profile/panel.js';
import { LONGEST_GROUP } from '../profile/pixel-format.js';
import { createRamWords } from '../profile/ram-words.js';
import type { Registers } from '../profile/registers.js';
import { RegisterFile } from '../profile/state.js';
import { assertNoProblem, assertShows } from './assertions.js';
import type { Checks } from './check.js';
import { randomPicture } from './pictures.js';

type Mode = Pick<Registers, 'pageAddressing' | 'verticalIncrement'>;

const MODES: Record<string, Mode> = {
  horizontal: { pageAddressing: false, verticalIncrement: false },
  vertical: { pageAddressing: false, verticalIncrement: true },
  page: { pageAddressing: true, verticalIncrement: false },
};

export function trafficChecks(chip: Chip): Checks {
  const checks: Checks = {};
  const [firstBus] = Object.keys(chip.buses) as Bus[];
  for (const panel of chip.panels) {
    checks[`defaultSetup readies ${panel.name} on each bus`] = () => {
      for (const bus of Object.keys(chip.buses) as Bus[]) checkFrames(chip, panel, bus);
    };
    for (const [name, mode] of Object.entries(MODES)) {
      const commands = commandsForMode(chip, panel, mode);
      if (!commands) continue;
      checks[`${name} addressing on ${panel.name} raises nothing`] = () =>
        checkFrames(chip, panel, firstBus, commands);
    }
  }
  return checks;
}

/** The commands that select a mode, if the chip has that mode. */
function commandsForMode(chip: Chip, panel: Panel, mode: Mode): Command[] | undefined {
  const setup = setupFor(chip, panel);
  const commands = commandsThatMake(chip, new RegisterFile(chip, setup), mode);
  const { pageAddressing, verticalIncrement } = new RegisterFile(chip, [...setup, ...commands])
    .registers;
  const isReached =
    pageAddressing === mode.pageAddressing && verticalIncrement === mode.verticalIncrement;
  return isReached ? commands : undefined;
}

/** Sends two frames after `defaultSetup`. Without `modeCommands`, the first uses its window as it is. */
function checkFrames(chip: Chip, panel: Panel, bus: Bus, modeCommands?: Command[]): void {
  // `defaultSetup` switches the display on, so the first frame has to beat the outputs.
  const durationNs = 0;
  const emulator = createEmulator(chip, { panel, bus });
  const send = (commands: Command[]): void => emulator.feed(stepsOf(chip, commands));
  emulator.feed(defaultSetup(chip, { panel, bus }));
  send(modeCommands ?? []);
  const { registers } = emulator.state;
  const layout = { ...layoutOf(chip, panel), pageAddressing: registers.pageAddressing };
  const converter = new FrameConverter(layout);
  let isAddressed = !modeCommands;
  for (const seed of [7, 8]) {
    const frame = randomPicture(panel, seed);
    const model = new RamModel(layout).lay(converter.convert(frame, 0), layout.startLine);
    for (const band of model.bandsInScanOrder()) {
      if (!isAddressed) send(addressing(chip, areaAt(band, layout.firstColumn), registers));
      isAddressed = false;
      emulator.feed({
        type: 'data',
        words: wordsOf(chip, bus, registers, model, band),
        durationNs,
      });
      if (chip.needsNopAfterData) send([chip.driver.nop]);
    }
    assertShows(emulator, frame);
  }
  assertNoProblem(emulator, 'ordinary traffic');
}

/** In page addressing, the commands that move the pointer alone, where the chip has them. */
function addressing(chip: Chip, area: Area, registers: Readonly<Registers>): Command[] {
  const state = new RegisterFile(chip);
  const wanted = { column: area.columnStart, row: area.rowStart };
  const commands = entriesOf(chip).flatMap((entry) => {
    const [[name, field] = [], other] = Object.entries(entry.fields);
    if (!registers.pageAddressing || other || !name || field?.kind !== 'number') return [];
    // Each such command holds some of the bits of one address.
    Object.assign(state.registers, wanted);
    for (let value = field.min; value <= field.max; value++) {
      const { column, row } = state.effectOf(entry, { [name]: value });
      if (column === wanted.column || row === wanted.row)
        return buildCommand(entry, { [name]: value });
    }
    return [];
  });
  return commands.length > 0 ? commands : chip.driver.address(area, 'write');
}

function wordsOf(
  chip: Chip,
  bus: Bus,
  { colorDepth, verticalIncrement }: Readonly<Registers>,
  model: RamModel,
  band: Box,
): Uint16Array {
  const formats = formatsOn(chip, wordWidth(bus));
  const { codec } = formats.find(({ depth }) => depth === colorDepth) ?? formats[0];
  const pixels = createRamWords(chip.ram, areaOf(band) + LONGEST_GROUP);
  (verticalIncrement ? readByColumns : readByRows)(model.addresses, band, pixels);
  const groups = Math.ceil(areaOf(band) / codec.pixels);
  const words = new Uint16Array(groups * codec.words);
  codec.pack(pixels, groups, words);
  return words;
}
