import { describe, expect, it } from 'vitest';
import { fakeBoard } from '../test/fake/board.js';
import { command, failureOf } from '../test/traffic.js';

const remove = (pattern) => (board) => {
  for (const path of board.nodes.keys()) if (pattern.test(path)) board.nodes.delete(path);
};
const change = (path, changes) => (board) => Object.assign(board.nodes.get(path), changes);

describe('options', () => {
  it.each([
    ['spi4', { device: undefined }, 'device must be a path such as /dev/spidev0.0'],
    ['spi4', { device: 'a\0b' }, 'device must be a path such as /dev/spidev0.0, not "a\\u0000b"'],
    ['spi4', { bus: 'i2c' }, 'bus must be spi4 or spi3, not "i2c"'],
    [
      'spi4',
      { dc: undefined },
      'dc must be given for 4-wire SPI, as a line such as GPIO24 (3-wire is bus spi3)',
    ],
    ['spi3', { dc: 'GPIO1' }, 'dc is not used on 3-wire SPI: tie the D/C# pin low'],
    ['spi4', { holdCs: 0 }, 'holdCs must be true or false, not 0'],
    [
      'spi4',
      { holdCs: false, cs: 'GPIO1' },
      "holdCs can be false only with the controller's own CS#: leave cs out",
    ],
    ['spi4', { clock: '8M' }, 'clock must be a frequency in Hz, from 1 to 4294967295, not "8M"'],
    [
      'spi4',
      { clock: 2 ** 32 },
      'clock must be a frequency in Hz, from 1 to 4294967295, not 4294967296',
    ],
    [
      'spi4',
      { rst: 'GPIO1' },
      'unknown option "rst": use device, bus, dc, cs, clock, holdCs, reset, vcc, frameSync',
    ],
    ['i2c', { device: 1 }, 'device must be a path such as /dev/i2c-1, not 1'],
    ['i2c', { address: '3c' }, 'address must be the number 0x3c or 0x3d, not "3c"'],
    ['i2c', { address: 0x27 }, 'address must be 3Ch or 3Dh, not 27h'],
    [
      'i2c',
      { address: 0x7a },
      'address must be 3Ch or 3Dh, not 7Ah, which is 3Dh with its R/W# bit',
    ],
    [
      '8080-8',
      { bus: '8080' },
      'bus must be one of 6800-8, 6800-9, 6800-16, 8080-8, 8080-9, 8080-16, not "8080"',
    ],
    ['8080-8', { bus: '8080-9' }, 'data must list 9 lines for 8080-9, from D0 up'],
    [
      '8080-8',
      { e: 'GPIO25' },
      'unknown option "e": use bus, data, dc, cs, clock, reset, vcc, frameSync, wr, rd',
    ],
    [
      '6800-8',
      { e: undefined },
      'e must be a line name such as GPIO24, or gpiochipN:24 with the chip that gpioinfo shows it on',
    ],
  ])('on %s, %j is refused before the system is asked anything', async (bus, changes, message) => {
    const board = fakeBoard(bus);
    expect(await failureOf(board.open(changes))).toBe(`bad-argument: ${message}`);
    expect(board.system.calls).toEqual([]);
  });

  it.each(['openSpi', 'openI2c', 'openParallel'])('%s needs an object', async (open) => {
    expect(await failureOf(fakeBoard()[open]('/dev/x'))).toBe(
      'bad-argument: options must be an object, not "/dev/x"',
    );
  });
});

