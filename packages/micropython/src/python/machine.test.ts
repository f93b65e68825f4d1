import { describe, expect, test } from 'vitest';
import { linesOf, run } from '../../test/bench.js';
import { findPin } from '../board.js';

describe('Pin', () => {
  test('drives, lets go, and keeps its output while it is an input', async () => {
    const { calls, lines } = await run(`
      from machine import Pin, Signal
      pin = Pin(5)
      pin.value(1); pin.init(pin.OUT); pin.toggle(); pin(7); pin.low()
      Pin('GP5', Pin.OPEN_DRAIN, Pin.PULL_UP).on()
      print(pin(), pin is Pin.board.GP5, pin.mode() == Pin.OPEN_DRAIN, Pin(6).value())
      Signal('LED', Pin.OUT, value=1, invert=True).on()`);
    const led = findPin('LED');
    expect(calls).toEqual([
      ...['high', 'low', 'high', 'low', 'released'].map((level) => [5, level]),
      [led, 'high'],
      [led, 'low'],
    ]);
    expect(lines).toEqual(['1 True True 0']);
  });

  test('follows inputs, with handlers, pulses and voltages', async () => {
    const at = (ms, level) => ({ atNs: ms * 1e6, pin: 'GP15', level });
    const lines = await linesOf(
      `
      import time
      from machine import ADC, PWM, Pin, time_pulse_us
      button = Pin(15, Pin.IN, Pin.PULL_UP)
      irq = button.irq(lambda pin: print(time.ticks_ms(), pin(), irq.flags()), Pin.IRQ_FALLING)
      print(round(time_pulse_us(button, 0) / 1000), time_pulse_us(button, 0, 10))
      print(ADC(Pin(26)).read_u16(), ADC(0).read(), ADC(27).read_uv())
      print(PWM(Pin(2), freq=50, duty_u16=32768).duty_ns() // 1000000)`,
      { inputs: [at(100, 'low'), at(130, 'open'), at(900, 'low'), { pin: 26, level: 1.65 }] },
    );
    expect(lines).toEqual(['100 0 4', '30 -2', '32768 2048 0', '10', '900 0 4']);
  });
});

describe('SPI', () => {
  test('sends any buffer with its settings, in the time that its bits take', async () => {
    const { calls, times, lines } = await run(`
      import array, framebuf
      from machine import Pin, SPI, SoftSPI
      spi = SPI(0, 8000, polarity=1, phase=1, sck=Pin(18), mosi=Pin(19))
      spi.write(array.array('H', [0x1234]))
      spi.init(baudrate=10_000_000, firstbit=SPI.LSB)
      spi.write(memoryview(b'abc')[1:])
      spi.write(framebuf.FrameBuffer(bytearray(b'xy'), 1, 1, framebuf.RGB565))
      print(SoftSPI(50_000_000, sck=Pin(2), mosi=Pin(3), miso=Pin(4)).read(2, 0x55))
      SPI(1).write('é')
      try: spi.write([1])
      except TypeError: print('refused')`);
    const first = { clk: 18, mosi: 19, clock: 8000, mode: 3, bitOrder: 'msb-first' };
    const second = { ...first, clock: 10e6, bitOrder: 'lsb-first' };
    const plain = { mode: 0, bitOrder: 'msb-first' };
    expect(calls).toEqual([
      [first, [0x34, 0x12]],
      [second, [0x62, 0x63]],
      [second, [0x78, 0x79]],
      [{ ...plain, clk: 2, mosi: 3, clock: 2e6 }, [0x55, 0x55]],
      [{ ...plain, clk: findPin('SCK'), mosi: findPin('MOSI'), clock: 1e6 }, [0xc3, 0xa9]],
    ]);
    expect((times[1] - times[0]) / 1e6).toBeCloseTo(2, 0);
    expect(lines).toEqual(["b'\\x00\\x00'", 'refused']);
  });

  test('clocks frames of another width, and loses no byte of a long write', async () => {
    const { calls } = await run(`
      from machine import SPI
      SPI(0, 60_000_000, bits=9, sck=2, mosi=3).write(b'\\x81')
      SPI(0, bits=8).write(bytes(range(250)) * 2400)`);
    const [, bytes] = calls.pop();
    expect([bytes.length, bytes.every((byte, at) => byte === at % 250)]).toEqual([600_000, true]);
    let mosi;
    const bits = calls.flatMap(([pin, level]) => {
      if (pin === 3) mosi = Number(level === 'high');
      return pin === 2 && level === 'high' ? [mosi] : [];
    });
    expect(bits.join('')).toBe('010000001');
  });
});

