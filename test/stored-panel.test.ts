// Users keep panel files, so these must always open as they do now. Never edit them to make a test pass.
import { readFileSync } from 'node:fs';
import { parsePanelFile } from '@oledkit/core';
import { ssd1306 } from '@oledkit/ssd1306';
import { ssd1357 } from '@oledkit/ssd1357';
import { expect, it } from 'vitest';

const PLAIN = `{
  "name": "128x80",
  "description": "Glass on the first 80 lines of an SSD1357",
  "chip": "ssd1357",
  "segments": [0, 127],
  "lines": [0, 79],
  "splitCom": true,
  "glass": { "type": "rgb", "red": "C" },
  "setup": ["CA 4F"]
}
`;

const EVERY_OPTION = `{
  "name": "strip", "segments": [127, 32], "lines": [15, 0], "splitCom": false, "swapComHalves": true,
  "glass": { "type": "mono" }, "tints": [{ "rows": 8, "color": [255, 214, 0] }], "supply": "internal",
  "externalClock": 400000, "irefUa": 10, "setup": ["A1", "0xA8, 0x0F", "DAh 22h"]
}`;

it('the example is the file that users have copied', () => {
  const path = new URL('../examples/panel-file/128x80.json', import.meta.url);
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(JSON.parse(PLAIN));
});

it('a plain file gives the same panel', () => {
  const file = parsePanelFile(PLAIN);
  expect(file).toMatchObject({ name: '128x80', chip: 'ssd1357' });
  expect(file.panelFor(ssd1357)).toMatchObject({
    width: 128,
    height: 80,
    segments: [0, 127],
    lines: [0, 79],
    splitCom: true,
    glass: { type: 'rgb', red: 'C' },
    setup: [{ bytes: Uint8Array.of(0xca, 0x4f) }],
  });
});

it('a file with every optional key keeps them all', () => {
  const panel = parsePanelFile(EVERY_OPTION).panelFor(ssd1306);
  expect({ ...panel, setup: panel.setup.map(({ bytes }) => [...bytes]) }).toMatchObject({
    ...JSON.parse(EVERY_OPTION),
    width: 96,
    height: 16,
    setup: [[0xa1], [0xa8, 0x0f], [0xda, 0x22]],
  });
});
