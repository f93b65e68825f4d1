import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { hexDigits } from '../common/format.js';
import { OledError, parsePanelFile } from '../index.js';

const FILE = {
  name: 'mine',
  description: 'The top 80 lines',
  segments: [0, 127],
  lines: [0, 79],
  splitCom: true,
  glass: { type: 'rgb', red: 'C' },
  setup: ['CA 4F'],
};
const parse = (change) => parsePanelFile(JSON.stringify({ ...FILE, ...change }));

describe('a panel file', () => {
  it('gives the panel that definePanel would', () => {
    const panel = parse({}).panelFor(ssd1357);
    expect(panel).toMatchObject({ name: 'mine', width: 128, height: 80 });
    expect(panel.setup).toEqual([ssd1357.commands.multiplex({ rows: 80 })]);
  });

  it('may name its chip, and leave out its description', () => {
    expect(parse({}).chip).toBeUndefined();
    expect(parse({ chip: 'ssd1357', description: undefined }).chip).toBe('ssd1357');
  });

  it.each(['ca 4f', '0xCA, 0x4F,', ' CAh  4Fh '])('reads the bytes %j', (line) => {
    expect([...parse({ setup: [line] }).panelFor(ssd1357).setup[0].bytes]).toEqual([0xca, 0x4f]);
  });

  it('is read behind a byte order mark', () => {
    expect(parsePanelFile(`\ufeff${JSON.stringify(FILE)}\r\n`).name).toBe('mine');
  });

  it.each(
    chips.flatMap((chip) => chip.panels.map((panel) => [chip.name, panel.name, chip, panel])),
  )('can hold the %s panel %s', (_chip, _panel, chip, panel) => {
    const setup = panel.setup.map(({ bytes }) => [...bytes].map(hexDigits).join(' '));
    const json = JSON.stringify({ ...panel, width: undefined, height: undefined, setup });
    expect(parsePanelFile(json).panelFor(chip)).toEqual(panel);
  });
});

describe('a faulty panel file', () => {
  it.each([
    ['', 'it is empty'],
    ['{"name": "a",}', 'it is not JSON'],
    ['[]', 'it must be an object, not a list of 0'],
    ['null', 'it must be an object, not null'],
    ['{"__proto__": 1}', 'it has the unknown key "__proto__"'],
  ])('%j is refused', (json, cause) => {
    expect(() => parsePanelFile(json)).toThrow(cause);
  });

  it.each([
    [{ name: undefined }, 'name is missing: it must be one word'],
    [{ name: 'my panel' }, 'name must be one word, with no space or #, not "my panel"'],
    [{ name: 'a\x1b[2J' }, 'not "a\\u001b[2J"'],
    [{ splitcom: true }, 'it has the unknown key "splitcom"; the keys are name,'],
    [{ splitCom: 1 }, 'splitCom must be true or false, not 1'],
    [{ segments: [0] }, 'segments must be a list of 2, not a list of 1'],
    [{ lines: [0, '79'] }, 'lines[1] must be a whole number from 0 to 1023, not "79"'],
    [{ glass: 'rgb' }, 'glass must be an object, not "rgb"'],
    [{ glass: { type: 'bgr' } }, 'glass.type must be "rgb" or "grey" or "mono", not "bgr"'],
    [{ glass: { type: 'rgb' } }, 'glass.red is missing: it must be "A" or "C"'],
    [{ glass: { type: 'grey', red: 'A' } }, 'glass has the unknown key "red"'],
    [{ setup: 'CA 4F' }, 'setup must be a list'],
    [{ setup: [[0xca, 0x4f]] }, 'setup[0] must be one command as hex bytes'],
    [{ setup: ['CA 4F', 'CA4F'] }, 'setup[1] must be one command as hex bytes'],
    [{ setup: ['202 79'] }, 'setup[0] must be one command as hex bytes'],
  ])('with %j names the key', (change, cause) => {
    expect(() => parse(change)).toThrow(cause);
  });

  it.each([
    [ssd1331, {}, 'segments must be from 0 to 95 on the SSD1331'],
    [ssd1303, {}, 'lines must be from 0 to 63 on the SSD1303'],
    [ssd1357, { glass: { type: 'mono' } }, 'glass.type must be rgb or grey on the SSD1357'],
    [ssd1357, { setup: ['A8 3F'] }, 'setup[0], "A8 3F", is no command of the SSD1357'],
    [ssd1357, { setup: ['CA'] }, 'which takes 1 parameter, not 0'],
    [ssd1357, { setup: ['CA 4F A1 00'] }, 'which takes 1 parameter, not 3'],
    [ssd1357, { setup: ['CA 80'] }, /does not define those bits \(rows: .* to 128\)/],
    [ssd1357, { setup: ['CA 4F', 'AF'] }, /^setup\[1\], "AF", .* leave it out$/],
    [ssd1357, { setup: ['FD 16'] }, 'leave it out'],
    [ssd1357, { setup: ['5C'] }, 'leave it out'],
  ])('%# names the key that does not suit the chip', (chip, change, cause) => {
    expect(() => parse(change).panelFor(chip)).toThrow(cause);
  });

  it('fails in no other way, whatever a key holds', () => {
    const line = fc.uint8Array({ maxLength: 4 }).map((all) => [...all].map(hexDigits).join(' '));
    const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.array(line));
    const key = fc.constantFrom(...Object.keys(FILE), 'setup', 'chip');
    fc.assert(
      fc.property(key, value, (name, held) => {
        try {
          expect(parse({ [name]: held }).panelFor(ssd1357).width).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toBeInstanceOf(OledError);
          expect(error.message).toContain(name);
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
