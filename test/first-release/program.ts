import { convertCapture, openCapture, replayCapture } from '@oledkit/capture';
import { createUno, findWiring, parseHex } from '@oledkit/avr';
import {
  defaultSetup,
  definePanel,
  formatBusLog,
  OledError,
  parseBusLog,
  rankChips,
  recordTransport,
  type BusEvent,
  type Chip,
  type DiagnosticCode,
  type Transport,
} from '@oledkit/core';
import { createSurface, testCard } from '@oledkit/gfx';
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { createEmulator, openDisplay, ssd1331 } from '@oledkit/ssd1331';
import { ssd1333 } from '@oledkit/ssd1333';
import { ssd1357 } from '@oledkit/ssd1357';

const chips: readonly Chip[] = [ssd1331, ssd0332, ssd1303, ssd1357, ssd1333];
const sum = ({ data }: { data: ArrayLike<number> }): number =>
  Array.from(data).reduce((hash, byte) => (hash * 31 + byte) % 1_000_003, 0);

for (const chip of chips) {
  const emulator = createEmulator(chip);
  const display = await openDisplay(chip, emulator.transport, { rotation: 180 });
  const { words } = await display.show(testCard(display));
  await display.set({ brightness: 0.5 });
  await display.show(createSurface(display).text('Hi', { x: 3, y: 5, color: 'orange' }));
  console.log(chip.name, words > 0, sum(emulator.picture({ view: 'levels' })));
  console.log(JSON.stringify(emulator.diagnostics));
  await display.close();
}

// A transport of the user's own, a recording of it, and that recording as pin levels.
const inner = createEmulator(ssd1331).transport;
const own: Transport = {
  bus: inner.bus,
  address: inner.address,
  hasReset: inner.hasReset,
  hasVcc: inner.hasVcc,
  prepare: (clock) => inner.prepare(clock),
  write: (steps) => inner.write(steps),
  close: () => inner.close(),
};
let log = '';
const display = await openDisplay(
  ssd1331,
  recordTransport(own, { chip: 'ssd1331' }, (text) => (log += text)),
);
await display.show(testCard(display));
await display.send(ssd1331.commands.masterCurrent({ level: 7 }));
let vcd = '';
const capture = await openCapture(new TextEncoder().encode(log), { chips });
await convertCapture(capture, { format: 'vcd', write: (text) => (vcd += text) });
const pins = await openCapture(new TextEncoder().encode(vcd), { chips, chip: 'ssd1331' });
const { picture, diagnostics } = await replayCapture(pins, { view: 'levels' });
console.log(pins.format, pins.bus, sum(picture), JSON.stringify(diagnostics));
console.log(rankChips(chips, defaultSetup(ssd1303))[0].chip.name);

// A panel of the user's own, and a mistake.
const panel = definePanel({ ...ssd1331.panels[0], name: 'mine' });
const emulator = createEmulator(ssd1331, { panel });
emulator.feed(parseBusLog('C A8 07').events);
const codes: DiagnosticCode[] = emulator.diagnostics.map(({ code }) => code);
console.log(emulator.panel.name, codes.includes('out-of-range'));
console.log(formatBusLog(parseBusLog('c 0xAE, 0xA0, 0x72')).trim());

const firmware = parseHex(':02000000FFCF30\n:00000001FF');
const wiring = await findWiring(firmware, { chips: [ssd1331], pins: 'dc=8,cs=10' });
const events: BusEvent[] = [];
const uno = createUno(firmware, { wiring, onEvent: (event) => events.push(event) });
uno.run(20e6);
uno.end();
const found = events.flatMap((event) => (event.type === 'finding' ? event.finding.code : []));
console.log(wiring.bus, wiring.pins.dc, uno.state, found.join());

try {
  parseBusLog('C AE\nC XY');
} catch (error) {
  console.log(error instanceof OledError && error.code);
}
