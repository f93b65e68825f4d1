// Just enough of an AVR assembler for tests that need no compiler. Each function gives words.
export const IO = {
  ...{ DDRB: 0x04, PORTB: 0x05, PIND: 0x09, DDRD: 0x0a, PORTD: 0x0b },
  ...{ SPCR: 0x2c, SPSR: 0x2d, SPDR: 0x2e, SMCR: 0x33, SPH: 0x3e },
};

const ldi = (value: number) => 0xe000 | ((value & 0xf0) << 4) | (value & 0x0f);
const ioBits = (io: number) => ((io & 0x30) << 5) | (io & 0x0f);
export const rjmp = (words: number) => 0xc000 | (words & 0xfff);
export const [SEI, CLI, SLEEP, HALT] = [0x9478, 0x94f8, 0x9588, rjmp(-1)];

/** Through r16, as are `store` and `untilSet`. */
export const out = (io: number, value: number) => [ldi(value), 0xb900 | ioBits(io)];
export const store = (address: number, value: number) => [ldi(value), 0x9300, address];
export const untilSet = (io: number, bit: number) => [0xb100 | ioBits(io), 0xff00 | bit, rjmp(-3)];
export const sbi = (io: number, bit: number) => 0x9a00 | (io << 3) | bit;
export const cbi = (io: number, bit: number) => 0x9800 | (io << 3) | bit;
/** Three cycles a turn. */
export const spin = (turns: number) => [ldi(turns), 0x950a, 0xf7f1];

export const spiByte = (byte: number) => [out(IO.SPDR, byte), untilSet(IO.SPSR, 7)];

/** Hardware SPI at a quarter of the CPU's clock, with D/C# on D8, RES# on D9 and CS# on D10. */
export function spiProgram(runs: number[][], control = 0x50) {
  const setUp = [out(IO.PORTB, 0x04), out(IO.DDRB, 0x2f), out(IO.SPCR, control)];
  const traffic = runs.map(([dc, ...bytes]) => [
    out(IO.PORTB, 0x02 | dc),
    bytes.map(spiByte),
    out(IO.PORTB, 0x06 | dc),
  ]);
  return [setUp, spin(100), sbi(IO.PORTB, 1), spin(100), traffic];
}

export const assemble = (...parts: unknown[]) => ({
  flash: new Uint8Array(Uint16Array.from(parts.flat(Infinity) as number[]).buffer),
});
