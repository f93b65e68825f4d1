/** The only I²C address that the recorder acknowledges. */
export const ADDRESS = 0x3c;

export const toHex = (bytes) => Buffer.from(bytes).toString('hex');

/** A listener that writes down each call as a line. An I²C read gets 0x40, 0x41 and so on. */
export function createRecorder() {
  const log = [];
  const listener = {
    pin: (_, pin, level) => void log.push(`${pin} ${level}`),
    spi: (_, { clock, mode }, bytes) =>
      void log.push(`spi ${toHex(bytes)} ${clock} Hz mode ${mode}`),
    i2cWrite(_, port, address, bytes) {
      log.push(`i2c ${toHex([address])} write ${toHex(bytes)}`.trim());
      return address === ADDRESS;
    },
    i2cRead(_, port, address, count) {
      log.push(`i2c ${toHex([address])} read ${count}`);
      return address === ADDRESS
        ? Uint8Array.from({ length: count }, (_, at) => 0x40 + at)
        : undefined;
    },
    sense: () => 'released',
    advance() {},
  };
  return { log, listener };
}
