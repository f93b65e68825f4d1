import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1306 } from '@oledkit/ssd1306';
import { describe, expect, it } from 'vitest';
import { emulate, litOnGlass } from '#test/traffic.js';

const DRAWN = 'C A1 C8 20 00; D FF 00*1023';

describe('on a panel that runs from the charge pump', () => {
  it.each([
    ['C AF', /dark.*8Dh \(Charge pump\) never came\. Send 8Dh 14h before AFh/],
    ['C 8D 10 AF', /dark.*switched it off\. Send 8Dh 14h/],
    ['C 8D 14 AF 8D 10', /dark.*switched it off/],
    ['C E3', /display is off.* Send 8Dh 14h, AFh\./],
  ])('is dark after %s, with one cause', (traffic, message) => {
    const emulator = emulate(ssd1306, `${DRAWN}; ${traffic}`);
    expect(litOnGlass(emulator)).toEqual([]);
    expect(emulator.diagnostics).toMatchObject([
      { code: 'display-off', severity: 'warning', message: expect.stringMatching(message) },
    ]);
  });

  it.each(['C 8D 14 AF', 'C 8D 14 AF 8D 10 AE', 'C 8D 14 AF AE 8D 10'])('passes %s', (traffic) => {
    expect(emulate(ssd1306, `${DRAWN}; ${traffic}`).diagnostics).toEqual([]);
  });
});

it('lights a panel that has its own VCC, and says nothing', () => {
  const panel = { ...ssd1306.panels[0], supply: 'external' };
  const emulator = emulate(ssd1306, `${DRAWN}; C AF`, { panel });
  expect([litOnGlass(emulator).length, emulator.diagnostics]).toEqual([8, []]);
});

it('only notes a converter that is off, where the supply of the panel is not known', () => {
  const emulator = emulate(ssd1303, 'C AD 8A A5 AF');
  expect(litOnGlass(emulator)).not.toEqual([]);
  expect(emulator.diagnostics).toMatchObject([
    { severity: 'note', message: expect.stringContaining('Send ADh 8Bh before AFh') },
  ]);
  expect(emulate(ssd1303, 'C AD 8A A5 AF', { panel: 'sansa-clip' }).diagnostics).toEqual([]);
});
