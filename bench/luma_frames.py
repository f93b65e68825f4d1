"""luma_frames.py SCENE COUNT [alone]: animates an SSD1331, and prints the time as JSON.

With `alone`, luma.oled's bytes are counted and discarded. Otherwise it uses its default SPI.
"""

import json
import sys
import time

from luma.core.interface.serial import spi
from luma.core.render import canvas
from luma.oled.device import ssd1331


class Counter:
    count = 0

    def command(self, *words):
        self.count += len(words)

    def data(self, words):
        self.count += len(words)

    def cleanup(self):
        pass


scene, count = sys.argv[1], int(sys.argv[2])
counter = Counter()
device = ssd1331(counter if sys.argv[3:] else spi())
device.persist = True
counter.count = 0
start = time.monotonic()
for frame in range(count):
    with canvas(device) as draw:
        blue = 40 + frame % 2 * 40 if scene == "whole" else 40
        draw.rectangle(device.bounding_box, fill=(0, 0, blue))
        draw.ellipse((frame % 72, 30, frame % 72 + 24, 54), fill="red")
        draw.text((6, 6), "Frame %d" % frame, fill="yellow")
print(json.dumps({"seconds": time.monotonic() - start, "bytes": counter.count}))
