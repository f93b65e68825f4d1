import type { Emulator, RamImage, WordsEvent } from '@oledkit/core';
import { wordWidth } from '@oledkit/core/bus';
import type { Area } from '@oledkit/core/profile';
import { runsOfCommand } from './wire.js';

const PAGE_ROWS = 8;

/** The traffic that writes all of RAM as it now stands, as a program's next frame would. */
export function rewriteRam(emulator: Emulator): WordsEvent[] {
  const { chip } = emulator;
  const ram = emulator.ram();
  const columns = { columnStart: 0, columnEnd: ram.width - 1 };
  const write = (area: Area, words: WordsEvent['words']): WordsEvent[] => [
    ...chip.driver.address(area, 'write').flatMap(({ bytes }) => runsOfCommand(chip, bytes)),
    { type: 'data', words },
    ...(chip.needsNopAfterData ? runsOfCommand(chip, chip.driver.nop.bytes) : []),
  ];
  if (chip.ram.layout === 'pixels')
    return write({ ...columns, rowStart: 0, rowEnd: ram.height - 1 }, pack(emulator, ram));
  return Array.from({ length: ram.height / PAGE_ROWS }, (_, page) =>
    write({ ...columns, rowStart: page, rowEnd: page }, pageBytes(ram, page)),
  ).flat();
}

function pack({ chip, bus, state }: Emulator, ram: RamImage): WordsEvent['words'] {
  const data = ram.deepData ?? ram.data;
  const formats = chip.pixelFormats.filter(({ width }) => width === wordWidth(bus));
  const { codec, width } =
    formats.find(({ depth }) => depth === state.registers.colorDepth) ??
    formats[0] ??
    chip.pixelFormats[0];
  const groups = data.length / codec.pixels;
  const words = new (width === 8 ? Uint8Array : Uint16Array)(groups * codec.words);
  codec.pack(data, groups, words);
  return words;
}

function pageBytes({ width, data }: RamImage, page: number): Uint8Array {
  return Uint8Array.from({ length: width }, (_, column) => {
    let byte = 0;
    for (let bit = 0; bit < PAGE_ROWS; bit++)
      byte |= data[(page * PAGE_ROWS + bit) * width + column] << bit;
    return byte;
  });
}
