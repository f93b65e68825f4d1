import { createEmulator, defaultSetup } from '@oledkit/core';
import { encodePins, isParallel, isSpi, PIN, ratedClock } from '@oledkit/core/bus';
import { describe, expect, it } from 'vitest';
import { decodeChanges } from '#core/test/pins.js';
import { chips } from '#test/chips.js';

const forms = chips.flatMap((chip) =>
  Object.keys(chip.buses).flatMap((bus) => {
    const ways = isParallel(bus)
      ? [{ latch: 'strobe' }, { latch: 'cs' }]
      : isSpi(bus)
        ? [{ spiMode: 0 }, { spiMode: 3 }]
        : [{}];
    return ways.map((way) => [chip.name, bus, way, chip]);
  }),
);

function trafficFor(chip, bus) {
  const pixels = { type: 'data', words: Uint8Array.from({ length: 48 }, (_, at) => at * 37) };
  const reads = isSpi(bus) ? [] : [{ type: 'read', source: 'status', count: 3 }];
  const setup = defaultSetup(chip);
  return [{ type: 'reset' }, ...setup, { type: 'deselect' }, pixels, ...reads, setup.at(-1)];
}

const findingsOf = (changes, options) =>
  decodeChanges(changes, options).flatMap(({ finding }) => finding ?? []);

describe.each(forms)('%s on %s %o', (_, bus, way, chip) => {
  const timing = chip.buses[bus];
  const events = trafficFor(chip, bus);
  const draw = (clock) => encodePins(events, { bus, timing, clock, ...way });

  it('keeps its AC table at the rated clock, and gets what was sent', () => {
    const changes = draw(ratedClock(timing));
    expect(findingsOf(changes, { bus, timing })).toEqual([]);
    const [direct, throughPins] = [events, decodeChanges(changes, { bus })].map((traffic) => {
      const emulator = createEmulator(chip, { bus });
      emulator.feed(traffic);
      return { ram: Buffer.from(emulator.ram().data.buffer), registers: emulator.state.registers };
    });
    expect(throughPins.registers).toEqual(direct.registers);
    expect(throughPins.ram.equals(direct.ram)).toBe(true);
    expect(direct.ram.some(Boolean)).toBe(true);
  });

  it('has one thing to say of a clock that is twice too fast', () => {
    const findings = findingsOf(draw(2 * ratedClock(timing)), { bus, timing });
    expect(findings.map(({ code }) => code)).toEqual(['overspeed']);
  });
});

// Each waveform keeps every limit by far, but for the one that is named, which it sets to `ns`.
const SLACK_NS = 5000;

function sketch(limit, ns, resting, draw) {
  const changes = [{ timeNs: 0, levels: resting | PIN.res }];
  const pen = {
    /** Sets pins, some time after the last change: the time of a limit, or a number of ns. */
    after(wait, pins, isHigh) {
      const { timeNs, levels } = changes.at(-1);
      const next = timeNs + (typeof wait === 'number' ? wait : wait === limit ? ns : SLACK_NS);
      changes.push({ timeNs: next, levels: isHigh ? levels | pins : levels & ~pins });
    },
  };
  draw(pen);
  return changes;
}

function spiWave(bus, limit, ns) {
  const bits = bus === 'spi3' ? 9 : 8;
  return sketch(limit, ns, PIN.cs, ({ after }) => {
    const pulse = (high, low) => {
      after(high, PIN.sclk, false);
      after(low, PIN.sclk, true);
    };
    after('', PIN.cs, false);
    after('csSetup', PIN.sclk, true);
    pulse('clockHigh', '');
    pulse('', 'clockLow');
    after('dataHold', PIN.sdin, true);
    for (let bit = 5; bit < bits; bit++) pulse('', '');
    after('', PIN.sclk, false);
    after('', PIN.sdin, false);
    after('dataSetup', PIN.sclk, true);
    after('', PIN.sclk, false);
    after('', PIN.dc, true);
    after('dcSetup', PIN.sclk, true);
    if (limit === 'dcHold') after('dcHold', PIN.dc, false);
    after('csHold', PIN.cs, true);
  });
}

function i2cWave(limit, ns) {
  return sketch(limit, ns, PIN.scl | PIN.sda, ({ after }) => {
    const address = () => {
      after('startHold', PIN.scl, false);
      for (const bit of '011110000') {
        after('dataHold', PIN.sda, bit === '1');
        after('dataSetup', PIN.scl, true);
        after('', PIN.scl, false);
      }
    };
    const stop = () => {
      after('', PIN.scl, true);
      after('stopSetup', PIN.sda, true);
    };
    after('', PIN.sda, false);
    address();
    stop();
    after('idle', PIN.sda, false);
    address();
    after('', PIN.sda, true);
    after('', PIN.scl, true);
    after('startSetup', PIN.sda, false);
    address();
    stop();
  });
}

function parallelWave(bus, limit, ns) {
  const is6800 = bus.startsWith('6800');
  return sketch(limit, ns, PIN.cs | (is6800 ? 0 : PIN.wr | PIN.rd), ({ after }) => {
    const strobe = (wait, pin, isOn) => after(wait, is6800 ? PIN.e : pin, is6800 === isOn);
    after('', PIN.cs, false);
    strobe('csSetup', PIN.wr, true);
    strobe('writeActive', PIN.wr, false);
    strobe('writeIdle', PIN.wr, true);
    after('', 1, true);
    strobe('dataSetup', PIN.wr, false);
    after('dataHold', 1, false);
    strobe('', PIN.wr, true);
    strobe('', PIN.wr, false);
    after('dcHold', PIN.dc, true);
    after('', PIN.dc, false);
    strobe('dcSetup', PIN.wr, true);
    strobe('', PIN.wr, false);
    if (is6800) after('', PIN.rw, true);
    strobe('', PIN.rd, true);
    strobe('readActive', PIN.rd, false);
    strobe(limit === 'readCycle' ? ns / 2 : 'readIdle', PIN.rd, true);
    strobe(limit === 'readCycle' ? ns / 2 : '', PIN.rd, false);
    after('csHold', PIN.cs, true);
  });
}

function waveBreaking(bus, limit, ns) {
  if (bus === 'i2c') return i2cWave(limit, ns);
  return isSpi(bus) ? spiWave(bus, limit, ns) : parallelWave(bus, limit, ns);
}

/** A cycle that is too short is overspeed, and the access time is the chip's to keep. */
const limits = chips.flatMap(({ name, buses }) =>
  Object.entries(buses)
    .filter(([bus]) => !/-(9|16)$/.test(bus))
    .flatMap(([bus, timing]) =>
      Object.entries(timing)
        .filter(([limit, ns]) => ns > 0 && !/^(cycle|readAccess)$/.test(limit))
        .filter(([limit]) => bus !== 'spi3' || !limit.startsWith('dc'))
        .map(([limit, ns]) => [name, bus, limit, ns, timing]),
    ),
);

it.each(limits)('%s on %s needs a %s of %i ns', (_, bus, limit, ns, timing) => {
  const reported = (measuredNs, resolutionNs) =>
    findingsOf(waveBreaking(bus, limit, measuredNs), { bus, timing, resolutionNs }).filter(
      ({ subject }) => subject === limit,
    );
  expect(reported(ns, 0)).toEqual([]);
  expect(reported(ns - 1, 2)).toEqual([]);
  expect(reported(ns - 1, 0)[0]).toMatchObject({
    code: 'bus-timing',
    severity: 'warning',
    message: expect.stringContaining(timing.source),
  });
});
