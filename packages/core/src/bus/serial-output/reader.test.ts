import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OledError } from '../../common/errors.js';
import { createBusLogReader, parseBusLog } from '../log-reader.js';
import { createSerialReader } from './reader.js';

const LINES = [
  'chip ssd1331',
  'reset',
  'wait 10us',
  'C AE',
  'C 81 91',
  'C A0 72',
  'D 12 34',
  'D F8 00 07 E0',
  'I 3C 00 AF',
  'reset',
  'C AF',
];
const withoutLine = (event) => ({ ...event, line: undefined });
const EVENTS = parseBusLog(LINES.join('\n')).events.map(withoutLine);

function read(text, options) {
  const reader = createSerialReader(options);
  const lines = text.split('\n');
  const rest = lines.pop();
  const all = [...reader.read(lines), ...reader.end(rest)];
  const findings = all.flatMap(({ finding, line }) => (finding ? { ...finding, line } : []));
  const events = all.filter(({ finding }) => !finding).map(withoutLine);
  return { reader, all, events, findings };
}

const readLines = (lines, options) => read(`${lines.join('\n')}\n`, options);

const PRINTERS = {
  'Arduino IDE': '12:01:02.345 -> %',
  PlatformIO: '12:01:02.345 > %',
  'minicom and Tera Term': '[2024-05-03 12:01:02.345] %',
  "Tera Term's older stamps": '[Fri May 03 12:01:02.345 2024] %',
  'ts from moreutils': 'May 03 12:01:02 %',
  'ISO time': '2024-05-03T12:01:02.345+02:00 %',
  millis: '1234 %',
  'millis with a unit': '1234ms: %',
  dmesg: '[   12.345678] ssd1331 spi0.0: %',
  syslog: 'May  3 12:01:02 pi kernel: [   12.345678] fb_ssd1331: %',
  'ESP-IDF': 'I (312) oled: %',
  "ESP-IDF's debug level, in colour": '\x1b[0;32mD (312) oled: %\x1b[0m',
  'ESP-IDF in PlatformIO': '␛[0;32mI (312) oled: %␛[0m',
  'ESP-IDF in the Arduino IDE': '12:01:02.345 -> [0;32mI (312) oled: %[0m',
  'Arduino on an ESP32': '[  1234][D][oled.cpp:12] send(): %',
  Zephyr: '[00:00:01.234,567] \x1b[0m<dbg> oled: oled_write: %\x1b[0m',
  "Zephyr's shell": '\x1b[1;32muart:~$ \x1b[m\x1b[8D\x1b[J[00:00:01.234,567] <inf> oled: %',
  "Zephyr's minimal log": 'D: %',
  'SEGGER RTT': '00> <info> app: %',
  defmt: '0.000123 INFO  %',
  "Python's default logging": 'DEBUG:oled:%',
  "Python's cookbook logging": '2024-05-03 12:01:02,345 - oled - DEBUG - %',
  'Python, with spaces only': '2024-05-03 12:01:02,345 DEBUG oled %',
  logcat: '05-03 12:01:02.345  1234  1240 D oled    : %',
  ESPHome: '\x1b[0;35m[19:41:03][C][display.ssd1306:281]: %\x1b[0m',
  "RIOT's pyterm": '2024-05-03 12:01:02,345 # %',
  CuteCom: '[12:01:02:345] %␍␊',
  Docklight: '5/3/2024 12:01:02.345 [RX] - %<CR><LF>',
  SSCOM: '[12:01:02.345]收←◆%',
  RealTerm: '"5/3/2024 12:01:02 PM","%"',
  simavr: '\x1b[32m%..\x1b[0m',
  JSON: '{"level":30,"time":1714,"msg":"%"}',
  logfmt: 'time=2024-05-03T12:01:02Z level=INFO msg="%"',
  'millis and a comma': '1234,%',
  'a named time': 't=1234 %',
  'a tag in brackets': '[oled] %',
  'a level in brackets': '[D] %',
};
const printed = (form, lines = LINES) => lines.map((line) => form.replace('%', () => line));

describe.each(Object.entries(PRINTERS))('behind %s', (_, form) => {
  it('reads the log', () => {
    const { reader, events, findings } = readLines(printed(form));
    expect({ events, findings }).toEqual({ events: EVENTS, findings: [] });
    expect(reader.header).toEqual({ chip: 'ssd1331' });
  });

  it('reports a damaged line, and reads on', () => {
    const lines = printed(form, [...LINES.slice(0, 7), 'D F8 0? 07', ...LINES.slice(7)]);
    const { events, findings } = readLines(lines);
    expect(events).toEqual(EVENTS);
    expect(findings).toMatchObject([{ severity: 'error', line: 8 }]);
  });
});

