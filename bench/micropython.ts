// The whole `oledkit run` process on MicroPython animations that send every frame in full.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, printTable, times } from './measure.js';
import { CLI, run } from './process.js';

const ROUNDS = 5;
const SECONDS = [5, 60];

const SSD1331 = String.raw`
spi = SPI(0, baudrate=6_000_000, sck=Pin(18), mosi=Pin(19))
cs, dc, res = (Pin(n, Pin.OUT, value=1) for n in (17, 20, 21))
pixels = bytearray(96 * 64 * 2)
screen = framebuf.FrameBuffer(pixels, 96, 64, framebuf.RGB565)
def send(level, data):
    dc(level); cs(0); spi.write(data); cs(1)
res(0); time.sleep_ms(1); res(1); time.sleep_ms(1)
send(0, b'\xae\xad\x8e\xa0\x72\x15\x00\x5f\x75\x00\x3f'); send(1, pixels); send(0, b'\xaf')
`;
const SSD1306 = String.raw`
i2c = I2C(0, scl=Pin(5), sda=Pin(4), freq=400_000)
pixels = bytearray(128 * 64 // 8)
screen = framebuf.FrameBuffer(pixels, 128, 64, framebuf.MONO_VLSB)
def send(level, data):
    i2c.writevto(0x3C, (bytes([level << 6]), data))
send(0, b'\xae\x20\x00\xa1\xc8\x8d\x14\x21\x00\x7f\x22\x00\x07'); send(1, pixels); send(0, b'\xaf')
`;
const BY_FRAMEBUF = `
def draw(frame):
    screen.fill(0)
    screen.ellipse(frame % 96, 40, 12, 12, 0xF8, True)
    screen.text('Frame %d' % frame, 4, 4, 0xFFFF)`;
const BY_VIPER = `
@micropython.viper
def draw(frame: int):
    words = ptr16(pixels)
    for at in range(96 * 64):
        words[at] = at + frame`;
const ANIMATIONS = {
  'SSD1331, 6 MHz SPI, `framebuf`': SSD1331 + BY_FRAMEBUF,
  'SSD1306, 400 kHz I²C, `framebuf`': SSD1306 + BY_FRAMEBUF,
  'SSD1331, each pixel by a viper loop': SSD1331 + BY_VIPER,
};

const scriptOf = (animation: string): string => `
import framebuf, time
from machine import I2C, Pin, SPI
${animation}
for frame in range(1 << 20):
    draw(frame)
    send(1, pixels)
    print(frame + 1)
`;

export function benchMicroPython(): void {
  const folder = mkdtempSync(join(tmpdir(), 'oledkit-bench-'));
  try {
    const script = join(folder, 'main.py');
    const rows = Object.entries(ANIMATIONS).flatMap(([name, animation]) => {
      writeFileSync(script, scriptOf(animation));
      return SECONDS.map((seconds) => [name, ...measure(script, seconds)]);
    });
    const head = ['Animation', "Board's time", 'Frames', 'ms', 'Speed'];
    printTable('MicroPython', head, rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function measure(script: string, seconds: number): string[] {
  const args = [CLI, 'run', script, '--time', `${seconds}s`, '--strict', '--json'];
  const runs = Array.from({ length: ROUNDS }, () => run(process.execPath, args));
  const { serial } = JSON.parse(runs[0].stdout) as { serial: string };
  const frames = Number(serial.trim().split('\n').at(-1)).toLocaleString('en');
  const ms = median(runs.map((each) => each.ms));
  return [`${seconds} s`, frames, ms.toFixed(0), times((1000 * seconds) / ms)];
}
