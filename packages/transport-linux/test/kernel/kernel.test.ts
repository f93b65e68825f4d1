import { createEmulator } from '@oledkit/core';
import { isParallel } from '@oledkit/core/bus';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { chips, problems } from '#test/chips.js';
import { contractOf, WIRINGS } from '../contract.js';
import { CE, eventsOf, levelOf, LINE } from '../wires.js';
import { parseLog } from './log.js';
import { boot } from './machine.js';
import { framesFor, play } from './scene.js';

const arch = process.env.OLEDKIT_GUEST ?? 'x64';
let guest;
beforeAll(async () => {
  guest = await boot(arch);
  expect(await guest.call('processor')).toBe(arch);
});
afterAll(() => guest?.stop());

/** Feeds an emulator what the kernel's side received, and collects its answers to the reads. */
function replay(chip, bus, log, pins = {}) {
  const emulator = createEmulator(chip, { bus, switchedVcc: pins.vcc ?? true });
  const answers = [];
  for (const event of eventsOf(parseLog(log), bus, { ...pins, timing: chip.buses[bus] })) {
    if (event.type === 'read') answers.push(...emulator.read(event.source, event.count));
    else emulator.feed(event);
  }
  return { emulator, answers };
}

/** The test module is no chip, so its answers to reads are taken from a run on the emulator. */
async function rehearse(chip, bus, scene) {
  const { transport } = createEmulator(chip, { bus });
  const answers = [];
  const read = async (source, count) => {
    const words = await transport.read(source, count);
    answers.push(...words);
    return words;
  };
  await play(chip, { ...transport, read }, scene);
  return answers;
}

function expectPicture({ width, height, data }, frame) {
  const wrong = frame.data.filter((pixel, index) => {
    const [red, green, blue] = data.subarray(4 * index);
    return pixel !== (((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3));
  });
  expect([width, height]).toEqual([frame.width, frame.height]);
  expect(wrong.length, 'wrong pixels').toBe(0);
}

function expectShown(emulator, frame) {
  expectPicture(emulator.picture({ view: 'levels' }), frame);
  expect(problems(emulator)).toEqual([]);
  // The missing NOP of an SSD1303 or SSD0332 is only a note.
  expect(emulator.diagnostics.map(({ code }) => code)).not.toContain('incomplete-sequence');
}

describe.each(chips)('the picture that reaches an $name', (chip) => {
  it.each(Object.keys(chip.buses))('on %s is exact', async (bus) => {
    const frames = framesFor(chip);
    const readStatus = chip.status !== undefined && !bus.startsWith('spi');
    const scene = { frames, readBack: isParallel(bus), readStatus };
    const queued = await rehearse(chip, bus, scene);
    const { log, picture, status } = await guest.call('draw', chip.name, bus, scene, queued);

    const { emulator, answers } = replay(chip, bus, log);
    expectShown(emulator, frames.at(-1));
    expect(answers, 'what the chip would have answered').toEqual(queued);
    if (scene.readBack) expectPicture(picture, frames.at(-1));
    if (readStatus) expect(status).toBe(queued.at(-1));
  });
});

describe('a long run', () => {
  it.each([
    ['spi4', [4096, 4096, 4096, 4096, 616]],
    ['spi3', [4095, 4095, 4095, 4095, 2745]],
    ['i2c', [8191, 8191, 621]],
  ])("on %s is cut at the kernel's limit, and lets the event loop run", async (bus, lengths) => {
    const { log, turns } = await guest.call('writeLong', bus, 17_000);
    const transfers = parseLog(log).filter(({ kind }) => kind !== 'pins');
    expect(transfers.map(({ bytes }) => bytes.length)).toEqual(lengths);
    expect(turns).toBeGreaterThanOrEqual(lengths.length - 1);
  });
});

it('sends a frame only once FR has risen', async () => {
  const [frame] = framesFor(ssd1331);
  const { opened, beforeEdge, log } = await guest.call('drawInSync', frame);
  expect(beforeEdge.length).toBe(opened.length);
  expectShown(replay(ssd1331, 'spi4', log).emulator, frame);
});

describe('two displays on one SPI controller', () => {
  it.each([
    ['one process', 'drawOnTwo', LINE.dc],
    ['two processes', 'drawBesideNeighbour', LINE.dc2],
  ])('each get their own picture from %s', async (_, task, secondDc) => {
    const scenes = [
      { frames: [...framesFor(ssd1331, 1), ...framesFor(ssd1331, 2)] },
      { frames: framesFor(ssd1357, 3) },
    ];
    const log = await guest.call(task, ...scenes);
    const first = replay(ssd1331, 'spi4', log, { vcc: false });
    const second = replay(ssd1357, 'spi4', log, { vcc: false, cs: CE[1], dc: secondDc });
    expectShown(first.emulator, scenes[0].frames.at(-1));
    expectShown(second.emulator, scenes[1].frames.at(-1));
    const clashes = parseLog(log).filter((record) => CE.every((cs) => !levelOf(record, cs)));
    expect(clashes).toEqual([]);
  });
});

describe("the kernel's refusals", () => {
  it.each([
    [
      'spi4',
      { device: '/dev/spidev1.0' },
      'nothing',
      /^no-device: .* there is \/dev\/spidev0\.0, /,
    ],
    ['spi4', { device: '/dev/gpiochip0' }, 'nothing', /^no-device: .* is not an SPI device$/],
    ['i2c', { device: '/dev/spidev0.0' }, 'nothing', /^no-device: .* is not an I²C bus$/],
    ['i2c', { reset: '/dev/i2c-1:0' }, 'nothing', /^no-device: .* is not a GPIO chip$/],
    ['spi4', { dc: 'gpio16' }, 'nothing', /^no-device: .* did you mean GPIO16\?$/],
    ['spi4', { frameSync: 'GPIO25' }, 'nothing', /^unsupported: .* cannot report edges/],
    ['8080-16', {}, 'a held line', /^device-busy: vcc line GPIO21 is busy, held by "oledkit"/],
    ['spi4', {}, 'an ordinary user', /^no-permission: .* usermod -aG spi \$USER/],
    ['i2c', {}, 'an ordinary user', /^no-permission: .* with a udev rule/],
    ['i2c', {}, 'a kernel driver', /^device-busy: a kernel driver has 3Ch/],
  ])('to open %s with %j and %s are explained', async (bus, changes, mishap, pattern) => {
    const outcome = await guest.call('failToOpen', bus, changes, mishap);
    expect(outcome).toEqual({ failure: expect.stringMatching(pattern), openFiles: [] });
  });

  it.each([
    ['i2c', {}, 'no chip', /^no-ack: no ACK from 3Ch on \/dev\/i2c-1/],
    ['spi4', { clock: 10 }, 'nothing', /^unsupported: .* refuses a clock of 10 Hz/],
    ['spi4', {}, 'unplugging', /^disconnected: .* \(ESHUTDOWN\)/],
  ])('to write to %s with %j and %s are explained', async (bus, changes, mishap, pattern) => {
    const outcome = await guest.call('failToWrite', bus, changes, mishap);
    expect(outcome).toEqual({ failure: expect.stringMatching(pattern), openFiles: [] });
  });
});

describe.each(Object.keys(WIRINGS))('the transport contract on %s', (wiring) => {
  for (const { name } of contractOf(wiring)) {
    it(name, () => guest.call('checkContract', wiring, name));
  }
});
