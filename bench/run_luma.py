"""Runs one workload through luma.oled on a fake bus, and prints its traffic and CPU time as JSON."""
import json
import sys
import time

from luma.oled.device import ssd1331, ssd1351
from PIL import Image


class CountingBus:
    def __init__(self):
        self.words = self.transfers = 0
        self.level = None

    def add(self, level, count):
        self.words += count
        self.transfers += level != self.level
        self.level = level

    def command(self, *words):
        self.add("command", len(words))

    def data(self, words):
        self.add("data", len(words))

    def cleanup(self):
        pass


def measure(path, width, height, count):
    sheet = Image.open(path).convert("RGB")
    frames = [sheet.crop((0, y, width, y + height)) for y in range(0, sheet.height, height)]
    bus = CountingBus()
    # Its SSD1351 driver addresses RAM as the SSD1357 does.
    device = ssd1331(bus) if width == 96 else ssd1351(bus, width=width, height=height)
    start = time.process_time_ns()
    for at in range(count):
        device.display(frames[at % len(frames)])
    cpu_ns = (time.process_time_ns() - start) / count

    device.display(frames[0])
    bus.__init__()
    for frame in frames[1:]:
        device.display(frame)
    changes = len(frames) - 1
    return {"words": bus.words / changes, "transfers": bus.transfers / changes, "cpuNs": cpu_ns}


print(json.dumps(measure(sys.argv[1], *map(int, sys.argv[2:]))))
