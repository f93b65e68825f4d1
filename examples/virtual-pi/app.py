"""An ordinary luma.oled program, for an SSD1331 with D/C# on GPIO24 and RES# on GPIO25."""

from luma.core.interface.serial import spi
from luma.core.render import canvas
from luma.oled.device import ssd1331

device = ssd1331(spi(bus_speed_hz=4_000_000))
# Otherwise luma.oled blanks the panel as the program ends.
device.persist = True

with canvas(device) as draw:
    draw.rectangle(device.bounding_box, outline="white", fill="navy")
    draw.ellipse((60, 26, 90, 56), fill="red")
    draw.text((6, 6), "Hello, Pi", fill="yellow")
print("Drawn")
