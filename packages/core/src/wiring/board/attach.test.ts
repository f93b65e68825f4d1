import { readFileSync } from 'node:fs';
import { defaultSetup, parseBusLog } from '@oledkit/core';
import { frameI2c, packSpi3, unframeI2c } from '@oledkit/core/bus';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { corpusCases, hasShared, sharedPath } from '#test/shared.js';
import { attachDisplay } from './attach.js';
import { drawSpi, I2cMaster } from './draw.js';

const board = {
  pins: Array.from({ length: 70 }, (_, pin) => ({ name: `GP${pin}`, aliases: [`P${pin}x`] })),
  hasExactTiming: false,
};
const [CLK, MOSI, DC, CS, RES, LED, OTHER_CS] = [62, 3, 40, 17, 69, 25, 5];
const PINS = { clk: 'GP62', mosi: 'GP3', dc: 'GP40', cs: 'GP17', res: 'GP69' };
const SPI = { clk: CLK, mosi: MOSI, clock: 4e6, mode: 0, bitOrder: 'msb-first' };
const I2C = { scl: 33, sda: 32, clock: 400e3 };

const command = (...words) => ({ type: 'command', words: Uint8Array.from(words) });
const noise = (length, state = 1) =>
  Uint8Array.from({ length }, () => (state = (state * 48271) % 2147483647) >> 7);
const data = (words) => ({ type: 'data', words });
const setUp = (chip) => defaultSetup(chip).filter(({ words }) => words);
const frames = (chip, bytes) =>
  [1, 2, 3].flatMap((n) => [data(noise(bytes, n)), ...setUp(chip).slice(-1)]);
const session = (chip, bytes = 200) => [...setUp(chip), ...frames(chip, bytes)];
const line = (x) => command(0x21, x, 1, x, 40, x >> 1, 0, 9);
const wordsOf = (events) =>
  events
    .flatMap((event) => (event.type === 'i2c' ? [...unframeI2c(event.bytes)] : event))
    .flatMap(({ type, words = [] }) => [...words].map((word) => type[0] + word.toString(16)))
    .join(' ');

/** A program on a board whose display is attached with some options. */
function start({ port = SPI, isBitBanged = false, ...options } = {}) {
  const [events, founds] = [[], []];
  const onFound = (found) => (
    founds.push(found),
    { onEvent: (event) => events.push(event), read: () => [0x43] }
  );
  const display = attachDisplay(board, { chips, onFound, ...options });
  let nowNs = 0;
  const set = (pin, isHigh) => display.pin((nowNs += 1000), pin, isHigh ? 'high' : 'low');
  const sleep = (ms) => {
    for (let left = ms; left > 0; left -= 50) display.advance((nowNs += 1e6 * Math.min(left, 50)));
  };
  const transfer = (bytes, cs = CS) => {
    if (cs !== null) set(cs, false);
    if (isBitBanged) drawSpi(nowNs, port, bytes, display);
    else display.spi(nowNs, port, bytes);
    nowNs += (8e9 * bytes.length) / port.clock;
    if (cs !== null) set(cs, true);
  };
  const send = (runs, cs) =>
    runs.forEach(({ type, words }) => (set(DC, type === 'data'), transfer(words, cs)));
  const reset = () => [set(CS, true), set(RES, true), set(RES, false), set(RES, true)];
  const end = () => {
    display.end(nowNs);
    expect(founds).toHaveLength(1);
    const findings = events.flatMap(({ finding }) => finding ?? []);
    return { ...display.found, words: wordsOf(events), findings, nowNs };
  };
  return { display, events, set, sleep, transfer, send, reset, end };
}

