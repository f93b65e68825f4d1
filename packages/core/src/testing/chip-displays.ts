// The driver against the emulator, on everything that a profile offers.
import { isParallel, wordWidth, type Bus } from '../bus/buses.js';
import type { Transport } from '../bus/transport.js';
import type { Display, DisplayOptions } from '../driver/display.js';
import { openDisplay } from '../driver/open-display.js';
import { createEmulator, type Emulator } from '../create-emulator.js';
import { OledError } from '../common/errors.js';
import type { Picture } from '../common/frame.js';
import type { Chip } from '../profile/chip.js';
import type { Panel } from '../profile/panel.js';
import { assertNoProblem, assertShows } from './assertions.js';
import { assert, assertRejects, assertSameItems, type Checks } from './check.js';
import { randomPicture, scrolledUp, withPatch } from './pictures.js';

export function displayChecks(chip: Chip): Checks {
  const checks: Checks = {};
  for (const panel of chip.panels) {
    for (const bus of Object.keys(chip.buses) as Bus[]) {
      for (const { depth, width, assumed, codec } of chip.pixelFormats) {
        if (assumed || width !== wordWidth(bus)) continue;
        checks[`shows pictures on ${panel.name} over ${bus} at depth ${depth}`] = () =>
          checkPictures(
            chip,
            panel,
            bus,
            { colorDepth: depth },
            codec.quantize && depth !== '65k' ? 7 : 0,
          );
      }
    }
    checks[`${panel.name} sleeps, inverts, dims and takes a gamma`] = () => checkLight(chip, panel);
    checks[`${panel.name} recovers from a cut transfer`] = () => checkRecovery(chip, panel);
    checks[`${panel.name} is put right by a refresh`] = () => checkRefresh(chip, panel);
    if (chip.driver.scroll) checks[`${panel.name} scrolls`] = () => checkScrolling(chip, panel);
  }
  return checks;
}

/** `lostBits` is how many of each level's low bits the colour depth may change. */
async function checkPictures(
  chip: Chip,
  panel: Panel,
  bus: Bus,
  options: DisplayOptions,
  lostBits: number,
): Promise<void> {
  const emulator = createEmulator(chip, { panel, bus });
  const display = await openDisplay(chip, emulator.transport, { ...options, panel });
  const ram = options.colorDepth === '65k' ? undefined : chip.ram;
  const first = randomPicture(panel, 1, ram);
  const moved = scrolledUp(first, 5);
  for (const frame of [first, moved, withPatch(moved, randomPicture(panel, 2, ram))]) {
    await display.show(frame);
    assertShows(emulator, frame, lostBits);
  }
  if (isParallel(bus)) {
    const { data } = await display.readBack();
    assertSameItems(data, emulator.picture({ view: 'levels' }).data, 'the RAM read back');
  }
  await closeCleanly(display, emulator);
}

async function checkLight(chip: Chip, panel: Panel): Promise<void> {
  const emulator = createEmulator(chip, { panel, switchedVcc: true });
  const display = await openDisplay(chip, emulator.transport, { panel });
  const frame = randomPicture(panel, 3);
  const light = (): number => emulator.picture().data.reduce((sum, level) => sum + level, 0);
  const darkness = light();
  await display.show(frame);
  await display.sleep();
  assert(light() === darkness, 'the panel is lit while asleep');
  await display.wake();
  assertShows(emulator, frame);
  const bright = light();
  await display.set({ brightness: 0.5 });
  assert(light() < bright && light() > darkness, 'half brightness is not between dark and full');
  await display.set({ brightness: 1, gamma: chip.driver.gamma ? 2.2 : 1 });
  if (chip.driver.gamma) assert(light() < bright, 'a gamma of 2.2 does not darken the mid-tones');
  await display.set({ invert: true });
  const data = frame.data.map((level, at) => (at % 4 === 3 ? level : 255 - level));
  assertShows(emulator, { ...frame, data });
  await closeCleanly(display, emulator);
}

async function checkRecovery(chip: Chip, panel: Panel): Promise<void> {
  for (const hasReset of [true, false]) {
    const emulator = createEmulator(chip, { panel });
    let isCut = false;
    const transport: Transport = {
      ...emulator.transport,
      hasReset,
      async write(steps) {
        const [first] = steps;
        if (!isCut || first.type !== 'command') return emulator.transport.write(steps);
        isCut = false;
        await emulator.transport.write([{ type: 'command', words: first.words.subarray(0, 1) }]);
        throw new OledError('transfer-failed', 'the test cut the transfer');
      },
    };
    const display = await openDisplay(chip, transport, { panel });
    const frame = randomPicture(panel, 4);
    isCut = true;
    await assertRejects(display.set({ brightness: 0.5 }), ['transfer-failed'], 'a cut transfer');
    await display.show(frame);
    assertShows(emulator, frame);
  }
}

async function checkRefresh(chip: Chip, panel: Panel): Promise<void> {
  const emulator = createEmulator(chip, { panel });
  const display = await openDisplay(chip, emulator.transport, { panel, brightness: 0.5 });
  const frame = randomPicture(panel, 5);
  await display.show(frame);
  const light = emulator.picture().data;
  await display.refresh();
  assertNoProblem(emulator, 'a refresh');
  // A brown-out, of which the driver knows nothing.
  emulator.feed([{ type: 'reset' }, { type: 'wait', ns: chip.power.resetRecovery }]);
  await display.refresh();
  assertShows(emulator, frame);
  assertSameItems(emulator.picture().data, light, 'the light after a refresh');
}

/** Every chip that scrolls must do so to the right. It may refuse the other directions. */
async function checkScrolling(chip: Chip, panel: Panel): Promise<void> {
  const emulator = createEmulator(chip, { panel });
  const display = await openDisplay(chip, emulator.transport, { panel });
  const frame = randomPicture(panel, 6);
  const step = panel.glass.type === 'grey' ? 3 : 1;
  await display.show(frame);
  for (const [x, y] of [
    [step, 0],
    [-step, 0],
    [step, -1],
    [0, 1],
  ]) {
    try {
      await display.scroll({ x, y });
    } catch (error) {
      const isRefusal = error instanceof OledError && error.code === 'unsupported';
      if (isRefusal && (x !== step || y !== 0)) continue;
      throw error;
    }
    const { interval = 0 } = emulator.state.registers.scroll ?? {};
    emulator.feed({ type: 'wait', ns: (1.5 * interval * 1e9) / emulator.scan.frameRate });
    // The edges show whatever came round.
    const shown = inner(emulator.picture({ view: 'levels' }), step, 0, 0);
    assertSameItems(shown, inner(frame, step, -x, -y), `one step of a scroll by (${x}, ${y})`);
    await display.stopScroll();
    assertShows(emulator, frame);
  }
  await closeCleanly(display, emulator);
}

/** A picture's RGBA less a margin, taken from a little way to the right and down. */
function inner({ width, height, data }: Picture, margin: number, x: number, y: number): number[] {
  const kept: number[] = [];
  // Where a scroll leaves out RAM's last columns, the glass may show a few of them.
  const right = width - margin - 4;
  for (let row = 1 + y; row < height - 1 + y; row++)
    kept.push(...data.subarray(4 * (row * width + margin + x), 4 * (row * width + right + x)));
  return kept;
}

async function closeCleanly(display: Display, emulator: Emulator): Promise<void> {
  await display.close();
  assertNoProblem(emulator, 'the driver');
}
