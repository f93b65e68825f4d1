import { chipNames } from '../../../scripts/new-chip.js';

/** The name of each chip, which is also that of its package and of its export. */
export const CHIPS = chipNames();

/** A program for one chip that prints `WHITE` if a white frame reaches the glass. */
export function whiteFrameProgram(chip, format = 'esm') {
  const names = `{ createEmulator, openDisplay, ${chip} }`;
  const load =
    format === 'esm'
      ? `import ${names} from '@oledkit/${chip}';`
      : `const ${names} = require('@oledkit/${chip}');`;
  return `${load}
    const emulator = createEmulator(${chip});
    openDisplay(${chip}, emulator.transport).then(async (display) => {
      const { width, height } = display;
      await display.show({ width, height, data: new Uint16Array(width * height).fill(0xffff) });
      console.log([...new Set(emulator.picture({ view: 'levels' }).data)].join());
    });`;
}

/** The only byte in a white picture. */
export const WHITE = '255\n';
