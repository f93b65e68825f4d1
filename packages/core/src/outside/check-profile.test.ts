import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 as chip } from '@oledkit/ssd1357';
import { expect, it } from 'vitest';
import { action, defineCommands, numberField, setting } from '../entry-points/profile.js';
import { checkProfile } from './check-profile.js';

const within = (key, change) => ({ [key]: { ...chip[key], ...change } });
const entry = { opcode: 0x01, title: 'Extra', source: 'a test', fields: {} };
const withEntry = (extra) => within('commands', defineCommands({ extra }));
const broken = () => undefined.value;

it.each([
  [{ name: undefined }, 'name is missing'],
  [{ parameters: 'high' }, 'parameters must be "command" or "data", not "high"'],
  [within('ram', { rows: '128' }), 'ram.rows must be a whole number from 1 to 1024, not "128"'],
  [{ pixelFormats: [] }, 'pixelFormats must be a list of 1 or more'],
  [{ pixelFormats: [{ depth: '65k', width: 8 }] }, 'pixelFormats[0].codec is missing'],
  [within('scan', { oscillator: 2e6 }), 'scan.oscillator must be an object, not 2000000'],
  [{ buses: {} }, 'buses must have at least one bus'],
  [{ buses: { spi: chip.buses.spi4 } }, 'buses has the unknown key "spi"'],
  [within('power', { vccOff: undefined }), 'power.vccOff is missing'],
  [within('commands', { extra: entry }), 'commands.extra must be made by defineCommands'],
  [withEntry(action({ ...entry, opcode: 0x100 })), 'commands.extra.opcode must be a whole number'],
  [withEntry(action({ ...entry, opcode: 0xaf })), /^commands: .* both use opcode AFh/],
  [
    withEntry(setting({ ...entry, fields: { a: numberField(1, { max: 3 }) }, reset: { a: 4 } })),
    /^commands.extra.reset: .*a must be a whole number from 0 to 3/,
  ],
  [withEntry(setting({ ...entry, reset: {}, effect: broken })), /^commands.extra.effect: /],
  [within('driver', { nop: chip.commands.nop }), "driver.nop must be a call of one of this chip's"],
  [within('driver', { setup: ssd1331.driver.setup }), 'driver.setup[0] must be a call of one'],
  [within('driver', { address: broken }), 'with panels[0]: driver.address: '],
  [within('scan', { rows: broken }), 'scan.rows: '],
  [{ panels: [{ ...chip.panels[0], width: undefined }] }, 'panels[0].width is missing'],
  [{ panels: [{ ...chip.panels[0], lines: [0, 128] }] }, 'panels[0].lines must be from 0 to 127'],
])('names the key at fault, %#', (change, cause) => {
  expect(() => checkProfile({ ...chip, ...change })).toThrow(cause);
});
