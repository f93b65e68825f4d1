// Settings, power, scrolling, reading and users' own commands.
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1333 } from '@oledkit/ssd1333';
import { ssd1357 } from '@oledkit/ssd1357';
import { describe, expect, it } from 'vitest';
import { problems } from '#test/chips.js';
import {
  BLACK,
  difference,
  frameOf,
  noise,
  onGlass,
  pixelAt,
  RED,
  speckle,
  WHITE,
} from '#test/frames.js';
import { openRig } from '#test/rig.js';

const { commands } = ssd1331;
const CORNERS = { columnStart: 0, rowStart: 0, columnEnd: 9, rowEnd: 9 };
const RED_BOX = {
  ...CORNERS,
  outlineC: 31,
  outlineB: 0,
  outlineA: 0,
  fillC: 31,
  fillB: 0,
  fillA: 0,
};

describe('settings', () => {
  it("scales the panel's contrast, and sends only the registers that change", async () => {
    const { display, traffic } = await openRig(ssd1331);
    await display.set({ brightness: 0.5 });
    await display.set({ brightness: 0.5 });
    await display.set({ balance: { red: 0.5 } });
    expect(traffic()).toEqual([
      'C 81 49 82 28 83 3F 8A 49 8B 28 8C 3F',
      'C 83 1F 8A 49 8B 28 8C 1F',
    ]);
    expect(display.settings).toMatchObject({ brightness: 0.5, balance: { red: 0.5, green: 1 } });
  });

  it.each([ssd1331, ssd1357, ssd1333])('dims red and only red on the $name', async (chip) => {
    const { display, emulator } = await openRig(chip, { balance: { red: 0.2 } });
    await display.show(frameOf(display, () => WHITE));
    const [red, ...others] = pixelAt(emulator.picture(), 0, 0);
    expect(red).toBeLessThan(140);
    expect(others).toEqual([255, 255]);
  });

  it.each([ssd1331, ssd1357])('shows sRGB as sRGB at a gamma of 2.2 on the $name', async (chip) => {
    const { display, emulator, traffic } = await openRig(chip, { gamma: 2.2 });
    await display.show(frameOf(display, () => [198, 198, 198]));
    for (const level of pixelAt(emulator.picture(), 0, 0))
      expect(Math.abs(level - 198)).toBeLessThan(8);
    traffic();
    await display.set({ gamma: 2.2 });
    await display.set({ gamma: 1 });
    expect(traffic()).toEqual(['C B9']);
  });

  it("inverts with each chip's own opcodes", async () => {
    for (const [chip, normal] of [
      [ssd1331, 'C A4'],
      [ssd1357, 'C A6'],
      [ssd1303, 'C A6'],
    ]) {
      const { display, traffic } = await openRig(chip);
      for (const invert of [false, true, false]) await display.set({ invert });
      expect(traffic()).toEqual(['C A7', normal]);
    }
  });

  it('keeps every setting when one of a change is bad', async () => {
    const { display, traffic } = await openRig(ssd1331);
    await expect(display.set({ rotation: 90, gamma: 99 })).rejects.toThrow(/gamma must be/);
    expect(display.settings.rotation).toBe(0);
    expect(traffic()).toEqual([]);
  });
});

