import { describe, expect, it } from 'vitest';
import { frameI2c } from '../bus/i2c.js';
import { OledError } from '../common/errors.js';
import { transportContract } from './transport-contract.js';

/** The least transport that keeps the contract, with at most one flaw. */
function harnessFor(bus, flaw = '') {
  const open = () => {
    const rig = { events: [], now: 0, answers: [], failing: false, released: false, waiters: [] };
    let queue = Promise.resolve();
    let closing;
    const inTurn = (job) => {
      if (closing && flaw !== 'writes when closed') {
        return Promise.reject(new OledError('closed', 'closed'));
      }
      const result = flaw === 'interleaves' ? job() : queue.then(job);
      queue = result.catch(() => {});
      return result;
    };
    const sendWords = ({ type, words }) => {
      let sent = words.slice();
      if (flaw === 'keeps the words') sent = words;
      if (flaw === 'truncates') sent = sent.slice(0, 4096);
      if (flaw === 'ignores views') sent = new words.constructor(words.buffer).slice();
      if (flaw === 'drops high bits') sent = Uint8Array.from(words);
      if (flaw === 'scribbles') words.fill(0);
      if (bus !== 'i2c') {
        rig.events.push({ type: flaw === 'has D/C# stuck' ? 'data' : type, words: sent });
        if (flaw === 'deselects early') rig.events.push({ type: 'deselect' });
        return;
      }
      let payloads = frameI2c({ type, words: sent }, 8192);
      if (flaw === 'omits a control byte') payloads = payloads.map((p, i) => p.subarray(i && 1));
      const address = flaw === 'misaddresses' ? 0x3d : 0x3c;
      for (const bytes of payloads) rig.events.push({ type: 'i2c', address, bytes });
    };
    const write = async (steps) => {
      if (rig.failing && flaw === 'leaks raw errors') throw new Error('EIO');
      if (rig.failing && flaw !== 'hides failures') throw new OledError('no-ack', 'no ACK');
      for (const step of steps) {
        if (rig.released) return;
        if (step.words) sendWords(step);
        else if (step.type === 'wait') {
          const ns = flaw === 'rounds waits down' ? Math.floor(step.ns / 1e6) * 1e6 : step.ns;
          rig.events.push({ type: 'wait', ns });
          rig.now += ns;
          await new Promise((resolve) => setTimeout(resolve));
        } else if (flaw !== `skips ${step.type}`) rig.events.push(step);
      }
      if (flaw !== 'never deselects') rig.events.push({ type: 'deselect' });
    };
    const read = async () => Uint16Array.from(rig.answers);
    const release = () => {
      if (flaw === 'resets on close') rig.events.push({ type: 'reset' });
      rig.released = flaw !== 'holds the device';
    };
    rig.transport = {
      bus,
      address: bus === 'i2c' ? 0x3c : undefined,
      hasReset: true,
      hasVcc: true,
      prepare: async (rated) => ({
        clock: flaw === 'overclocks' ? 7_500_000 : rated,
        transferNs: 0,
        waitNs: 0,
      }),
      write: (steps) => inTurn(() => write(steps)),
      read: () => (flaw === 'reads out of turn' ? read() : inTurn(read)),
      waitForFrame: async () => {
        if (flaw !== 'takes an old frame') await new Promise((wake) => rig.waiters.push(wake));
      },
      close() {
        if (closing && flaw === 'closes only once') return Promise.reject(new Error('EBADF'));
        return (closing ??= (flaw === 'closes early' ? Promise.resolve() : queue).then(release));
      },
    };
    return rig;
  };
  return {
    bus,
    sees: bus === 'i2c' ? ['wait'] : ['wait', 'deselect'],
    open,
    received: (rig) => rig.events,
    timeNs: (rig) => rig.now,
    answerReads: (rig, words) => void (rig.answers = words),
    pulseFrame: (rig) => rig.waiters.splice(0).forEach((wake) => wake()),
    fail: (rig) => void (rig.failing = true),
    isReleased: (rig) => rig.released,
  };
}

describe.each(['spi4', 'i2c', '8080-16'])('a sound transport on %s', (bus) => {
  for (const check of transportContract(harnessFor(bus))) it(check.name, check.run);
});

describe('the contract', () => {
  it.each([
    ['overclocks', 'spi4', 'within the rating', /7500000 Hz/],
    ['has D/C# stuck', 'spi4', 'in order', /expected command 15h, got data 15h/],
    ['truncates', 'spi4', 'size limit', /item 4097/],
    ['drops high bits', '8080-16', 'size limit', /item 1:/],
    ['omits a control byte', 'i2c', 'size limit', /no control byte/],
    ['misaddresses', 'i2c', 'in order', /address/],
    ['ignores views', 'spi4', 'a view', /item 0/],
    ['scribbles', 'spi4', 'in order', /caller's words/],
    ['keeps the words', 'spi4', 'done with the words', /got data 00h/],
    ['skips reset', 'spi4', 'pulses RES#', /expected reset/],
    ['skips vcc', 'spi4', 'switches VCC', /expected vcc on/],
    ['interleaves', 'spi4', 'overlapping', /expected command 01h/],
    ['deselects early', 'spi4', 'holds CS#', /rose between/],
    ['never deselects', 'spi4', 'holds CS#', /still low/],
    ['rounds waits down', 'spi4', 'leaves the bus idle', /idle for 0 ns/],
    ['rounds waits down', 'spi4', 'a last wait', /over in 0 ns/],
    ['takes an old frame', 'spi4', 'rise of FR', /before FR rose/],
    ['reads out of turn', '8080-16', 'reads RAM', /got nothing/],
    ['closes early', 'spi4', 'finishes pending writes', /got nothing/],
    ['resets on close', 'spi4', 'leaves RES#', /got reset/],
    ['writes when closed', 'spi4', 'rejects with', /but it succeeded/],
    ['closes only once', 'spi4', 'closed again', /EBADF/],
    ['holds the device', 'spi4', 'releases the device', /once closed/],
    ['hides failures', 'spi4', 'failed transfer', /but it succeeded/],
    ['leaks raw errors', 'spi4', 'failed transfer', /got Error: EIO/],
  ])('fails a transport that %s (%s, "%s")', async (flaw, bus, name, message) => {
    const check = transportContract(harnessFor(bus, flaw)).find((c) => c.name.includes(name));
    await expect(check.run()).rejects.toThrow(message);
  });

  it('leaves out the checks that a harness cannot make', () => {
    const { bus, open, received } = harnessFor('spi4');
    const names = transportContract({ bus, open, received }).map((check) => check.name);
    expect(names.join()).toContain('in order');
    expect(names.join()).not.toMatch(/CS#|wait|FR|reads|failed|releases/);
  });
});
