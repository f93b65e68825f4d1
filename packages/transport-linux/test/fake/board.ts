import { Board } from '../../src/board.js';
import { i2cPlan } from '../../src/buses/i2c.js';
import { parallelPlan } from '../../src/buses/parallel.js';
import { spiPlan } from '../../src/buses/spi.js';
import { openTransport } from '../../src/transport.js';
import { CE, eventsOf, gpio, LINE, openBus } from '../wires.js';
import { FakeI2c, FakeSpidev, refuse } from './buses.js';
import { FakeClock } from './clock.js';
import { FakeGpioChip } from './gpio.js';
import { FakeProcess } from './process.js';
import { FakeWires } from './wires.js';

const FIRST_OF_SECOND_CHIP = 26;
const namesFrom = (first, end) => Array.from({ length: end - first }, (_, n) => gpio(first + n));

/** A Linux board in simulated time: two SPI nodes, an I²C bus, and GPIO0 to GPIO29 on two chips. */
export function fakeBoard(bus = 'spi4') {
  const clock = new FakeClock();
  const wires = new FakeWires(clock, bus.startsWith('6800'));
  const spidevs = CE.map((line) => new FakeSpidev(wires, line));
  const i2c = new FakeI2c(wires);
  const chips = [
    new FakeGpioChip(wires, 'gpiochip0', namesFrom(0, FIRST_OF_SECOND_CHIP)),
    new FakeGpioChip(wires, 'gpiochip1', namesFrom(FIRST_OF_SECOND_CHIP, 30), FIRST_OF_SECOND_CHIP),
  ];
  const nodes = new Map(
    Object.entries({
      '/dev/null': {},
      '/dev/spidev0.0': spidevs[0],
      '/dev/spidev0.1': spidevs[1],
      '/dev/i2c-1': i2c,
      '/dev/gpiochip0': chips[0],
      '/dev/gpiochip1': chips[1],
      '/sys/class/spi_master/spi0': {},
      '/sys/class/spi_master/spi0/uevent': {},
      '/sys/module/spidev/parameters/bufsiz': { contents: Buffer.from('4096\n') },
    }),
  );
  const machine = { clock, wires, spidevs, i2c, chips, nodes, links: new Map(), locks: new Map() };
  const process = startProcess(machine);
  return {
    ...machine,
    ...process,
    /** Another process on the same board. */
    fork: () => startProcess(machine),
    records: () => wires.records,
    events: (options) => eventsOf(wires.records, bus, options),
    open: (changes) => openBus(process, bus, changes),
    timeNs: () => clock.ns,
    answer: (words) => void wires.answers.push(...words),
    pulseFrame: () => chips[0].pulse(LINE.fr),
    /** Makes the chosen calls fail from now on. By default, all that move a wire. */
    fail(code = 'EIO', isChosen = ({ name }) => name === 'ioctl' || name === 'write') {
      process.system.onCall = (call) => isChosen(call) && refuse(code);
    },
  };
}

function startProcess(machine) {
  const system = new FakeProcess(machine);
  const board = new Board(system);
  const opener = (wiring) => async (options) =>
    openTransport(wiring(options), options, async () => board);
  return {
    system,
    openSpi: opener(spiPlan),
    openI2c: opener(i2cPlan),
    openParallel: opener(parallelPlan),
    openFiles: () => [...system.files.values()].map(({ path }) => path),
  };
}