describe('power', () => {
  it('switches VCC after the display going off, and before its going on', async () => {
    const { display, traffic } = await openRig(ssd1331, {}, { switchedVcc: true });
    for (const call of ['sleep', 'sleep', 'wake', 'wake']) await display[call]();
    expect(traffic()).toEqual([
      'C AE',
      'vcc off',
      'vcc on',
      'wait 25000000',
      'C AF',
      'wait 100000000',
    ]);
  });

  it('holds frames while asleep, and wakes with the latest', async () => {
    const { display, emulator, traffic, flaw } = await openRig(ssd1331);
    await display.sleep();
    for (const seed of [1, 2]) await display.show(noise(display, seed));
    expect(traffic()).toEqual(['C AE']);
    await display.wake();
    expect(traffic()).toEqual(['C 15 00 5F 75 00 3F', 'D ×12288', 'C AF', 'wait 100000000']);
    expect(flaw(noise(display, 2))).toBeUndefined();
    expect(problems(emulator)).toEqual([]);
  });

  it('leaves the picture up on closing, unless told otherwise', async () => {
    for (const blank of [undefined, true]) {
      const { display, flaw, transport } = await openRig(ssd1331);
      void display.show(noise(display));
      await display.close({ blank });
      expect(flaw(blank ? frameOf(display) : noise(display))).toBeUndefined();
      await display.close();
      await expect(display.show(noise(display))).rejects.toMatchObject({ code: 'closed' });
      await expect(transport.write([])).rejects.toMatchObject({ code: 'closed' });
    }
  });
});

describe('scrolling', () => {
  async function afterOneStep(chip, scrolling, options = {}) {
    const rig = await openRig(chip, options);
    const { display, emulator, glass } = rig;
    await display.show(noise(display));
    await display.scroll(scrolling);
    const start = glass();
    while (!difference(glass(), start)) emulator.feed({ type: 'wait', ns: 2e7 });
    return rig;
  }
  const round = (value, size) => (value + size) % size;

  it.each([0, 90, 180, 270])('moves as the frame is turned, at %i', async (rotation) => {
    const { display, flaw } = await afterOneStep(ssd1331, { x: 2, y: -1 }, { rotation });
    const { width, height } = display;
    const moved = frameOf(display, (x, y) => speckle(round(x - 2, width), round(y + 1, height)));
    expect(flaw(moved)).toBeUndefined();
  });

  it.each([
    [ssd1331, -3, { rotation: 180 }],
    [ssd1357, -1, {}],
    [ssd1357, 1, { panel: '64x64' }],
    [ssd1303, 2, { panel: 'sansa-clip' }],
  ])('moves only a band, in case %#', async (chip, x, options) => {
    const { display, emulator, glass } = await afterOneStep(
      chip,
      { x, top: 8, height: 16 },
      options,
    );
    const moved = frameOf(display, (column, y) => speckle(column - (y >= 8 && y < 24 ? x : 0), y));
    const inner = (picture) =>
      frameOf({ width: 50, height: 64 }, (x, y) => pixelAt(picture, x + 5, y));
    const wanted = onGlass(moved, display.panel, options.rotation);
    expect(difference(inner(glass()), inner(wanted))).toBeUndefined();
    expect(problems(emulator)).toEqual([]);
  });

  it.each(['128x64', 'sansa-clip'])('brings round the whole picture on %s glass', async (panel) => {
    const { display, emulator, glass } = await afterOneStep(ssd1303, { x: 4 }, { panel });
    // The last two columns of the glass are among the four that the chip does not scroll.
    const scrolled = (picture) =>
      frameOf({ width: 126, height: 64 }, (x, y) => pixelAt(picture, x, y));
    const moved = frameOf(display, (x, y) => speckle(round(x - 4, 128), y));
    expect(difference(scrolled(glass()), scrolled(onGlass(moved, display.panel)))).toBeUndefined();
    await display.stopScroll();
    expect(emulator.diagnostics).toMatchObject([{ code: 'scroll-conflict', severity: 'note' }]);
  });

  it('ends with the next frame, which is whole', async () => {
    const { display, emulator, flaw } = await afterOneStep(ssd1331, { x: 1, y: 1 });
    await display.scroll({ x: -1 });
    await display.show(noise(display));
    emulator.feed({ type: 'wait', ns: 1e9 });
    expect(flaw(noise(display))).toBeUndefined();
    expect(problems(emulator)).toEqual([]);
  });

  it.each([
    [ssd0332, { x: 1 }, /ssd0332 has no known scrolling/],
    [ssd1357, { y: 1 }, /only along the rows/],
    [ssd1303, { x: -1 }, /toward the right/],
    [ssd1331, {}, /needs an x or a y/],
    [ssd1331, { x: 0.5 }, /x must be a whole number/],
    [ssd1331, { x: 1, top: 60, height: 8 }, /height must be a whole number from 1 to 4/],
  ])('says what it cannot do, in case %#', async (chip, scrolling, message) => {
    const { display, traffic } = await openRig(chip);
    await expect(display.scroll(scrolling)).rejects.toThrow(message);
    expect(traffic()).toEqual([]);
  });
});

