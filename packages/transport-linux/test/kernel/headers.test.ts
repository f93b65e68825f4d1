import { describe, expect, it } from 'vitest';
import { ABI, STRUCTS } from '../../src/system/abi.js';
import { evaluate } from './evaluate.js';
import { TARGETS } from './targets.js';

const HEADERS = [
  ...['fcntl.h', 'poll.h', 'stddef.h', 'sys/file.h'],
  ...['linux/gpio.h', 'linux/i2c.h', 'linux/i2c-dev.h', 'linux/spi/spidev.h'],
];

/** Every figure that the transports rely on, as a C expression and its value. */
const figures = {
  ...ABI,
  ...Object.fromEntries(
    Object.entries(STRUCTS).flatMap(([name, { size, ...members }]) => [
      [`sizeof(struct ${name})`, size],
      ...Object.entries(members).map(([member, at]) => [`offsetof(struct ${name}, ${member})`, at]),
    ]),
  ),
  '__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__': 1,
};

describe.each(Object.entries(TARGETS))("the kernel's headers for %s", (name, { toolPrefix }) => {
  it('give every constant, size and offset that the transports use', () => {
    const expected = { ...figures, 'sizeof(long)': name === 'arm' ? 4 : 8 };
    expect(evaluate(toolPrefix, HEADERS, Object.keys(expected))).toEqual(expected);
  });
});
