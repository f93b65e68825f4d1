import { describe, expect, it } from 'vitest';
import { problems } from '#test/chips.js';
import { createEmulator, definePanel, openDisplay, ssd1331 } from './index.js';

const { commands } = ssd1331;
const dim = definePanel({
  ...ssd1331.panels[0],
  setup: [ssd1331.panels[0].setup[0], commands.contrastA({ level: 0x20 })],
});

const speedsOf = ({ state }) =>
  [...'ABC'].map((output) => state.settings.get(`secondPrecharge${output}`).level);

describe('the second pre-charge', () => {
  it.each([
    ['96x64', '96x64', [0x91, 0x50, 0x7d], [0x49, 0x28, 0x3f]],
    ['cfal9664b-f-b2', 'cfal9664b-f-b2', [0x61, 0x62, 0x63], [0x31, 0x31, 0x32]],
    ["a user's panel", dim, [0x20, 0x80, 0x80], [0x10, 0x40, 0x40]],
  ])('of %s is set without RES#, and follows the brightness', async (_, panel, full, half) => {
    const emulator = createEmulator(ssd1331, { panel });
    emulator.feed({ type: 'command', words: Uint8Array.of(0x8a, 0xff, 0x8b, 0xff, 0x8c, 0xff) });
    const transport = { ...emulator.transport, hasReset: false };
    const display = await openDisplay(ssd1331, transport, { panel });
    expect(speedsOf(emulator)).toEqual(full);
    await display.set({ brightness: 0.5 });
    expect(speedsOf(emulator)).toEqual(half);
    await display.set({ brightness: 1 });
    expect(speedsOf(emulator)).toEqual(full);
    expect(problems(emulator)).toEqual([]);
  });
});
