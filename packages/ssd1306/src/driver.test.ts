import { describe, expect, it } from 'vitest';
import { BLACK, frameOf, WHITE } from '#test/frames.js';
import { openRig } from '#test/rig.js';
import { litOnGlass, waitFrames } from '#test/traffic.js';
import { definePanel, ssd1306 } from './index.js';

const { commands } = ssd1306;
const block = (display, left, top, width, height) =>
  frameOf(display, (x, y) =>
    x >= left && x < left + width && y >= top && y < top + height ? WHITE : BLACK,
  );

describe('the power sequences (8.9)', () => {
  it('enables the pump before AFh, and disables it after AEh', async () => {
    const { display, opening, traffic } = await openRig(ssd1306);
    expect(opening.join(' ')).toMatch(/8D 14 .*×1024 C AF wait 100000000$/);
    await display.sleep();
    await display.wake();
    await display.close({ blank: true });
    expect(traffic()).toEqual(['C AE 8D 10', 'C 8D 14 AF', 'wait 100000000', 'C AE 8D 10']);
  });

  it('never enables the pump of a panel that has its own VCC', async () => {
    const [usual] = ssd1306.panels;
    const setup = [...usual.setup, commands.chargePump({ enabled: false })];
    const panel = definePanel({ ...usual, supply: 'external', setup });
    const { display, opening, traffic, flaw, emulator } = await openRig(ssd1306, { panel });
    const frame = block(display, 0, 0, 9, 9);
    await display.sleep();
    await display.show(frame);
    await display.wake();
    expect([...opening, ...traffic()].join(' ')).not.toContain('8D 14');
    expect(flaw(frame)).toBeUndefined();
    expect(emulator.diagnostics).toEqual([]);
  });
});

it('sends a change that spans pages through one window', async () => {
  const { display, traffic } = await openRig(ssd1306, { panel: '72x40' });
  await display.show(block(display, 1, 7, 2, 10));
  expect(traffic()).toEqual(['C 21 1D 1E 22 00 02', 'D 80 80 FF FF 01 01']);
});

it.each([
  ['page addressing', commands.addressingMode({ mode: 'page' })],
  ['vertical addressing', commands.addressingMode({ mode: 'vertical' })],
  ['a scroll area', commands.verticalScrollArea({ firstRow: 8, rowCount: 16 })],
  [
    '2Ch',
    commands.scrollOneColumn({
      direction: 'right',
      firstPage: 0,
      lastPage: 7,
      firstColumn: 0,
      lastColumn: 127,
    }),
  ],
])('shows moving frames exactly after the user sends %s', async (_, command) => {
  const { display, flaw, emulator } = await openRig(ssd1306);
  const waves = (shift) =>
    frameOf(display, (x, y) => ((x * x + 7 * (y + shift) ** 2) % 23 < 9 ? WHITE : BLACK));
  for (const shift of [0, 3, 6, 9]) {
    if (shift === 6) await display.send(command);
    await display.show(waves(shift));
    expect(flaw(waves(shift))).toBeUndefined();
  }
  await display.refresh();
  expect(flaw(waves(9))).toBeUndefined();
  expect(emulator.diagnostics).toEqual([]);
});

it('scrolls a short panel round its own rows', async () => {
  const { display, emulator, traffic } = await openRig(ssd1306, { panel: '128x32' });
  await display.show(block(display, 5, 31, 1, 1));
  traffic();
  await display.scroll({ x: -1, y: 1 });
  expect(traffic()).toEqual(['C A3 00 20 2A 00 00 07 03 1F 2F']);
  waitFrames(emulator, 2.5);
  expect(litOnGlass(emulator)).toEqual([[4, 0]]);
  await expect(display.scroll({ y: 1 })).rejects.toMatchObject({ code: 'unsupported' });
});
