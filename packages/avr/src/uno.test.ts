import { OledError } from '@oledkit/core';
import { ssd1331 } from '@oledkit/ssd1331';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as avr from '../test/assemble.js';
import { createUno } from './index.js';

const { assemble, cbi, HALT, IO, out, rjmp, sbi, spiProgram, store } = avr;
const WIRING = { chip: ssd1331, bus: 'spi4', pins: {} };
const TRAFFIC = [
  [0, 0xa0, 0x72],
  [1, 0xf8, 0x01],
];

function run(firmware, { ns = 1e6, slices = 1, pins = {}, ...options } = {}) {
  const events = [];
  const serial = [];
  const uno = createUno(firmware, {
    wiring: { ...WIRING, pins },
    onEvent: (event) => events.push(event),
    onSerial: (bytes) => serial.push(...bytes),
    ...options,
  });
  for (let slice = 0; slice < slices; slice++) uno.run(ns / slices);
  uno.end();
  const findings = events.filter(({ finding }) => finding).map(({ finding }) => finding);
  const words = events.flatMap(({ type, words = [] }) => [...words].map((word) => [type, word]));
  const messages = findings.map(({ message }) => message).join('\n');
  return { uno, events, serial, findings, messages, words };
}

describe('hardware SPI', () => {
  const SENT = [
    ['command', 0xa0],
    ['command', 0x72],
    ['data', 0xf8],
    ['data', 0x01],
  ];

  it.each([
    ['mode 0', 0x50],
    ['mode 3', 0x5c],
  ])('delivers a reset, commands and data in %s', (_, control) => {
    const { events, words, findings } = run(assemble(spiProgram(TRAFFIC, control), HALT));
    expect(events.find(({ type }) => type !== 'wait').type).toBe('reset');
    expect(words).toEqual(SENT);
    expect(findings).toEqual([]);
  });

  it('shows a wrong mode and a wrong bit order as the chip would see them', () => {
    const late = run(assemble(spiProgram([[0, 0xa0, 0x72, 0x00]], 0x54), HALT));
    expect(late.words[0]).toEqual(['command', 0x50]);
    expect(late.messages).toMatch(/use mode 0 or 3/);
    expect(run(assemble(spiProgram(TRAFFIC, 0x70), HALT)).words[0]).toEqual(['command', 0x05]);
  });

  it('loses a byte that is written while another is being sent', () => {
    const hasty = [cbi(IO.PORTB, 2), out(IO.SPDR, 0xaf), out(IO.SPDR, 0xae)];
    expect(run(assemble(spiProgram([]), hasty, HALT)).words).toEqual([['command', 0xaf]]);
  });

  it.each([
    [16e6, 2000],
    [8e6, 4000],
  ])('at a CPU clock of %i Hz, takes %i ns for a byte', (cpuClock, durationNs) => {
    const { events } = run(assemble(spiProgram([[0, 0xaf]]), HALT), { cpuClock });
    expect(events.find(({ words }) => words).durationNs).toBe(durationNs);
  });

  it('gives the same words and the same time, however the run is sliced', () => {
    const { events, words } = run(assemble(spiProgram(TRAFFIC), HALT), { ns: 1e5, slices: 800 });
    expect(words).toEqual(SENT);
    expect(events.reduce((sum, event) => sum + (event.ns ?? event.durationNs ?? 0), 0)).toBe(1e5);
  });
});