it.each([
  ['CMD: 0xAE', 'DATA: 0xF8, 0x00'],
  ['cmd AE', 'data f8 00'],
  ['C: AE', 'D: F8 0'],
  ['Command = 0xae', 'Data=0xf8 0x00'],
  ['[CMD] AE (display off)', '[DAT] F8 00 // red'],
  ['CMD[1]: AE', 'DATA (2 bytes): F8 00'],
  ['I (5) CMD: ae', 'I (6) DATA: f8 00'],
  ['12:00:00 -> oled: CMD: 0xAE', '12:00:00 -> oled: DATA: 0xF8 0x00'],
  ['<CMD> AE', '<DATA> F8 00'],
  ['Command byte: 0xAE', 'Data len=2: F8 00'],
  ['ssd1331_command 0xAE', 'ssd1331_data 0xF8 0x00'],
  ['writeCommand(0xAE)', 'writeData(0xF8, 0x00)'],
  ['DC=0 AE', 'dc=1 data=F8 00'],
  ['cmd: [AE]', 'data: [f8, 0]'],
  ["C ['0xae']", 'D {0xF8, 0x00}'],
  ["C b'\\xae'", "D bytearray(b'\\xf8\\x00')"],
  ['CMD: AE', 'DATA: f8:00'],
  ['CMD: AE', 'DATA: F8.00 (2)'],
  ['C $AE', 'D $F8 $00'],
  ['@5ms C AE', '@19ms D F8 00'],
  ['\xff\x00rl\x9c|lC AE', 'Drawing...D F8 00'],
])('reads %j and %j', (...lines) => {
  const { events, findings } = readLines(lines);
  expect(events).toEqual(parseBusLog('C AE\nD F8 00').events.map(withoutLine));
  expect(findings).toEqual([]);
});

it("reads every byte as Python prints it, and a whole frame's worth", () => {
  const literal = String.raw`r#\t\n\r\\\'"[1m D 12\x7f`;
  const bytes = Buffer.from('r#\t\n\r\\\'"[1m D 12\x7f');
  const { events } = readLines(['C AE', `D b'${literal}'`, `D b'${'\\xf8'.repeat(61_952)}'`]);
  expect([...events[1].words]).toEqual([...bytes]);
  expect(events[2].words).toHaveLength(61_952);
});

it.each([
  ["DATA: b'\\xf8\\x0", 'not a hex word'],
  ['DATA: [0xF8, 0x0', 'not a hex word'],
  ['DATA: 81.91', 'not a hex word'],
  ['DATA: [248, 0]', 'if it is decimal'],
])('reports the list %j, which it cannot be sure of', (line, cause) => {
  const { events, findings } = readLines(['boot', 'ready', 'CMD: AE', line]);
  expect(events).toHaveLength(1);
  expect(findings[0]).toMatchObject({ severity: 'error', message: expect.stringContaining(cause) });
});

const OTHER_OUTPUT = [
  'ets Jun  8 2016 00:22:57',
  'rst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)',
  'mode:DIO, clock div:1',
  'entry 0x400805f0',
  'I (29) boot: chip revision: v3.0',
  'I (57) boot:  0 nvs              WiFi data        01 02 00009000 00006000',
  'I (81) esp_image: segment 0: paddr=00010020 vaddr=3f400020 size=0b1a4h ( 45476) map',
  'I (200) cpu_start: App version:      1',
  'D (312) wifi: 00 11 2A 3B',
  '=~=~=~=~=~=~=~=~=~=~=~= PuTTY log 2024.05.03 12:01:02 =~=~=~=~=~=~=~=~=~=~=~=',
  'picocom v3.1',
  'baudrate is    : 115200',
  '--- Quit: Ctrl+C | Menu: Ctrl+T | Help: Ctrl+T followed by Ctrl+H',
  'Press CTRL-A Z for help on special keys',
  '*** Booting Zephyr OS build v3.5.0 ***',
  '\x00\xff\x8c\xe3rl\x00l\x9c\x9e|',
  'Chip is ESP32-D0WD (revision 1)',
  'Version 1.2.3',
  'Clock 240 MHz',
  'Reset reason: power on',
  'after a soft reset',
  'wait for wifi',
  'Read 23 bytes',
  'Mark has logged in',
  'I am ready',
  'I2C: 0x3C',
  'VCC: 3.3V',
  'Temp: 23 C',
  'Temp 23 C 45',
  'C: 23.5',
  'Data: 25',
  'Data: [0x12, 0x34]',
  'Data: 12:05:03',
  'spi_write_data: 0x0A',
  'at_cmd: 0x0A',
  'writeCommand(0xAE);',
  '23.5, C',
  '0.001,D,1',
  'Command: help',
  'MAC: 24 0A C4 12 34 56',
  'frame 12',
  '42',
  '10 20 30',
  'ready',
];

