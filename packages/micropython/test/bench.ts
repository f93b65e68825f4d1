import { runMicroPython } from '../src/index.js';

/**
 * Runs a script against a listener that writes down its calls. A device at 3Ch answers on I²C, and
 * reads as 41h, 42h and so on.
 */
export async function run(source, { files = {}, folder, main, ...options } = {}) {
  const calls = [];
  const times = [];
  const findings = [];
  const printed = [];
  const note = (timeNs, ...call) => (times.push(timeNs), calls.push(call));
  const listener = {
    pin: note,
    spi: (timeNs, port, bytes) => note(timeNs, port, [...bytes]),
    i2cWrite: (timeNs, port, address, bytes) => (
      note(timeNs, port, address, [...bytes]),
      address === 0x3c
    ),
    i2cRead: (_timeNs, _port, address, count) =>
      address === 0x3c ? Uint8Array.from({ length: count }, (_, at) => 0x41 + at) : undefined,
    sense: () => 'released',
    advance: () => {},
  };
  const end = await runMicroPython(
    { files: { 'main.py': dedent(source), ...files }, folder, main },
    {
      listener,
      untilNs: 5e9,
      onSerial: (bytes) => printed.push(bytes),
      onFinding: (finding) => findings.push(finding),
      ...options,
    },
  );
  const lines = Buffer.concat(printed).toString().trimEnd().split('\n');
  return { ...end, calls, times, findings, lines };
}

/** Runs a script that must raise nothing, and returns the lines that it prints. */
export async function linesOf(source, options) {
  const { findings, lines } = await run(source, options);
  if (findings.length > 0) throw new Error(findings[0].message);
  return lines;
}

/** Drops a leading empty line, and the first line's indent from every line. */
export function dedent(source) {
  const text = source.replace(/^\n/, '');
  return text.replaceAll(new RegExp(`^${/^ */.exec(text)[0]}`, 'gm'), '');
}