describe('opening', () => {
  it.each([
    [
      'spi4',
      'no-device: no such device /dev/spidev0.0: enable SPI (Raspberry Pi: sudo raspi-config nonint do_spi 0, or dtparam=spi=on)',
      remove(/dev\/spidev/),
    ],
    ['spi4', 'no-device: no such device /dev/spidev0.0: there is /dev/spidev0.1', remove(/0\.0/)],
    [
      'i2c',
      'no-device: no such device /dev/i2c-1: enable I²C (Raspberry Pi: sudo raspi-config nonint do_i2c 0; elsewhere: modprobe i2c-dev)',
      remove(/i2c/),
    ],
    [
      '8080-8',
      'no-device: no such device /dev/gpiochip0: this system has no GPIO chips (a container needs --device /dev/gpiochip0)',
      remove(/gpio/),
    ],
    [
      'spi4',
      'no-permission: no permission to open /dev/spidev0.0: join its group (sudo usermod -aG dialout $USER) and log in again',
      change('/dev/spidev0.0', { refusal: 'EACCES', group: 'dialout' }),
    ],
    [
      'i2c',
      'no-permission: no permission to open /dev/i2c-1: give it to a group such as i2c with a udev rule and join that group, or run as root',
      change('/dev/i2c-1', { refusal: 'EACCES' }),
    ],
    [
      'spi4',
      'no-device: /dev/spidev0.0 is not an SPI device',
      change('/dev/spidev0.0', { open: undefined }),
    ],
    ['i2c', 'no-device: /dev/i2c-1 is not an I²C bus', change('/dev/i2c-1', { refusal: 'EISDIR' })],
    [
      'i2c',
      'device-busy: a kernel driver has 3Ch on /dev/i2c-1 (i2cdetect shows UU): remove its overlay or unbind it',
      change('/dev/i2c-1', { claimed: [0x3c] }),
    ],
    [
      'i2c',
      'unsupported: /dev/i2c-1 speaks only SMBus, which cannot carry a picture: choose another bus',
      change('/dev/i2c-1', { functions: 0x0eff0008 }),
    ],
    [
      'spi4',
      'unsupported: /dev/gpiochip0 lacks the GPIO v2 interface: Linux 5.10 or later is needed',
      change('/dev/gpiochip0', { hasVersion2: false }),
    ],
    [
      'spi4',
      'unsupported: frameSync line GPIO22 cannot report edges: choose a line with an interrupt',
      change('/dev/gpiochip0', { hasInterrupts: false }),
    ],
    [
      'spi4',
      'device-busy: opening /dev/spidev0.0 failed (EBUSY): dmesg may say why',
      change('/dev/spidev0.0', { refusal: 'EBUSY' }),
    ],
  ])('on %s says %s', async (bus, expected, arrange) => {
    const board = fakeBoard(bus);
    arrange(board);
    expect(await failureOf(board.open())).toBe(expected);
    expect(board.openFiles()).toEqual([]);
  });
});

describe('writing', () => {
  const NO_ACK =
    'no-ack: no ACK from 3Ch on /dev/i2c-1: try address 3Dh, and check power, SDA, SCL and that RES# is high';
  const STUCK =
    'transfer-failed: cannot reach 3Ch on /dev/i2c-1: something holds SDA or SCL low; check the wiring and the pull-up resistors';
  const GONE = 'the adapter was unplugged or its driver removed; open it again';

  it.each([
    ['i2c', 'ENXIO', NO_ACK],
    ['i2c', 'EREMOTEIO', NO_ACK],
    ['i2c', 'EIO', NO_ACK],
    ['i2c', 'ETIMEDOUT', STUCK],
    ['i2c', 'EAGAIN', STUCK],
    ['i2c', 'ENODEV', `disconnected: writing to /dev/i2c-1 failed (ENODEV): ${GONE}`],
    ['spi4', 'ESHUTDOWN', `disconnected: writing to /dev/spidev0.0 failed (ESHUTDOWN): ${GONE}`],
    ['spi3', 'EIO', 'transfer-failed: writing to /dev/spidev0.0 failed (EIO): dmesg may say why'],
    ['6800-8', 'ENODEV', `disconnected: writing to the 6800-8 bus failed (ENODEV): ${GONE}`],
  ])('on %s explains %s, and keeps it as the cause', async (bus, code, expected) => {
    const board = fakeBoard(bus);
    const transport = await board.open();
    board.fail(code);
    const writing = transport.write([command(1)]);
    expect(await failureOf(writing)).toBe(expected);
    await expect(writing).rejects.toMatchObject({ cause: { code } });
  });
});
