// Whole-design dumps, made by Icarus Verilog from the designs in simulators/.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openCapture, replayCapture } from '@oledkit/capture';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';

const hasIcarus = spawnSync('iverilog', ['-V']).status === 0;
const open = (text, options) => openCapture(Buffer.from(text), { chips, ...options });

function simulate(design, ...parameters) {
  const cwd = mkdtempSync(join(tmpdir(), 'oledkit-'));
  try {
    writeFileSync(join(cwd, 'unit.v'), '`timescale 1ns / 1ps\n');
    const source = fileURLToPath(new URL(`simulators/${design}`, import.meta.url));
    const overrides = parameters.map((each) => `-Ptb.${each}`);
    execFileSync('iverilog', ['-o', 'design', ...overrides, 'unit.v', source], { cwd });
    execFileSync('vvp', ['design'], { cwd });
    return readFileSync(join(cwd, 'dump.vcd'), 'utf8');
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

describe.skipIf(!hasIcarus)('a dump of a whole design', () => {
  it('shows its picture with no pins given, among 4,000 signals', async () => {
    const capture = await open(simulate('spi-board.v'));
    expect(capture.channels.length).toBeGreaterThan(4000);
    expect([capture.chip.name, capture.bus, capture.clock]).toEqual(['ssd1331', 'spi4', 6.25e6]);
    expect(capture.summary[1]).toBe(
      'Pins by behaviour: clk=tb.JB[3], mosi=tb.JB[1], dc=tb.JB[4], cs=tb.JB[0], res=tb.JB[5].',
    );
    expect(capture.summary.join()).not.toContain('guess');

    const { picture, counts, diagnostics } = await replayCapture(capture, { view: 'levels' });
    const rgbAt = (x, y) => [...picture.data.subarray(4 * (96 * y + x)).subarray(0, 3)];
    expect(counts).toMatchObject({ command: 22, data: 512, reset: 1 });
    expect([rgbAt(0, 0), rgbAt(31, 0), rgbAt(31, 7)]).toEqual([
      [0, 0, 255],
      [255, 0, 0],
      [255, 227, 0],
    ]);
    expect(diagnostics.map(({ code }) => code)).toEqual(['unwritten-ram']);
  });

  it('is refused, and not read from its counters, if it ends before the set-up', async () => {
    const dump = simulate('spi-board.v', 'FILLERS=4');
    await expect(open(dump.slice(0, dump.indexOf('\n#110000000\n')))).rejects.toThrow(
      /signals carry a display's set-up.*power-on delay.*The best fits were/,
    );
  });
});