describe('SPI', () => {
  it.each(chips.flatMap((chip) => [0, 3].map((mode) => [chip.name, mode, chip])))(
    'finds an %s in mode %i, and loses nothing',
    (_, mode, chip) => {
      const run = start({ port: { ...SPI, mode }, chips: [chip] });
      run.reset();
      run.send(session(chip, 5000));
      const { nowNs, ...found } = run.end();
      const words = wordsOf(session(chip, 5000));
      expect(found).toMatchObject({ bus: 'spi4', pins: PINS, clock: 4e6, words, findings: [] });
      const passedNs = run.events.reduce(
        (sum, { ns, durationNs }) => sum + (ns ?? durationNs ?? 0),
        0,
      );
      expect(passedNs).toBeCloseTo(nowNs, -2);
    },
  );

  it.each([ssd1331, ssd1357])('finds a $name on bit-banged pins, and gives no clock', (chip) => {
    const run = start({ isBitBanged: true });
    run.reset();
    run.send(session(chip));
    expect(run.end()).toMatchObject({
      chip,
      pins: PINS,
      clock: undefined,
      words: wordsOf(session(chip)),
    });
  });

  it('finds 3-wire SPI in packed bytes', () => {
    const run = start();
    for (const each of session(ssd1357)) run.transfer(packSpi3([each]));
    expect(run.end()).toMatchObject({ bus: 'spi3', words: wordsOf(session(ssd1357)) });
  });

  it('takes neither a supply switch nor an LED for D/C#', () => {
    const run = start();
    const lines = Array.from({ length: 90 }, (_, x) => line(x));
    [LED, 7].forEach((pin) => run.set(pin, false));
    run.send(setUp(ssd1331));
    run.set(7, true);
    lines.forEach((each, x) => (run.set(LED, x & 8), run.send([each])));
    expect(run.end()).toMatchObject({
      pins: { dc: 'GP40', cs: 'GP17' },
      words: wordsOf([...setUp(ssd1331), ...lines]),
    });
  });

  it.each([
    ['black', new Uint8Array(900)],
    ['noisy', noise(900)],
  ])('takes a pin that rises once for D/C#, if %s pixels follow', (_, pixels) => {
    const run = start();
    run.set(7, false);
    run.send(setUp(ssd1303), null);
    run.set(7, true);
    run.sleep(100);
    run.send([data(pixels)], null);
    expect(run.end()).toMatchObject({
      pins: { dc: 'GP40', cs: null },
      words: wordsOf([...setUp(ssd1303), data(pixels)]),
    });
  });

  it('waits through a long read of another device, and says that it let go of it', () => {
    const run = start();
    run.set(CS, true);
    for (let block = 1; block <= 60; block++) run.transfer(noise(512, block), OTHER_CS);
    run.reset();
    run.send(session(ssd1331, 4000));
    const found = run.end();
    expect(found).toMatchObject({ pins: PINS, findings: [{ code: 'skipped-input' }] });
    expect(found.words).toBe(wordsOf(session(ssd1331, 4000)));
  });

  it('keeps CS# when later traffic is sent without it', () => {
    const run = start();
    run.reset();
    run.send(setUp(ssd1331));
    run.send(frames(ssd1331, 300), null);
    expect(run.end()).toMatchObject({ pins: PINS, words: wordsOf(setUp(ssd1331)) });
  });

  it.each([
    [{ bitOrder: 'lsb-first' }, 'c75'],
    [{ mode: 1 }, 'c57'],
  ])('finds the pins under %j, and gives the words that the chip gets', (wrong, first) => {
    const run = start({ port: { ...SPI, ...wrong } });
    run.reset();
    run.send([command(0xae), ...session(ssd1331)]);
    const { pins, words } = run.end();
    expect([pins, words.slice(0, 3)]).toEqual([PINS, first]);
  });

  it('judges a clock that is raised later', () => {
    const run = start();
    run.send(session(ssd1331, 5000));
    run.set(CS, false);
    run.display.spi(0, { ...SPI, clock: 20e6 }, Uint8Array.of(0xaf));
    expect(run.end().findings).toMatchObject([{ code: 'overspeed' }]);
  });
});

describe('given pins', () => {
  it.each([
    ['dc=40,cs=gp17', []],
    ['dc=P40x,res=none', []],
    ['dc=41', ['wrong-pins']],
    ['cs=4', ['wrong-pins', 'no-traffic']],
  ])('keeps %s', (pins, codes) => {
    const run = start({ pins });
    run.reset();
    run.send(session(ssd1331));
    expect(run.end().findings.map(({ code }) => code)).toEqual(expect.arrayContaining(codes));
    expect(run.end().findings.length > 0).toBe(codes.length > 0);
  });

  it.each([
    [{ pins: 'dc=70' }, 'there is no board pin "70"'],
    [{ pins: 'wr=1' }, 'has no wr line'],
    [{ pins: 'clk=none' }, "clk must be one of the board's pins"],
    [{ bus: '8080-8' }, 'wired by spi4, spi3 or i2c'],
    [{ address: 0x78 }, 'address must be 0x3c or 0x3d'],
    [{ chips: [] }, 'at least one chip'],
  ])('refuses %j', (options, message) => expect(() => start(options)).toThrow(message));
});

