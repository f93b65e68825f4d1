import { describe, expect, it } from 'vitest';
import { assemble, HALT, IO, out, SEI, spiByte, spiProgram, store } from '../../test/assemble.js';
import { startUno } from '../index.js';

const [DC, CS, MOSI, SCK] = [8, 10, 11, 13];
const BYTES = Array.from({ length: 200 }, (_, at) => (37 * at) & 0xff);
const [TCCR0B, OCR0A, TCCR0A, RETI] = [0x25, 0x27, 0x24, 0x9518];
const [TIMSK0, COMPARE_VECTOR] = [0x6e, 0x1c];

/** The time and the level of MOSI at each rising edge of SCK, and how many bytes went whole. */
function listen(firmware, sliceNs) {
  const heard = { bits: [], controls: [], wholeBytes: 0 };
  let mosi = 0;
  const listener = {
    pin(timeNs, pin, level) {
      if (pin === MOSI) mosi = Number(level === 'high');
      else if (pin === SCK && level === 'high') heard.bits.push([timeNs, mosi]);
      else if (pin === DC || pin === CS) heard.controls.push([timeNs, pin, level]);
    },
    spi(timeNs, { clock }, [byte]) {
      heard.wholeBytes++;
      for (let bit = 0; bit < 8; bit++)
        heard.bits.push([timeNs + ((bit + 0.5) * 1e9) / clock, (mosi = (byte >> (7 - bit)) & 1)]);
    },
    sense: () => 'released',
    advance() {},
  };
  const uno = startUno(firmware, { listener });
  while (uno.timeNs < 2e6) uno.run(sliceNs);
  return heard;
}

/** A run that stops within each byte has to show all of its edges, and to turn every loop. */
function expectSameAsEdges(firmware) {
  const [whole, edges] = [listen(firmware, 2e6), listen(firmware, 250)];
  expect(edges.wholeBytes).toBe(0);
  expect([whole.bits, whole.controls]).toEqual([edges.bits, edges.controls]);
  return whole.wholeBytes;
}

describe('whole bytes', () => {
  it.each([0x50, 0x5c])('come when their edges would, with SPCR at %i', (control) => {
    expect(expectSameAsEdges(assemble(spiProgram([[1, ...BYTES]], control), HALT))).toBe(200);
  });

  it('keep their times among the interrupts of a timer', () => {
    const vectors = Array(COMPARE_VECTOR)
      .fill(0)
      .with(0, 0xc000 | COMPARE_VECTOR);
    const timer = [out(TCCR0A, 2), out(OCR0A, 20), out(TCCR0B, 2), store(TIMSK0, 2), SEI];
    const firmware = assemble(vectors, RETI, timer, spiProgram([[1, ...BYTES]]), HALT);
    expect(expectSameAsEdges(firmware)).toBe(200);
  });

  it.each([
    ['in mode 1', spiProgram([[1, 0xa5]], 0x54)],
    ['with the lowest bit first', spiProgram([[1, 0xa5]], 0x70)],
    ['where D/C# moves within one', [spiProgram([]), out(IO.SPDR, 0xa5), out(IO.PORTB, 3)]],
    ['where SPCR changes within one', [spiProgram([]), out(IO.SPDR, 0xa5), out(IO.SPCR, 0)]],
    ['where MOSI is an input', [spiProgram([]), out(IO.DDRB, 0x27), spiByte(0xa5)]],
  ])('give way to edges %s', (_, program) => {
    expect(expectSameAsEdges(assemble(program, HALT))).toBe(0);
  });
});
