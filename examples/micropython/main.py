# An SSD1331 on a Pico, with no display library. It counts the presses of a button from GP15 to ground.
import framebuf
import time
from machine import SPI, Pin

# The chip takes a pixel's high byte first, and framebuf stores its low byte first.
RED, GREEN, BLUE, WHITE = 0x00F8, 0xE007, 0x1F00, 0xFFFF

spi = SPI(0, baudrate=6_000_000, sck=Pin(18), mosi=Pin(19))
cs, dc, res = (Pin(number, Pin.OUT, value=1) for number in (17, 20, 21))
button = Pin(15, Pin.IN, Pin.PULL_UP)
pixels = bytearray(96 * 64 * 2)
screen = framebuf.FrameBuffer(pixels, 96, 64, framebuf.RGB565)


def send(level, data):
    dc(level)
    cs(0)
    spi.write(data)
    cs(1)


def show(presses):
    screen.fill(0)
    for at, color in enumerate((RED, GREEN, BLUE)):
        screen.fill_rect(32 * at, 0, 32, 24, color)
    screen.text("Presses: %d" % presses, 4, 40, WHITE)
    send(1, pixels)
    print("Presses:", presses)


res(0)
time.sleep_ms(1)
res(1)
time.sleep_ms(1)
send(0, b"\xad\x8e\xa0\x72")  # the supply, and 65k colours the right way up
presses = 0
show(presses)
send(0, b"\xaf")  # display on

while True:
    if not button():
        presses += 1
        show(presses)
        while not button():
            time.sleep_ms(10)
    time.sleep_ms(10)
