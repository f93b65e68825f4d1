// No panel is driven harder than the hardest source for its glass. Too much current ages an OLED.
import { createEmulator, openDisplay, parseBusLog } from '@oledkit/core';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';

const WISECHIP = 'C CA\nD 3F\nC B1\nD 32\nC C1\nD 88 32 88';
const CRYSTALFONTZ = 'C B1 F1 8A 61 8B 62 8C 63 B0 1A AD 8E';

/**
 * For each panel, what its sources send that bears on the drive, as a bus log after a reset. Of a
 * grey table only the last entry counts, and it is left out if that is no lower than the chip's own.
 * A panel that is the chip's whole matrix stands for no glass, and is held to the reset values.
 */
const SOURCES = {
  'ssd0332 96x64': {
    'sumotoy/SSD_13XX': 'C 87 0F 81 91 82 50 83 7D',
    'sumotoy/OLED_SSD1332': `C 87 0F B1 1F B8 ${'01 '.repeat(31)}70`,
  },
  'ssd0332 cfal9664': { 'TI StellarisWare': 'C 87 07 81 A0 82 60 83 B0' },
  'ssd0332 pictiva-288x48': { 'dariomas/Pictiva_OS288048': 'C 81 80 82 80 83 80 87 0C' },
  'ssd1303 128x64': {
    'LeoDJ/SSD1303': 'C 81 32 D9 F1 91 3F 3F 3F 3F',
    Microchip: 'C 81 60',
  },
  'ssd1303 sansa-clip': { Rockbox: 'C D5 10 DB 34 D9 25 81 1E AD 8A' },
  'ssd1303 132x64': { 'reset values': '' },
  'ssd1331 96x64': {
    Adafruit: 'C B1 31 87 06 81 91 82 50 83 7D',
    'luma.oled': 'C B1 74 87 0F 81 FF 82 FF 83 FF',
  },
  'ssd1331 cfal9664b-f-b1': { Crystalfontz: `${CRYSTALFONTZ} 87 06 81 B8 82 91 83 B0 BE 3E` },
  'ssd1331 cfal9664b-f-b2': { Crystalfontz: `${CRYSTALFONTZ} 87 09 81 55 82 2E 83 9E BE 30` },
  'ssd1333 176x176': { Newhaven: 'C B1\nD 24\nC C1\nD 3C 39 43' },
  'ssd1333 160x128': { TFT_eSPI: 'C CA\nD 7F\nC B1\nD 22\nC C1\nD 55 5F 90' },
  'ssd1357 128x128': { 'reset values': '' },
  'ssd1357 64x64': { WiseChip: WISECHIP },
  'ssd1357 64x128': { Waveshare: 'C B1\nD 84\nC C1\nD 32 29 53' },
  'ssd1357 sparkfun-64x64': { SparkFun: WISECHIP },
};

const chipOf = (name) => chips.find((chip) => chip.name === name);

/** For each output, the current of a pixel at its top level: while it flows, and over a frame. */
function driveOf(chip, { state }) {
  const { multiplex, phase1, phase2 } = state.registers;
  const rowClocks = phase1 + phase2 + chip.scan.driveClocks(state);
  return [0, 1, 2].map((output) => {
    const { current, pulseWidths } = chip.scan.drive(state, output, 0);
    return { peak: current, mean: (current * pulseWidths.at(-1)) / rowClocks / multiplex };
  });
}

function fed(chip, panel, log) {
  const emulator = createEmulator(chip, { panel });
  emulator.feed(parseBusLog(log).events);
  return emulator;
}

async function opened(chip, panel, options) {
  const emulator = createEmulator(chip, { panel });
  await openDisplay(chip, emulator.transport, { panel, ...options });
  return emulator;
}

describe.each(chips)('the $name', (chip) => {
  it.each(chip.panels.map(({ name }) => name))('drives %s within its sources', async (panel) => {
    const sources = SOURCES[`${chip.name} ${panel}`];
    expect(sources, 'an entry in SOURCES').toBeDefined();
    const theirs = Object.values(sources).map((log) => driveOf(chip, fed(chip, panel, log)));
    driveOf(chip, await opened(chip, panel)).forEach((ours, output) => {
      expect(ours.mean).toBeGreaterThan(0);
      for (const kind of ['peak', 'mean']) {
        const hardest = Math.max(...theirs.map((drive) => drive[output][kind]));
        expect(ours[kind] / hardest, `${kind} of ${'ABC'[output]}`).toBeLessThan(1 + 1e-9);
      }
    });
  });
});

it.each([
  ['ssd1303', 'sansa-clip'],
  ['ssd1331', 'cfal9664b-f-b1'],
  ['ssd1331', 'cfal9664b-f-b2'],
])('the %s gives %s every setting of its source', async (name, panel) => {
  const [log] = Object.values(SOURCES[`${name} ${panel}`]);
  const theirs = fed(chipOf(name), panel, log).state;
  const ours = (await opened(chipOf(name), panel)).state;
  for (const command of theirs.sent) {
    expect(ours.settings.get(command), command).toEqual(theirs.settings.get(command));
  }
});
