import { describe, expect, it } from 'vitest';
import { colorAt, emulate, reported, send } from '#test/traffic.js';
import { createEmulator, openDisplay, ssd1331 } from './index.js';

describe('the AC tables', () => {
  it('cover SPI, and 6800 and 8080 at three widths', () => {
    expect(Object.keys(ssd1331.buses).join(' ')).toBe(
      'spi4 6800-8 6800-9 6800-16 8080-8 8080-9 8080-16',
    );
  });

  it('have the figures of tables 19 to 21', () => {
    const write = {
      cycle: 130,
      writeActive: 60,
      writeIdle: 60,
      dataSetup: 40,
      dataHold: 10,
      readAccess: 140,
    };
    expect(ssd1331.buses).toMatchObject({
      '6800-9': {
        ...write,
        readCycle: 200,
        readActive: 100,
        readIdle: 100,
        dcSetup: 0,
        dcHold: 10,
      },
      '8080-16': {
        ...write,
        readActive: 150,
        readIdle: 60,
        dcSetup: 10,
        dcHold: 0,
        csSetup: 0,
        csHold: 20,
      },
      spi4: {
        cycle: 150,
        dcSetup: 40,
        dcHold: 40,
        csSetup: 75,
        csHold: 60,
        dataSetup: 40,
        dataHold: 40,
        clockLow: 75,
        clockHigh: 75,
      },
    });
  });

  it('give a byte 1.2 µs at the fastest SPI clock', () => {
    expect(emulate(ssd1331, 'D 00*1000').timeNs).toBeCloseTo(1.2e6, -1);
  });
});

describe('the power sequences (7.9)', () => {
  const WHITE = 'reset; wait 3us; C AD 8E; D FF*12288';
  const switched = (traffic) => emulate(ssd1331, traffic, { switchedVcc: true });

  it('light the glass only with VCC and AFh', () => {
    const emulator = switched(`${WHITE}; vcc on`);
    expect(colorAt(emulator, 0, 0)).toEqual([0, 0, 0]);
    expect(colorAt(send(emulator, 'C AF; wait 100ms'), 0, 0)).toEqual([255, 255, 255]);
    expect(colorAt(send(emulator, 'C AE; vcc off'), 0, 0)).toEqual([0, 0, 0]);
    expect(emulator.diagnostics).toEqual([]);
    expect(colorAt(switched(`${WHITE}; C AF`), 0, 0)).toEqual([0, 0, 0]);
  });

  it.each([
    [`${WHITE}; C AF; vcc on`, 'Switch it on before AFh'],
    [`${WHITE}; vcc on; C AF; vcc off`, 'Send AEh first'],
    ['reset; wait 3us; vcc on; C AF', 'Send ADh 8Eh first'],
    ['reset; wait 3us; vcc on; C AD 8F AC', 'Send ADh 8Eh first'],
  ])('are broken by %s', (traffic, advice) => {
    expect(reported(switched(traffic), 'incomplete-sequence')).toMatchObject([
      { message: expect.stringContaining(advice) },
    ]);
  });

  it.each([
    ['99ms', 'note'],
    ['101ms', 'warning'],
  ])('start the outputs 100 ms after AFh: RAM cleared after %s is a %s', (wait, severity) => {
    const emulator = emulate(ssd1331, `reset; C AF; wait ${wait}; C 25 00 00 5F 3F; wait 1s`);
    expect(reported(emulator, 'unwritten-ram')).toMatchObject([{ severity }]);
  });

  it('are what the driver follows', async () => {
    const steps = [];
    const onTrace = ({ type, on, command }) => {
      if (type === 'reset' || type === 'vcc') steps.push(type === 'vcc' ? `vcc ${on}` : type);
      if (command?.bytes[0] === 0xaf || command?.bytes[0] === 0xae) steps.push(command.entry.name);
    };
    const emulator = createEmulator(ssd1331, { switchedVcc: true, onTrace });
    const display = await openDisplay(ssd1331, emulator.transport);
    await display.show({ width: 96, height: 64, data: new Uint8ClampedArray(96 * 64 * 4) });
    await display.close({ blank: true });
    expect(steps.join(', ')).toMatch(/reset, .*vcc true, displayOn, displayOff, vcc false$/);
    expect(emulator.diagnostics).toEqual([]);
  });
});
