// The estimate of current and the external clock, against the datasheets' own figures.
import { createEmulator, definePanel, openDisplay, parsePanelFile } from '@oledkit/core';
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1333 } from '@oledkit/ssd1333';
import { ssd1357 } from '@oledkit/ssd1357';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { frameOf, noise } from '#test/frames.js';
import { byte, emulate, send } from '#test/traffic.js';

const each =
  (...opcodes) =>
  (level) =>
    `C ${opcodes.map((one) => `${one} ${level}`).join(' ')}`;
const together = (level) => `C C1; D ${level} ${level} ${level}`;

/**
 * From each DC table: ISEG by contrast, ICC and IDD, and those in sleep. The SSD1331's table is 3 %
 * below its own formula, which its text works out as 160 µA.
 */
const TABLES = [
  [ssd0332, each(81, 82, 83), { 0xff: 160, 0xaf: 110, 0x5f: 60, 0: 0 }, [770, 170], 5],
  [ssd1303, each(81), { 0xff: 320, 0xaf: 220, 0x5f: 120, 0x0f: 20 }, [550, 190], 10],
  [ssd1331, each(81, 82, 83), { 0xff: 155, 0x7f: 78, 0x3f: 39 }, [700, 170], 10],
  [ssd1333, together, { 0xff: 320, 0x7f: 160, 0x3f: 80 }, [2800, 840], 10],
  [ssd1357, together, { 0xff: 320, 0xbf: 240, 0x7f: 160 }, [2100, 720], 10],
].map(([chip, ...rest]) => [chip.name, chip, ...rest]);

const changed = (chip, keys) => definePanel({ ...chip.panels[0], ...keys });

describe.each(TABLES)('the %s', (_, chip, contrast, segments, [icc, idd], sleep) => {
  it.each(Object.entries(segments))('at contrast %s drives %s µA', (level, typical) => {
    const { segmentUa } = emulate(chip, contrast(byte(Number(level)))).estimateCurrent();
    expect(segmentUa).toHaveLength(chip === ssd1303 ? 1 : 3);
    // The tables are rounded: to one step of the contrast, which is 1.25 µA at most.
    const allowed = chip === ssd1331 ? 0.03 * typical : 1.25;
    for (const ua of segmentUa) expect(Math.abs(ua - typical)).toBeLessThanOrEqual(allowed);
  });

  it('takes only its own current for a black picture, and next to none in sleep', () => {
    const emulator = emulate(chip, `${contrast('FF')}; C AF`);
    expect(emulator.estimateCurrent()).toMatchObject({ vccUa: icc, vddUa: idd, peakRowUa: 0 });
    expect(send(emulator, 'C A5 AE').estimateCurrent()).toMatchObject({
      vccUa: sleep,
      vddUa: sleep,
      peakRowUa: 0,
    });
  });
});

describe('the segment current', () => {
  it.each([ssd0332, ssd1331])('of the $name is 160 µA, and 80 µA at scale factor 8', (chip) => {
    const emulator = emulate(chip, 'C 81 FF 87 0F');
    expect(emulator.estimateCurrent().segmentUa[0]).toBeCloseTo((255 / 256) * 160);
    expect(send(emulator, 'C 87 07').estimateCurrent().segmentUa[0]).toBeCloseTo((255 / 256) * 80);
  });

  it("is contrast / 8 × the panel's IREF on the SSD1357, from output A on", () => {
    const panel = changed(ssd1357, { irefUa: 12 });
    const { segmentUa } = emulate(ssd1357, 'C C1; D 08 10 50', { panel }).estimateCurrent();
    expect(segmentUa).toEqual([12, 24, 120]);
  });
});