describe('other output', () => {
  it.each([['%'], ['12:01:02.345 -> %']])('is counted, before and among lines like %j', (form) => {
    const lines = [...OTHER_OUTPUT, ...LINES.slice(0, 7), ...OTHER_OUTPUT, ...LINES.slice(7)];
    const heard = [];
    const { events, findings } = readLines(printed(form, lines), {
      onOtherOutput: (text) => heard.push(text),
    });
    const message = expect.stringMatching(`^${2 * OTHER_OUTPUT.length} lines .* ".*ets Jun`);
    expect(findings).toMatchObject([{ severity: 'note', line: 1, message }]);
    expect(events).toEqual(EVENTS);
    expect(heard).toHaveLength(2 * OTHER_OUTPUT.length);
  });

  it.each(['wifi: reset', 'uart: data: 41 4A', 'sensor: D 25', 'boot: chip esp32'])(
    'includes %j, from another part of the firmware',
    (other) => {
      const lines = printed('I (9) oled: %').toSpliced(7, 0, `I (9) ${other}`);
      expect(readLines(lines)).toMatchObject({ events: EVENTS, findings: [{ severity: 'note' }] });
    },
  );

  it("may be ESP-IDF's letter and time alone", () => {
    const { events, findings } = readLines(['C AE', 'D (31)', 'I (32)']);
    expect([events.length, findings]).toEqual([1, []]);
  });

  it('is doubted where it reads as traffic', () => {
    expect(readLines(['C AE', 'Data: 0x12']).findings).toMatchObject([
      { severity: 'note', line: 2 },
    ]);
    const { findings } = readLines(['oled: CMD: 0xAE', 'lora: CMD: 0x8A']);
    expect(findings).toMatchObject([{ severity: 'warning', line: 2 }]);
  });

  it('may say that lines were lost', () => {
    const { findings } = readLines(['<inf> oled: C AE', '--- 12 messages dropped ---']);
    expect(findings[0]).toMatchObject({ severity: 'warning', line: 2 });
  });
});

it.each([
  'C AE G0',
  'C G0',
  'C GG',
  'D xx yy',
  'C display_on',
  'delay 10ms',
  'C',
  'X AE A0',
  'AE A0 72',
  'CA0 72',
  'D F800',
  'CMD: 0xZZ',
  'wiat 10ms',
  'wait 100',
  'rest',
  'reset now',
  'vcc 12',
  'bus spi',
  'version 2',
  'chip ssd1357',
])('refuses the slip %j in a typed log', (slip) => {
  expect(() => readLines(['My log', 'C AF', slip, 'C AF'])).toThrow(/^line 3: /);
});

it.each([
  'D F8 0ets Jun  8 2016 00:22:57',
  'D F8 00D 07 E0 \xff',
  'D F8007',
  'C GG',
  'D \xfe\x80',
  '\xfe 07 E0',
  '0 07 E0',
  '12 D E0 1F',
  'DrawingD F8 00',
  'wait 1\x80ms',
])('reports %j among other output as damaged traffic', (damaged) => {
  const { events, findings } = readLines(['boot', 'ready', 'C AF', damaged, 'C AF']);
  expect(events).toHaveLength(2);
  expect(findings[0]).toMatchObject({ code: 'skipped-input', severity: 'error', line: 4 });
});

