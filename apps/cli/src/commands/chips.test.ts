import { describe, expect, it } from 'vitest';
import { json, oledkit } from '../../test/support.js';

describe('chips', () => {
  it('lists chips, panels and buses', async () => {
    const { chips, diagnostics } = await json(['chips']);
    expect(diagnostics).toEqual([]);
    expect(chips.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['ssd0332', 'ssd1306', 'ssd1331', 'ssd1351']),
    );
    const { panels, buses } = chips.find(({ name }) => name === 'ssd0332');
    expect(panels[2]).toMatchObject({
      name: 'pictiva-288x48',
      width: 288,
      height: 48,
      glass: 'grey',
    });
    expect(buses).toContainEqual({ name: 'i2c', ratedClock: 400_000 });
  });

  it("lists one chip's commands", async () => {
    const { stdout } = await oledkit(['chips', 'SSD1331']);
    expect(stdout).toMatch(/87h masterCurrent +Master current: level$/m);
    expect(stdout).not.toContain('ssd1357');
  });
});