describe('the CPU', () => {
  it('takes two cycles for CBI, so the tightest bit-banged clock keeps its timing', () => {
    const clocks = Array(8).fill([sbi(IO.PORTB, 5), cbi(IO.PORTB, 5)]);
    const program = [out(IO.PORTB, 0x0a), out(IO.DDRB, 0x2f), clocks, HALT];
    const { events, findings } = run(assemble(program));
    expect(events.find(({ words }) => words)).toMatchObject({ durationNs: 8 * 4 * 62.5 });
    expect(findings).toEqual([]);
  });

  it('runs one more instruction after SEI before it takes an interrupt', () => {
    const [UCSRB, UDR, EMPTY_VECTOR] = [0xc1, 0xc6, 0x26];
    const main = [store(UCSRB, 0x28), avr.SEI, avr.CLI, store(UDR, 1), HALT].flat();
    const padding = Array(EMPTY_VECTOR - main.length).fill(0);
    expect(run(assemble(main, padding, store(UDR, 2), HALT)).serial).toEqual([1]);
  });

  it('waits for an input', () => {
    const firmware = assemble(avr.untilSet(IO.PIND, 2), spiProgram(TRAFFIC), HALT);
    const inputs = (level) => [{ atNs: 5e5, pin: 'D2', level }];
    expect(run(firmware, { inputs: inputs('high') }).words).toHaveLength(4);
    expect(run(firmware, { inputs: inputs(2.4) }).words).toHaveLength(0);
  });

  it.each([
    ['an endless loop', 'running', [0, rjmp(-2)], 1e6],
    ['an end', 'halted', [HALT], 3600e9],
    ['power-down', 'halted', [out(IO.SMCR, 0x05), avr.SEI, avr.SLEEP, rjmp(-2)], 3600e9],
    ['a wild jump', 'crashed', [rjmp(100)], 3600e9],
  ])('after %s is %s, and time still passes', (_, state, program, ns) => {
    expect(run(assemble(program), { ns }).uno).toMatchObject({ state, timeNs: ns });
  });

  it('refuses firmware for a chip with more RAM', () => {
    expect(() => run(assemble(out(IO.SPH, 0x21), HALT))).toThrow(/Mega or a Leonardo/);
  });

  it('survives any program', () => {
    const programs = fc.uint8Array({ minLength: 400, maxLength: 400 });
    const registers = fc.array(fc.tuple(fc.nat(0xff), fc.nat(0xff)), { size: 'large' });
    const pokes = registers.map((all) => assemble(all.map((each) => store(...each))).flash);
    const property = fc.property(fc.oneof(programs, pokes), (code) => {
      const flash = Buffer.alloc(0x8000, code);
      try {
        expect(run({ flash }, { ns: 3e6 }).uno.timeNs).toBe(3e6);
      } catch (error) {
        if (!(error instanceof OledError && /more RAM/.test(error.message))) throw error;
      }
    });
    fc.assert(property, { seed: 328, numRuns: 60 });
  });
});

describe('when nothing reaches the display', () => {
  const blink = [out(IO.DDRD, 0x10), sbi(IO.PORTD, 4), HALT];

  it.each([
    [[HALT], {}, /in 1 ms, over spi4 with clk=D13,mosi=D11,dc=D8,cs=D10,res=D9.*moved no pin/],
    [blink, {}, /moved only D4\./],
    [[spiProgram(TRAFFIC), HALT], { cs: 'D4' }, /CS# never went low/],
    [[out(IO.DDRD, 0x10), spiProgram(TRAFFIC), HALT], { res: 'D4' }, /RES# was left low/],
  ])('says why (%#)', (program, pins, message) => {
    expect(run(assemble(program), { pins }).findings.at(-1)).toMatchObject({
      code: 'no-traffic',
      message: expect.stringMatching(message),
    });
  });
});

describe('createUno', () => {
  it.each([
    [{ clock: 8e6 }, /a key of options must be .*cpuClock.*not "clock"/],
    [{ cpuClock: 16 }, /cpuClock must be a number from/],
    [{ wiring: undefined }, /wiring must be/],
    [{ wiring: { ...WIRING, bus: '8080-8' } }, /wired by spi4, spi3 or i2c/],
    [{ wiring: { ...WIRING, address: 0x78 } }, /address must be 0x3c or 0x3d/],
    [{ onEvent: undefined }, /onEvent must be a function/],
    [{ inputs: 'D2=low' }, /inputs must be an array/],
    [{ inputs: [{ pin: 'D22', level: 'low' }] }, /D0 to D13 or A0 to A5, not "D22"/],
    [{ inputs: [{ pin: 2, level: 12 }] }, /low, high, open or 0 to 5 volts/],
    [{ inputs: [{ serial: 5 }] }, /serial must be text or bytes/],
    [{ inputs: [{ serial: '', atNs: -1 }] }, /atNs must be/],
    [{ ns: NaN }, /ns must be/],
    [{ ns: 3601e9 }, /at most an hour/],
  ])('refuses bad options (%#)', (options, message) => {
    expect(() => run(assemble(HALT), options)).toThrow(message);
  });

  it('refuses what is not firmware', () => {
    expect(() => run(':00000001FF')).toThrow(/must be a result of parseFirmware/);
    expect(() => run({ flash: new Uint8Array(40_000) })).toThrow(/at most 32768 bytes/);
  });

  it('ends once, and then runs no more', () => {
    const { uno, events } = run(assemble(HALT));
    const count = events.length;
    uno.end();
    expect(events).toHaveLength(count);
    expect(() => uno.run(1)).toThrow(expect.objectContaining({ code: 'closed' }));
  });
});
