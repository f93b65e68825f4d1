// Waveforms and bytes, written as other people's programs write them.
import { zipSync } from 'fflate';
import { bytesOf } from './traffic.js';

const levelsOf = (levels, wires) => Object.values(wires).map((mask) => (levels & mask ? 1 : 0));

export function toVcd(wave, wires, { version = 'an analyser' } = {}) {
  const id = (at) => String.fromCharCode(33 + at);
  const lines = [`$version ${version} $end`, '$timescale 1ns $end', '$scope module logic $end'];
  Object.keys(wires).forEach((name, at) => lines.push(`$var wire 1 ${id(at)} ${name} $end`));
  lines.push('$upscope $end', '$enddefinitions $end');
  let before = [];
  for (const { timeNs, levels } of wave) {
    const now = levelsOf(levels, wires);
    lines.push(`#${timeNs}`, ...now.flatMap((bit, at) => (bit === before[at] ? [] : bit + id(at))));
    before = now;
  }
  return `${lines.join('\n')}\n`;
}

/** Saleae's raw digital export. */
export function toCsv(wave, wires, timeOf = (ns) => (ns / 1e9).toFixed(9)) {
  const rows = wave.map(({ timeNs, levels }) => [timeOf(timeNs), ...levelsOf(levels, wires)]);
  return `${[['Time [s]', ...Object.keys(wires)], ...rows].join('\n')}\n`;
}

/** The levels at each tick of an analyser's clock. */
export function sample(wave, rate) {
  const samples = [];
  for (
    let at = 0, timeNs = 0;
    timeNs < wave.at(-1).timeNs;
    timeNs = (samples.length * 1e9) / rate
  ) {
    while (wave[at + 1].timeNs <= timeNs) at++;
    samples.push({ timeNs, levels: wave[at].levels });
  }
  return samples;
}

/** The files of a sigrok session. The wires are on the channels from `firstBit` on. */
export function sessionFiles(wave, wires, options = {}) {
  const { rate = 4e6, unitSize = 1, firstBit = 0, partBytes = 1001 } = options;
  const samples = sample(wave, rate);
  const bytes = new Uint8Array(samples.length * unitSize);
  samples.forEach(({ levels }, index) =>
    levelsOf(levels, wires).forEach((level, at) => {
      bytes[index * unitSize + ((firstBit + at) >> 3)] |= level << ((firstBit + at) & 7);
    }),
  );
  const probes = Object.keys(wires).map((name, at) => `probe${firstBit + at + 1}=${name}\n`);
  const metadata = `[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\nsamplerate=${rate / 1e6} MHz\n${probes.join('')}unitsize=${unitSize}\n`;
  const files = { version: bytesOf('2'), metadata: bytesOf(metadata) };
  for (let at = 0; at < bytes.length; at += partBytes)
    files[`logic-1-${at / partBytes + 1}`] = bytes.subarray(at, at + partBytes);
  return files;
}

export const toSession = (...settings) => zipSync(sessionFiles(...settings));

export const RADIXES = {
  hex: (byte) => `0x${byte.toString(16).toUpperCase().padStart(2, '0')}`,
  decimal: String,
  binary: (byte) => `0b${byte.toString(2).padStart(8, '0')}`,
  ascii: (byte) =>
    ({ 9: '\\t', 10: '\\n', 13: '\\r', 32: "' '", 44: 'COMMA' })[byte] ??
    (byte > 32 && byte < 127 ? String.fromCharCode(byte) : `'${byte}'`),
  both: (byte) => `${RADIXES.ascii(byte)} (${RADIXES.hex(byte)})`,
};

/** A Saleae SPI analyser's export, with D/C# on MISO unless `miso` says otherwise. */
export function toSpiExport(events, options = {}) {
  const { logic = 2, radix = RADIXES.hex, miso = (isData) => (isData ? 0xff : 0) } = options;
  const rows = [
    logic === 1 ? 'Time [s],Packet ID,MOSI,MISO' : 'name,type,start_time,duration,"mosi","miso"',
  ];
  let time = -1e-4;
  events.forEach(({ type, words = [] }, packet) => {
    if (type === 'deselect' && logic === 2) rows.push(`"SPI","disable",${time},2e-09,,`);
    for (const word of words) {
      const values = `${radix(word)},${radix(miso(type === 'data'))}`;
      rows.push(
        logic === 1 ? `${time},${packet},${values}` : `"SPI","result",${time},7.5e-06,${values}`,
      );
      time += 9e-6;
    }
  });
  return `${rows.join('\n')}\n`;
}

/** A Saleae I²C analyser's export of writes at 400 kHz. */
export function toI2cExport(writes, options = {}) {
  const { logic = 2, radix = RADIXES.hex, shift = 0, packetOf = (index) => index } = options;
  const rows = [
    logic === 1
      ? 'Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK'
      : 'name,type,start_time,duration,"ack","address","read","data"',
  ];
  let time = 0.5;
  const next = (seconds) => ((time += seconds) - seconds).toFixed(9);
  writes.forEach(({ address, bytes, isAnswered = true }, index) => {
    const to = radix(address << shift);
    const [started, addressed] = [next(2e-6), next(23e-6)];
    if (logic === 2) {
      rows.push(`"I2C","start",${started},4e-08,,,,`);
      rows.push(`"I2C","address",${addressed},2.2e-05,${isAnswered},${to},false,`);
    } else if (!isAnswered) rows.push(`${addressed},,${to},,Write,NAK`);
    for (const byte of bytes) {
      rows.push(
        logic === 1
          ? `${next(23e-6)},${packetOf(index)},${to},${radix(byte)},Write,ACK`
          : `"I2C","data",${next(23e-6)},2.2e-05,true,,,${radix(byte)}`,
      );
    }
    if (logic === 2) rows.push(`"I2C","stop",${next(5e-6)},4e-08,,,,`);
  });
  return `${rows.join('\n')}\n`;
}

/** I²C writes as KingstVIS exports them: a transfer a row, with 8-bit addresses. */
export function toKingstExport(events) {
  const hex = (byte) => `0x${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  const rows = events.map(
    ({ address, bytes }, id) =>
      `${(id / 1000).toFixed(8)},${id},${hex(address << 1)},Write,${[...bytes].map(hex).join(' ')}\n`,
  );
  return `Time[s],Packet ID,Address,Read/Write,Data\n${rows.join('')}`;
}