test.each(['I2C(1, scl=Pin(7), sda=Pin(6), freq=100000)', 'SoftI2C(Pin(7), Pin(6), freq=100000)'])(
  '%s has every operation',
  async (port) => {
    const { calls, lines } = await run(`
      from machine import I2C, Pin, SoftI2C
      i2c = ${port}
      print(i2c.scan(), i2c.writeto(60, b'ab'), i2c.writevto(60, (b'a', b'', bytearray(b'c'))))
      i2c.writeto_mem(60, 0x102, b'z', addrsize=16)
      print(i2c.readfrom(60, 2), i2c.readfrom_mem(60, 9, 1))
      i2c.start(); print(i2c.write(b'\\x78\\x40'), i2c.write(b'q')); i2c.stop()
      try: i2c.writeto(61, b'')
      except OSError as error: print(error)`);
    expect(lines).toEqual(['[60] 2 2', "b'AB' b'A'", '2 1', '[Errno 19] ENODEV']);
    expect(calls[0][0]).toEqual({ scl: 7, sda: 6, clock: 1e5 });
    const written = calls.map(([, , bytes]) => bytes).filter((bytes) => bytes.length > 0);
    expect(written).toEqual([[97, 98], [97, 99], [1, 2, 122], [9], [0x40, 113]]);
  },
);

describe('Timer', () => {
  test('fires in a sleep, in a busy loop, and after the script has ended', async () => {
    const { state, lines } = await run(`
      import time
      from machine import Timer
      fired = []
      timer = Timer(freq=100, callback=lambda timer: fired.append(time.ticks_ms()))
      time.sleep_ms(25)
      while len(fired) < 4: pass
      timer.deinit()
      Timer(1).init(period=5, callback=print)
      Timer(1).init(mode=Timer.ONE_SHOT, period=1000, callback=lambda timer: print(fired))`);
    expect([state, lines]).toEqual(['halted', ['[10, 20, 30, 40]']]);
  });

  test('waits for interrupts to be enabled, and goes on after an exception', async () => {
    const { lines, findings } = await run(`
      import machine, micropython, time
      machine.Timer(mode=0, period=1, callback=lambda timer: 1 / 0)
      time.sleep_ms(2)
      state = machine.disable_irq()
      machine.Timer(mode=0, period=1, callback=lambda _: micropython.schedule(print, time.ticks_ms()))
      time.sleep_ms(50)
      machine.enable_irq(state)`);
    expect(lines.at(-1)).toBe('52');
    expect(findings[0].message).toMatch(/^A timer's callback raised ZeroDivisionError/);
  });
});

test('a reset starts the script again with its files, and lets the pins go', async () => {
  const { lines, calls, findings } = await run(`
    import machine, os, time
    print(machine.reset_cause(), os.listdir())
    if machine.reset_cause() == machine.PWRON_RESET:
        open('state', 'w').close()
        machine.Pin(1, machine.Pin.OUT)
        machine.WDT(timeout=100)
        time.sleep(1)
    machine.deepsleep()`);
  expect(lines).toEqual(["1 ['main.py']", "3 ['main.py', 'state']"]);
  expect(calls.map(([, level]) => level)).toEqual(['low', 'released']);
  expect(findings).toMatchObject([{ severity: 'note', subject: 'The watchdog' }]);
});