describe('reading', () => {
  it('reads the frame back as it was given, whatever the rotation and start line', async () => {
    const { display } = await openRig(ssd1331, { rotation: 90 }, { bus: '6800-8' });
    await display.send(commands.startLine({ line: 9 }));
    void display.show(noise(display, 1));
    void display.show(noise(display, 2));
    const reading = display.readBack();
    void display.show(noise(display, 3));
    expect(difference(await reading, onGlass(noise(display, 2), display.panel))).toBeUndefined();
  });

  it('reads the status over I²C', async () => {
    const { display } = await openRig(ssd0332, {}, { bus: 'i2c' });
    expect(await display.readStatus()).toBe(0);
    await display.sleep();
    expect(await display.readStatus()).toBe(0x40);
    await expect(display.readBack()).rejects.toThrow(/RAM of ssd0332 cannot be read over i2c/);
  });

  it('refuses a status that is undocumented or out of reach', async () => {
    await expect((await openRig(ssd1331)).display.readStatus()).rejects.toThrow(/not documented/);
    await expect((await openRig(ssd1303)).display.readStatus()).rejects.toThrow(/over spi4/);
  });
});

describe("a user's commands", () => {
  it('go out as they are, even twice', async () => {
    const { display, traffic } = await openRig(ssd1331);
    await display.send(commands.masterCurrent({ level: 7 }), commands.masterCurrent({ level: 7 }));
    expect(traffic()).toEqual(['C 87 07 87 07']);
  });

  it("must be this chip's", async () => {
    const { display, traffic } = await openRig(ssd1331);
    for (const notItsCommand of [ssd1357.commands.nop(), 0xaf, commands.nop]) {
      await expect(display.send(commands.nop(), notItsCommand)).rejects.toThrow(/ssd1331.commands/);
    }
    expect(traffic()).toEqual([]);
  });

  it('draw where the frame is, after the planner has moved the start line and filled', async () => {
    const { display, emulator, glass, flaw } = await openRig(ssd1331);
    const frames = [0, 8].map((dy) =>
      frameOf(display, (x, y) => (y + dy < 40 ? BLACK : speckle(x, y + dy))),
    );
    for (const frame of frames) await display.show(frame);
    expect(emulator.state.registers).toMatchObject({ startLine: 8, fillRectangles: true });
    await display.send(commands.drawRectangle(RED_BOX), commands.nop());
    expect([0, 5, 9, 10].map((at) => pixelAt(glass(), at, at))).toEqual([RED, BLACK, RED, BLACK]);
    await display.show(frames[1]);
    expect(flaw(frames[1])).toBeUndefined();
    expect(emulator.diagnostics).toEqual([]);
  });

  it('cannot mislead the planner about the pointer', async () => {
    const upright = { mirrorColumns: true, reverseScan: true, splitCom: true };
    for (const [chip, command] of [
      [ssd1331, commands.columnWindow({ start: 13, end: 13 })],
      [ssd1331, commands.remap({ ...upright, verticalIncrement: true })],
      [ssd1331, commands.lock({ locked: true })],
      [ssd1357, ssd1357.commands.writeRam()],
      [ssd1303, ssd1303.commands.columnHigh({ nibble: 0 })],
    ]) {
      const { display, emulator, flaw } = await openRig(chip);
      await display.send(command);
      const frame = frameOf(display, (x, y) => (x >= 13 && x < 18 && y <= x - 13 ? WHITE : BLACK));
      await display.show(frame);
      expect(flaw(frame)).toBeUndefined();
      expect(problems(emulator)).toEqual([]);
    }
  });
});
