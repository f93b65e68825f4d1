# MicroPython, as on a Pico with an SSD1331. The chip and its pins are found from the traffic.
import framebuf, math, time
from machine import Pin, SPI

spi = SPI(0, baudrate=6_000_000, sck=Pin(18), mosi=Pin(19))
cs, dc, res = (Pin(n, Pin.OUT, value=1) for n in (17, 20, 21))
screen = framebuf.FrameBuffer(bytearray(96 * 64 * 2), 96, 64, framebuf.RGB565)

def send(level, data):
    dc(level); cs(0); spi.write(data); cs(1)

def rgb(r, g, b):  # the chip takes the high byte first
    word = r >> 3 << 11 | g >> 2 << 5 | b >> 3
    return word >> 8 | word << 8 & 0xFF00

res(0); time.sleep_ms(1); res(1); time.sleep_ms(1)
send(0, b"\xad\x8e\xa0\x72")  # supply and remap
send(1, screen)
send(0, b"\xaf")  # display on
time.sleep_ms(100)
print("The display is on")

while True:
    t = time.ticks_ms() / 300
    screen.fill(0)
    screen.text("MicroPython", 4, 4, rgb(255, 255, 255))
    for x in range(0, 96, 4):
        y = 40 + int(17 * math.sin(t + x / 14))
        screen.fill_rect(x, y, 3, 64 - y, rgb(x * 2 + 60, 230 - x * 2, 255))
    send(1, screen)
    time.sleep_ms(15)