describe('the current from VCC', () => {
  // After a reset a row has 4 + 7 + 125 clocks (SSD1331 7.3.1), and contrast 80h gives 80 µA.
  it('is the mean over rows and clocks', () => {
    const emulator = emulate(ssd1331, 'C A0 72; D 07 E0 07 E0; C AF');
    expect(emulator.estimateCurrent().vccUa).toBeCloseTo(700 + (2 * 80 * 125) / 136 / 64);
    expect(emulator.estimateCurrent().peakRowUa).toBe(160);
    const allOn = send(emulator, 'C A5').estimateCurrent();
    expect(allOn.vccUa).toBeCloseTo(700 + (288 * 80 * 125) / 136);
    expect(allOn.peakRowUa).toBe(288 * 80);
    expect(send(emulator, 'C A6').estimateCurrent().vccUa).toBe(700);
  });

  it('counts only the segments that have glass', () => {
    const peakOn = (panel) => emulate(ssd1303, 'C A5 AF', { panel }).estimateCurrent().peakRowUa;
    expect([peakOn('132x64'), peakOn('128x64')]).toEqual([132 * 160, 128 * 160]);
  });

  it("gives the SSD1303's colour banks their own current", () => {
    const emulator = emulate(ssd1303, 'C D8 30 81 40 82 C0 A5 AF', { panel: '132x64' });
    expect(emulator.estimateCurrent().peakRowUa).toBe(132 * 240);
  });

  it('is none while the host keeps VCC off', () => {
    const emulator = emulate(ssd1331, 'C A5 AF', { switchedVcc: true });
    expect(emulator.estimateCurrent()).toMatchObject({ vccUa: 0, vddUa: 170 });
  });

  it('is not estimated for a profile without the figures', () => {
    expect(createEmulator({ ...ssd1331, electrical: undefined }).estimateCurrent()).toBeUndefined();
  });
});

describe.each(chips.filter((chip) => chip.electrical))('the $name', (chip) => {
  const names = chip.panels.map(({ name }) => name);

  it.each(names)('keeps a white row of %s within what a COM pin may sink', async (panel) => {
    const emulator = createEmulator(chip, { panel });
    const display = await openDisplay(chip, emulator.transport, { panel });
    await display.show(frameOf(display, () => [255, 255, 255]));
    expect(emulator.estimateCurrent().peakRowUa).toBeGreaterThan(0);
    expect(emulator.estimateCurrent().peakRowUa).toBeLessThanOrEqual(chip.electrical.comLimitUa);
  });

  it('adds up to what its pixels are driven with', async () => {
    const emulator = createEmulator(chip);
    const display = await openDisplay(chip, emulator.transport);
    await display.show(frameOf(display, (x, y) => (y === 3 ? [x, 2 * x, 200] : [0, 0, 0])));
    let share = 0;
    for (let x = 0; x < display.width; x++) {
      const { outputs, rowClocks, multiplex } = emulator.pixelDrive(x, 3);
      for (const out of outputs) share += (out.current * out.pulseWidth) / rowClocks / multiplex;
    }
    const { irefUa, segmentGain, vcc } = chip.electrical;
    expect(share).toBeGreaterThan(0);
    expect(emulator.estimateCurrent().vccUa - vcc.onUa).toBeCloseTo(share * irefUa * segmentGain);
  });
});

describe('a panel', () => {
  it.each([
    [{ irefUa: 10e-6 }, /irefUa must be in µA/],
    [{ irefUa: '10' }, /irefUa must be/],
    [{ externalClock: 0.8 }, /externalClock must be in Hz/],
    [{ externalClock: NaN }, /externalClock must be/],
  ])('with %o is refused', (keys, message) => {
    expect(() => createEmulator(ssd1331, { panel: changed(ssd1331, keys) })).toThrow(message);
  });

  it('takes its clock and IREF from a file', () => {
    const keys = { name: 'own', segments: [0, 95], lines: [0, 63], splitCom: true, setup: [] };
    const file = { ...keys, glass: { type: 'rgb', red: 'C' }, irefUa: 8, externalClock: 435_200 };
    const panel = parsePanelFile(JSON.stringify(file)).panelFor(ssd1331);
    const emulator = createEmulator(ssd1331, { panel });
    expect([emulator.scan.frameRate, emulator.estimateCurrent().segmentUa[0]]).toEqual([50, 64]);
  });
});

describe('an external clock', () => {
  const panel = changed(ssd1331, { externalClock: 435_200 });

  it("gives Fosc / (D × K × rows), whatever the oscillator's setting", () => {
    const rateAt = (setting) => emulate(ssd1331, `C B3 ${setting}`, { panel }).scan.frameRate;
    expect(['D0', '00', 'F0', 'F1'].map(rateAt)).toEqual([50, 50, 50, 25]);
    expect(emulate(ssd1331, 'C B3 F1', { panel }).pixelDrive(0, 0).clockNs).toBe(2e9 / 435_200);
  });

  it('decides whether the driver can follow the scan', async () => {
    const mayTear = async (panel) => {
      const { transport } = createEmulator(ssd1331, { panel, clock: 2e6 });
      const display = await openDisplay(ssd1331, transport, { panel, sync: true });
      return (await display.show(noise(display))).mayTear;
    };
    const slow = changed(ssd1331, { externalClock: 100e3 });
    expect([await mayTear(ssd1331.panels[0]), await mayTear(slow)]).toEqual([true, false]);
  });
});
