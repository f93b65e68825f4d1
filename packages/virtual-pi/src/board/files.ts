// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- the type of a Python file
/// <reference path="../python/text.d.ts" />
// The files by which a program finds a Raspberry Pi 4 and its devices.
import { readFileSync } from 'node:fs';
import { printable } from '@oledkit/core/text';
import { AttributeFile, type Attribute } from '../devices/attribute.js';
import { CHIP_LABEL, GpioChip } from '../devices/gpio-chip.js';
import { LINE_COUNT, type GpioLines } from '../devices/gpio-lines.js';
import { gpioClass } from '../devices/gpio-sysfs.js';
import { I2cDev } from '../devices/i2c-dev.js';
import { BUFSIZ, SpiController, Spidev } from '../devices/spidev.js';
import { CallError } from '../errno.js';
import rpiGpio from '../python/GPIO.py?raw';
import { FileTree, type VirtualFile } from '../supervisor/file-tree.js';
import type { BoardFiles } from '../supervisor/path-calls.js';
import { I2C_PORT, type Header } from './header.js';
import { PIN } from './pins.js';

/** The folder of our RPi.GPIO, for PYTHONPATH. */
export const PYTHON_FOLDER = '/run/virtual-pi/python';

const MODEL = 'Raspberry Pi 4 Model B Rev 1.1';
const REVISION = 0xc03111;
/** The major numbers of the devices. That of GPIO is dynamic, and usually this. */
const MAJOR = { i2c: 89, spi: 153, gpio: 254 };

const GPIO_CLASS = '/sys/class/gpio';

const REGISTERS = /^\/dev\/(mem|gpiomem\d*|vcio)$/;
const UNEXPORTED = /^\/sys\/class\/gpio\/gpio\d+\//;
const OTHER_BUS = /^\/dev\/(spidev\d+\.\d+|i2c-\d+)$/;
const OTHER_CHIP = /^\/dev\/gpiochip\d+$/;

/** Makes the board's devices, and the files that describe them. */
export function createBoardFiles(header: Header, lines: GpioLines): BoardFiles {
  const tree = new FileTree();
  tree.add({
    ...spiFiles(header),
    ...i2cFiles(header),
    ...gpioFiles(lines),
    ...gpioClassFiles(lines, tree),
    ...deviceTree('/proc/device-tree'),
    ...deviceTree('/sys/firmware/devicetree/base'),
    '/proc/cpuinfo': text(cpuInfo()),
    [`${PYTHON_FOLDER}/RPi/__init__.py`]: text(''),
    [`${PYTHON_FOLDER}/RPi/GPIO.py`]: text(rpiGpio),
  });
  return { tree, checkOpen };
}

function spiFiles(header: Header): Record<string, VirtualFile> {
  const controller = new SpiController(header);
  const files = { '/sys/module/spidev/parameters/bufsiz': text(`${BUFSIZ}\n`) };
  return [PIN.CE0, PIN.CE1].reduce((others, cs, minor) => {
    const spidev = new Spidev(`/dev/spidev0.${minor}`, controller, cs);
    header.drive(cs, 'high');
    return {
      ...others,
      [spidev.name]: { kind: 'device', major: MAJOR.spi, minor, open: () => spidev.open() },
      [`/sys/class/spidev/spidev0.${minor}/dev`]: text(`${MAJOR.spi}:${minor}\n`),
    };
  }, files);
}

function i2cFiles(header: Header): Record<string, VirtualFile> {
  const path = '/dev/i2c-1';
  return {
    [path]: { kind: 'device', major: MAJOR.i2c, minor: 1, open: () => new I2cDev(path, header) },
    '/sys/class/i2c-dev/i2c-1/name': text('bcm2835 (i2c@7e804000)\n'),
    '/sys/bus/i2c/devices/i2c-1/of_node/clock-frequency': cell(I2C_PORT.clock),
  };
}

