import { createEmulator, formatBusLog } from '@oledkit/core';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { takenFor } from '#test/chips.js';
import { bytesOf, chips, overI2c, session, wordsOf } from '#capture/test/traffic.js';
import { followLog } from './follow.js';

const textOf = (events, header = {}) => formatBusLog({ header, events });

function follow(options) {
  const displays = [];
  const log = followLog({
    chips,
    createDisplay(wiring) {
      const { chip, panel, bus, clock } = wiring;
      const emulator = createEmulator(chip, { panel, bus, clock });
      const events = [];
      displays.push({ ...wiring, emulator, events });
      return { emulator, feed: (event) => (events.push(event), emulator.feed(event)) };
    },
    ...options,
  });
  return { log, displays, write: (text) => log.write(bytesOf(text)) };
}

it.each([
  ['UTF-8', (text) => Buffer.from(text), 1],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), 7],
])('reads %s in small pieces', (_, encode, size) => {
  const heard = [];
  const { log, displays } = follow({ onOtherOutput: (line) => heard.push(line) });
  const bytes = encode(`21 °C\n${textOf(session())}`.replaceAll('\n', '\r\n'));
  for (let at = 0; at < bytes.length; at += size) log.write(bytes.subarray(at, at + size));
  log.end();
  expect(heard).toEqual(['21 °C']);
  expect(displays.at(-1).events[0]).toEqual({ type: 'reset', line: 2 });
  expect(wordsOf(displays.at(-1).events)).toBe(wordsOf(session()));
});

describe('the display', () => {
  it.each(chips)('of an $name is shown before it is settled, which it is once', (chip) => {
    const { displays, write } = follow();
    write(textOf(session(chip)));
    expect(displays.at(-1)).toMatchObject({
      chip: takenFor(chip),
      chipBy: 'traffic',
      isSettled: false,
    });
    write('D 00*5000\nD 01\n');
    const settled = displays.filter(({ isSettled }) => isSettled);
    expect(settled.map(({ events }) => wordsOf(events))).toEqual([
      `${wordsOf(session(chip))} ${'d0 '.repeat(5000)}d1`,
    ]);
  });

  it('is there from the start if the chip is given, and finds its bus', () => {
    const { displays, write } = follow({ chip: ssd1303 });
    expect(displays).toHaveLength(1);
    write(textOf(overI2c(session(ssd1303))));
    expect(displays.at(-1).bus).toBe('i2c');
  });

  it.each([
    ['its header', (chip) => ({ chip: chip.name })],
    ['its traffic', () => ({})],
  ])('stays through a reset, and changes with new firmware by %s', (_, headerOf) => {
    const { displays, write } = follow();
    for (const chip of [ssd1331, ssd1331, ssd1357])
      write(textOf(session(chip, 5000), headerOf(chip)));
    expect(displays.filter(({ isSettled }) => isSettled).map(({ chip }) => chip)).toEqual([
      ssd1331,
      ssd1357,
    ]);
  });

  it('waits for a set-up, and hands back the traffic before it', () => {
    const unclaimed = [];
    const { displays, write } = follow({ onUnclaimed: (events) => unclaimed.push(...events) });
    write('D 00*5000\n');
    expect([displays.length, unclaimed.length]).toEqual([0, 1]);
    write(textOf(session()));
    expect(displays.at(-1).chip).toBe(ssd1331);
  });

  it('is found in spite of an unknown name, with a warning', () => {
    const { displays, write } = follow();
    write(textOf(session(), { chip: 'ssd1313' }));
    expect(displays.at(-1).events[0].finding.message).toContain('"ssd1313"');
  });
});

describe('quiet time', () => {
  function elapsedMs(options, ...steps) {
    const { log, displays, write } = follow({ chip: ssd1331, ...options });
    log.tick(0);
    for (const step of steps) {
      if (typeof step === 'number') log.tick(step);
      else write(step);
    }
    return Math.round(displays.at(-1).emulator.timeNs / 1e6);
  }

  it('passes only for a scrolling chip or a film', () => {
    expect(elapsedMs({}, 'C AF\n', 500)).toBe(0);
    expect(elapsedMs({}, 'C 27 01 00 40 00 00 2F\n', 500)).toBe(500);
    expect(elapsedMs({ keepsRealTime: true }, 'C AF\n', 500)).toBe(500);
  });

  it('counts once, whether the wait is printed before or after it', () => {
    expect(elapsedMs({ keepsRealTime: true }, 'wait 500ms\n', 0, 250, 500, 'C AF\n', 600)).toBe(
      600,
    );
    expect(elapsedMs({ keepsRealTime: true }, 250, 500, 'wait 500ms\nC AF\n', 500, 600)).toBe(600);
  });
});

it('drops a line that the source broke off', () => {
  const { log, displays, write } = follow({ chip: ssd1331 });
  write('C AE\nD F8 0');
  log.interrupt();
  write('C AF\n');
  expect(wordsOf(displays.at(-1).events)).toBe('cae caf');
});

it('takes any bytes without throwing', () => {
  const lines = [
    ...textOf(session()).split('\n'),
    'chip ssd1357',
    'bus i2c',
    'panel x',
    'clock 1',
    'wait 1e99s',
  ];
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 8 }),
    fc.constantFrom(...lines).map((line) => bytesOf(`${line}\n`)),
  );
  const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
    const { log, displays } = follow();
    pieces.forEach((bytes, at) => (log.write(bytes), log.tick(at * 30)));
    log.end();
    const messages = displays.at(-1)?.emulator.diagnostics.map(({ message }) => message) ?? [];
    expect(messages.join('')).not.toMatch(/\p{Cc}/u);
  });
  fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 40),
  });
});