describe.each([['%'], ['12:01:02.345 -> %'], ['I (312) oled: %']])('a log like %j', (form) => {
  const text = `${printed(form, LINES.slice(1)).join('\n')}\n`;
  const flat = (events) => events.map((it) => JSON.stringify(it)).join('');

  it('may be cut at any place of its start', () => {
    for (let at = 0; at < text.indexOf('I 3C') - form.length; at++) {
      const { events, findings } = read(text.slice(at));
      expect(flat(EVENTS).endsWith(flat(events)), text.slice(at, at + 30)).toBe(true);
      expect(events.length).toBeGreaterThanOrEqual(text.slice(at).split('\n').length - 2);
      expect(findings.filter(({ severity }) => severity !== 'note')).toEqual([]);
    }
  });

  it('may be cut at any place of its end, and gives no wrong word', () => {
    const wordsOf = (events) => events.flatMap((it) => [...(it.words ?? it.bytes ?? [])]);
    for (let at = text.indexOf('81'); at < text.length; at++) {
      const { events, findings } = read(text.slice(0, at));
      const words = wordsOf(events);
      expect(words, text.slice(at - 20, at)).toEqual(wordsOf(EVENTS).slice(0, words.length));
      expect(findings.filter(({ severity }) => severity !== 'note')).toEqual([]);
    }
  });
});

it('takes wide words only on a wide bus', () => {
  const words = Uint16Array.of(0xf800);
  expect(readLines(['bus 8080-16', 'D F800']).events).toMatchObject([{ words }]);
  expect(readLines(['D F800'], { bus: '8080-16' }).events).toMatchObject([{ words }]);
  expect(() => readLines(['bus 8080-16', 'D F800'], { bus: 'spi4' })).toThrow(
    '"F800" does not fit',
  );
});

it('doubts a pixel of four digits that fits in a byte, unless all bytes are written so', () => {
  expect(readLines(['C AF', 'D 001F', 'D 0000']).findings).toMatchObject([
    { severity: 'warning', line: 2, message: expect.stringContaining('"001F"') },
  ]);
  expect(readLines(['C 00AF', 'D 001F']).findings).toEqual([]);
  expect(readLines(['bus 8080-16', 'C AF', 'D 001F']).findings).toEqual([]);
});

it('reads a live source past slips, limits and a new header', () => {
  const lines = ['chip a', 'C G0', ...Array(40).fill('read ram 9999999'), 'chip b', 'C AF'];
  const { reader, events, findings } = readLines(lines, { isLive: true });
  expect([reader.header.chip, events.length, findings.length]).toEqual(['b', 41, 1]);
});

const runs = (count) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? count),
});
const piece = fc.oneof(
  fc.constantFrom(...LINES, ...Object.values(PRINTERS), ...OTHER_OUTPUT),
  fc.constantFrom(
    'C',
    'D',
    'I',
    'CMD',
    'write_cmd',
    'DC=0',
    "b'\\xae'",
    '[AE]',
    'mark',
    'read ram',
    'Clock 1',
    'vcc on',
    '0x',
    'F',
    '0',
    '*2',
  ),
  fc.constantFrom(' ', ' ', ',', ';', ': ', '#', '"', '(', '\x1b[', 'Try 3: ', '12:00 -> '),
  fc.string({ unit: 'binary', maxLength: 2 }),
);
const anyLine = fc.array(piece, { maxLength: 4 }).map((parts) => parts.join(''));

it('gives the events of every log that the strict reader of version 1 reads', () => {
  const property = fc.property(fc.array(anyLine, { minLength: 8, maxLength: 30 }), (given) => {
    const strictly = (lines) => {
      const reader = createBusLogReader();
      return { events: lines.flatMap((line) => reader.read(line) ?? []), header: reader.header };
    };
    const isRead = (lines) => {
      try {
        return Boolean(strictly(lines));
      } catch {
        return false;
      }
    };
    const kept = given.reduce(
      (lines, line) => (isRead([...lines, line]) ? [...lines, line] : lines),
      [],
    );
    const lines = [...kept.map((line) => line.replaceAll('\n', '')), 'C AF'];
    fc.pre(isRead(lines));
    const { all, reader } = readLines(lines, { bus: '8080-16' });
    expect({ events: all, header: reader.header }).toEqual(strictly(lines));
  });
  fc.assert(property, runs(200));
});

it('throws nothing but printable errors of its own, and none when it is live', () => {
  const property = fc.property(fc.array(anyLine, { maxLength: 6 }), (lines) => {
    const { findings } = read(lines.join('\n'), { isLive: true });
    for (const { message } of findings) expect(message).not.toMatch(/\p{Cc}/u);
    try {
      read(lines.join('\n'));
    } catch (error) {
      expect(error).toBeInstanceOf(OledError);
      expect(error.message).not.toMatch(/\p{Cc}/u);
    }
  });
  fc.assert(property, runs(1000));
});