describe('I²C', () => {
  const scan = ({ display }) =>
    [...Array(120).keys()].filter((address) =>
      display.i2cWrite(0, I2C, address, new Uint8Array(0)),
    );
  const write = ({ display }, address, runs) =>
    runs.flatMap((run) => frameI2c(run)).every((bytes) => display.i2cWrite(0, I2C, address, bytes));

  it.each([0x3c, 0x3d])('answers a scan once, and then the address %i', (address) => {
    const run = start();
    expect(scan(run)).toEqual([0x3c]);
    expect(write(run, address, session(ssd1303, 3000))).toBe(true);
    expect(scan(run)).toEqual([address]);
    expect(run.display.i2cRead(0, I2C, address, 2)).toEqual(Uint8Array.of(0x43, 0x43));
    expect(run.display.i2cRead(0, I2C, 0x68, 2)).toBeUndefined();
    const pins = { scl: 'GP33', sda: 'GP32', res: null };
    expect(run.end()).toMatchObject({
      bus: 'i2c',
      pins,
      address,
      clock: 400e3,
      words: wordsOf(session(ssd1303, 3000)),
    });
  });

  it('gives the same events for a long write as its edges do', () => {
    const wiring = { chip: ssd1303, bus: 'i2c', pins: { scl: 'GP33', sda: 'GP32' }, address: 0x3c };
    const [whole, drawn] = [start({ wiring }), start({ wiring })];
    const bytes = Uint8Array.of(0x40, ...noise(500));
    for (const timeNs of [0, 20e6]) {
      whole.display.i2cWrite(timeNs, I2C, 0x3c, bytes);
      const master = new I2cMaster(timeNs, I2C, drawn.display);
      for (const byte of [0x78, ...bytes]) master.write(byte);
      master.stop();
    }
    for (const run of [whole, drawn]) run.end();
    expect(wordsOf(whole.events).split(' ')).toHaveLength(1000);
    expect(whole.events).toEqual(drawn.events);
  });

  it('does not answer for another address than the given one', () => {
    const run = start({ address: 0x3d });
    expect(write(run, 0x3c, setUp(ssd1303))).toBe(false);
    expect(run.end().findings.at(-1).message).toContain(
      'at I²C address 3Dh, but the program calls 3Ch',
    );
  });
});

describe('a live run', () => {
  it('shows a set-up while the program is quiet, and adds D/C# when it first rises', () => {
    const run = start({ isLive: true });
    run.set(LED, false);
    run.reset();
    run.send(setUp(ssd1331));
    run.sleep(600);
    expect(wordsOf(run.events)).toBe(wordsOf(setUp(ssd1331)));
    run.set(DC, true);
    run.sleep(50);
    run.send(frames(ssd1331, 20));
    run.sleep(50);
    expect(wordsOf(run.events)).toBe(wordsOf(session(ssd1331, 20)));
    expect(run.end()).toMatchObject({ pins: PINS, words: wordsOf(session(ssd1331, 20)) });
  });
});

it('says so if nothing moved, after what the host reported', () => {
  const run = start();
  run.display.report({ code: 'firmware-fault', severity: 'error', message: 'It crashed.' }, 0);
  expect(run.end().findings.map(({ code }) => code)).toEqual(['firmware-fault', 'no-traffic']);
});

describe.skipIf(!hasShared)("other drivers' traffic", () => {
  const drivers = new Map(corpusCases.map((each) => [`${each.driver} ${each.bus}`, each]));

  it.each([...drivers.values()].filter(({ bus }) => bus.startsWith('spi')))(
    '$name',
    ({ name, bus, chip }) => {
      const { events } = parseBusLog(readFileSync(sharedPath(`corpus/${name}.buslog`), 'utf8'));
      const runs = events
        .filter(({ words }) => words)
        .slice(0, 200)
        .map(({ type, words }) => ({ type, words: words.slice(0, 500) }));
      const run = start({ chips: chips.filter((each) => each.name === chip) });
      run.reset();
      if (bus === 'spi4') run.send(runs);
      else for (const each of runs) run.transfer(packSpi3([each]));
      const found = run.end();
      expect(found).toMatchObject({ bus, pins: { clk: 'GP62', mosi: 'GP3', cs: 'GP17' } });
      expect(found.words).toBe(wordsOf(runs));
    },
  );
});
