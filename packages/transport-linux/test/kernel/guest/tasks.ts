// What the host may ask of the guest. Tasks act and observe, and the host judges.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, mkdirSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { openDisplay } from '@oledkit/core';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { chips } from '#test/chips.js';
import { contractOf } from '../../contract.js';
import { command, failureOf, pixels } from '../../traffic.js';
import { gpio, LINE } from '../../wires.js';
import { play } from '../scene.js';
import { kernelBench } from './bench.js';

export const processor = () => process.arch;

/** Runs one check of the transport contract. */
export const checkContract = (wiring, name) =>
  contractOf(wiring, kernelBench)
    .find((check) => check.name === name)
    .run();

/** Plays a scene. The chip's side gives `answers` to the reads. */
export async function draw(chipName, bus, scene, answers) {
  const bench = kernelBench(bus);
  if (answers.length > 0) bench.answer(answers);
  const chip = chips.find(({ name }) => name === chipName);
  return { ...(await play(chip, await bench.open(), scene)), log: bench.log() };
}

/** Plays a scene on an SSD1331 at /dev/spidev0.0 and one on an SSD1357 at 0.1, with one D/C#. */
export async function drawOnTwo(first, second) {
  const bench = kernelBench('spi4');
  const open = (device) => bench.openSpi({ device, dc: gpio(LINE.dc) });
  const transports = [await open('/dev/spidev0.0'), await open('/dev/spidev0.1')];
  await Promise.all([play(ssd1331, transports[0], first), play(ssd1357, transports[1], second)]);
  return bench.log();
}

/** The same from two processes. This one draws without a pause until the other has ended. */
export async function drawBesideNeighbour({ frames }, second) {
  const bench = kernelBench('spi4');
  const transport = await bench.openSpi({ device: '/dev/spidev0.0', dc: gpio(LINE.dc) });
  const display = await openDisplay(ssd1331, transport);
  const neighbour = fork('/neighbour.js', { serialization: 'advanced' });
  await once(neighbour, 'message');
  neighbour.send(second);
  do for (const frame of frames) await display.show(frame);
  while (neighbour.connected);
  await display.close();
  return bench.log();
}

/** Shows a frame in step with FR, and gives the log from before and after its edge. */
export async function drawInSync(frame) {
  const bench = kernelBench('spi4');
  const transport = await bench.open();
  let beforeEdge;
  const waitForFrame = async () => {
    const edge = transport.waitForFrame();
    await Promise.race([edge, setTimeout(100).then(() => (beforeEdge = bench.log()))]);
    bench.pulseFrame();
    await edge;
  };
  const display = await openDisplay(ssd1331, { ...transport, waitForFrame }, { sync: true });
  const opened = bench.log();
  await display.show(frame);
  await display.close();
  return { opened, beforeEdge, log: bench.log() };
}

/** Writes a long run, and counts the turns of the event loop meanwhile. */
export async function writeLong(bus, length) {
  const bench = kernelBench(bus);
  const transport = await bench.open();
  await transport.prepare(1e6);
  let turns = 0;
  let counter = setImmediate(function count() {
    turns++;
    counter = setImmediate(count);
  });
  await transport.write([pixels(length)]);
  clearImmediate(counter);
  await transport.close();
  return { turns, log: bench.log() };
}

/** What can be wrong with the machine. Each gives the way to put it right. */
const MISHAPS = {
  nothing: () => () => {},
  async 'a held line'(bench) {
    const other = await bench.openI2c({ device: '/dev/i2c-1', reset: gpio(LINE.vcc) });
    return () => other.close();
  },
  'an ordinary user'() {
    mkdirSync('/etc', { recursive: true });
    writeFileSync('/etc/group', 'root:x:0:\nspi:x:999:\n');
    chownSync('/dev/spidev0.0', 0, 999);
    chmodSync('/dev/spidev0.0', 0o660);
    process.seteuid(1000);
    return () => process.seteuid(0);
  },
  'a kernel driver'() {
    const tell = (file, text) => writeFileSync(`/sys/bus/i2c/devices/i2c-1/${file}`, text);
    tell('new_device', 'dummy 0x3c');
    return () => tell('delete_device', '0x3c');
  },
};

/** Opens a transport that should fail to, and gives the error and the files left open. */
export async function failToOpen(bus, changes, mishap) {
  const bench = kernelBench(bus);
  const putRight = await MISHAPS[mishap](bench);
  const failure = await failureOf(bench.open(changes)).finally(putRight);
  return { failure, openFiles: bench.openFiles() };
}

/** Makes a write that should fail, and gives the error and the files left open after closing. */
export async function failToWrite(bus, changes, mishap) {
  const bench = kernelBench(bus);
  const transport = await bench.open(changes);
  const tellSpidev = (file) => writeFileSync(`/sys/bus/spi/drivers/spidev/${file}`, 'spi0.0');
  if (mishap === 'no chip') bench.fail();
  if (mishap === 'unplugging') tellSpidev('unbind');
  const failure = await failureOf(transport.write([command(0xe3)]));
  await transport.close();
  if (mishap === 'unplugging') tellSpidev('bind');
  return { failure, openFiles: bench.openFiles() };
}