/** libgpiod 1 knows a GPIO chip by its `dev`, libgpiod 2 by `subsystem`, and Blinka by `compatible`. */
function gpioFiles(lines: GpioLines): Record<string, VirtualFile> {
  const path = '/dev/gpiochip0';
  return {
    [path]: { kind: 'device', major: MAJOR.gpio, minor: 0, open: () => new GpioChip(path, lines) },
    '/sys/bus/gpio/devices/gpiochip0/dev': text(`${MAJOR.gpio}:0\n`),
    '/sys/bus/gpio/devices/gpiochip0/of_node/compatible': text('brcm,bcm2711-gpio\0'),
    [`/sys/dev/char/${MAJOR.gpio}:0/subsystem`]: { kind: 'link', target: '/sys/bus/gpio' },
  };
}

function gpioClassFiles(lines: GpioLines, tree: FileTree): Record<string, VirtualFile> {
  const controls = gpioClass(lines, {
    add: (name, attributes) => tree.add(attributeFiles(`${GPIO_CLASS}/${name}`, attributes)),
    remove: (name) => tree.remove(`${GPIO_CLASS}/${name}`),
  });
  return {
    ...attributeFiles(GPIO_CLASS, controls),
    [`${GPIO_CLASS}/gpiochip0/base`]: text('0\n'),
    [`${GPIO_CLASS}/gpiochip0/label`]: text(`${CHIP_LABEL}\n`),
    [`${GPIO_CLASS}/gpiochip0/ngpio`]: text(`${LINE_COUNT}\n`),
  };
}

function attributeFiles(
  folder: string,
  attributes: Readonly<Record<string, Attribute>>,
): Record<string, VirtualFile> {
  const files = Object.entries(attributes).map(([name, attribute]): [string, VirtualFile] => {
    const path = `${folder}/${name}`;
    return [path, { kind: 'attribute', open: () => new AttributeFile(path, attribute) }];
  });
  return Object.fromEntries(files);
}

function deviceTree(root: string): Record<string, VirtualFile> {
  return {
    [`${root}/model`]: text(`${MODEL}\0`),
    [`${root}/compatible`]: text('raspberrypi,4-model-b\0brcm,bcm2711\0'),
    [`${root}/system/linux,revision`]: cell(REVISION),
  };
}

/** The machine's own processors, and then the lines that a Pi adds. */
function cpuInfo(): string {
  const own = readFileSync('/proc/cpuinfo', 'utf8');
  const board = [
    'Hardware\t: BCM2835',
    `Revision\t: ${REVISION.toString(16)}`,
    'Serial\t\t: 1000000000000000',
    `Model\t\t: ${MODEL}`,
  ];
  return `${own.replace(/^(Hardware|Revision|Serial|Model)\t.*\n/gm, '')}${board.join('\n')}\n`;
}

/** These are refused even where the machine has them, so that no real hardware gets the traffic. */
function checkOpen(path: string): void {
  if (REGISTERS.test(path)) {
    throw new CallError(
      'EACCES',
      `${path} is for mapping the Pi's registers, as bcm2835, pigpio, wiringPi and rppal do. ` +
        'A write to mapped memory is no system call, so the virtual Pi cannot see it. ' +
        'Use /dev/gpiochip0 (libgpiod), /dev/spidev0.0 or /dev/i2c-1',
    );
  }
  if (UNEXPORTED.test(path)) {
    throw new CallError('ENOENT', `there is no ${printable(path)}: export its line first`);
  }
  if (OTHER_BUS.test(path)) {
    const present = '/dev/spidev0.0, /dev/spidev0.1 and /dev/i2c-1';
    throw new CallError('ENOENT', `the virtual Pi has no ${path}, only ${present}`);
  }
  if (OTHER_CHIP.test(path)) {
    throw new CallError('ENOENT', `the virtual Pi has no ${path}, only /dev/gpiochip0`);
  }
}

function text(content: string): VirtualFile {
  return { kind: 'file', content: Buffer.from(content) };
}

/** A number in a device tree. */
function cell(value: number): VirtualFile {
  const content = Buffer.alloc(4);
  content.writeUInt32BE(value);
  return { kind: 'file', content };
}
