import { CHIPS } from '@oledkit/chips';
import { describe, expect, it } from 'vitest';
import { json, oledkit, readImage, scratch, WHITE } from '../../test/support.js';

const panels = CHIPS.flatMap((chip) => chip.panels.map((panel) => [chip.name, panel.name, panel]));

describe('demo', () => {
  it.each(panels)(
    'lights the %s with panel %s, with no error or warning',
    async (chip, panel, size) => {
      const png = scratch().path('a.png');
      const flags = [
        '--chip',
        chip,
        '--panel',
        panel,
        '--png',
        png,
        '--view',
        'levels',
        '--strict',
      ];
      await json(['demo', ...flags]);
      const scene = await readImage(png);
      expect([scene.width, scene.height]).toEqual([size.width, size.height]);
      const litShare = scene.data.filter((level) => level > 127).length / scene.data.length;
      expect(litShare).toBeGreaterThan(0.05);
      expect(litShare).toBeLessThan(0.5);

      await json(['demo', '--test-card', ...flags]);
      const { at, width, height } = await readImage(png);
      expect([at(3, 3), at(width - 1, 0), at(width - 1, height - 1)]).toEqual([
        WHITE,
        WHITE,
        WHITE,
      ]);
    },
  );

  it('estimates the current of its picture, which follows the brightness', async () => {
    const [full, half] = await Promise.all(
      ['1', '0.5'].map(
        async (share) => (await json(['demo', '--brightness', share])).estimatedCurrent,
      ),
    );
    expect(full.segmentUa).toEqual([90.625, 50, 78.125]);
    expect((half.vccUa - 700) / (full.vccUa - 700)).toBeCloseTo(0.5, 1);
  });

  it('is the default command', async () => {
    expect((await oledkit([])).stdout).toContain(
      'SSD1331, panel 96x64, spi4 at 6.67 MHz, emulated.',
    );
    expect(await json(['--chip', 'ssd1357', '--address', '3d'])).toMatchObject({
      chip: 'ssd1357',
      bus: 'i2c',
    });
  });

  it('animates for less bus time than full redraws', async () => {
    const { frames, busNs, fullRedrawNs } = await json([
      'demo',
      '--duration',
      '1s',
      '--fps',
      '10',
      '--strict',
    ]);
    expect(frames).toBe(10);
    expect(busNs).toBeLessThan(fullRedrawNs / 2);
  });

  it('redraws in place on a TTY', async () => {
    const { stdout } = await oledkit(['demo', '--duration', '60ms', '--fps', '50'], { tty: {} });
    expect(stdout.split('\x1b[34F')).toHaveLength(3);
  });

  it('passes settings to the driver', async () => {
    const png = scratch().path('a.png');
    const corner = async (...flags) => {
      await json(['demo', '--test-card', '--png', png, '--strict', ...flags]);
      return (await readImage(png)).at(0, 0);
    };
    expect(await corner('--invert', '--view', 'levels')).toEqual([0, 0, 0]);
    expect(await corner('--balance', '1,0,1')).toEqual([255, 0, 255]);
    expect((await corner('--brightness', '25%'))[0]).toBeLessThan(200);
  });
});
