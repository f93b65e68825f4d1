"""libraries.py WAY: draws on an SSD1331, with D/C# on GPIO24, through one of several libraries."""

import os
import sys
import threading
import time

HZ = 6_000_000


def open_spidev():
    import spidev

    spi = spidev.SpiDev(0, 0)
    spi.max_speed_hz = HZ
    return spi


def rpi_gpio():
    import RPi.GPIO as GPIO

    GPIO.setmode(GPIO.BOARD)
    GPIO.setup(18, GPIO.OUT)
    spi = open_spidev()
    return lambda data: spi.xfer3(list(data)), lambda level: GPIO.output(18, level)


def libgpiod():
    import gpiod

    line = gpiod.find_line("GPIO24")
    line.request("test", gpiod.LINE_REQ_DIR_OUT)
    return open_spidev().writebytes2, line.set_value


def gpiozero():
    import gpiozero

    dc = gpiozero.DigitalOutputDevice(24)
    return open_spidev().writebytes2, lambda level: setattr(dc, "value", level)


def periphery(*line):
    from periphery import GPIO, SPI

    dc = GPIO(*(line or ["/dev/gpiochip0", 24]), "out")
    return SPI("/dev/spidev0.0", 3, HZ).transfer, lambda level: dc.write(bool(level))


def periphery_sysfs():
    return periphery(24)


def threads():
    def in_thread(function):
        def call(argument):
            thread = threading.Thread(target=function, args=[argument])
            thread.start()
            thread.join()

        return call

    return map(in_thread, libgpiod())


def fork_and_dup():
    spi = open_spidev()
    copy = os.dup(spi.fileno())
    spi.close()

    def write(data):
        if os.fork() == 0:
            os.dup2(copy, 1)
            os._exit(os.write(1, data) != len(data))
        os.wait()

    return write, libgpiod()[1]


def pixel(x, y):
    return (x // 3 << 11 | y << 5 | (31 if (x ^ y) & 8 else 0)).to_bytes(2, "big")


write, set_dc = globals()[sys.argv[1]]()
set_dc(0)
write(bytes.fromhex("AE AD 8E A0 72 15 00 5F 75 00 3F"))
set_dc(1)
for top in range(0, 64, 16):
    write(b"".join(pixel(x, y) for y in range(top, top + 16) for x in range(96)))
set_dc(0)
write(b"\xaf")
time.sleep(0.15)
