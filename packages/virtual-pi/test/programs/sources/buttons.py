"""Waits for a press on GPIO17, GPIO27 and GPIO22, each through another library."""

import gpiod
import gpiozero
from periphery import GPIO

button = gpiozero.Button(17)
line = gpiod.find_line("GPIO27")
line.request("test", gpiod.LINE_REQ_EV_FALLING_EDGE, gpiod.LINE_REQ_FLAG_BIAS_PULL_UP)
pin = GPIO("/dev/gpiochip0", 22, "in", edge="falling", bias="pull_up")

print(button.wait_for_press(30))
print(line.event_wait(30) and line.event_read().type == gpiod.LineEvent.FALLING_EDGE)
print(pin.poll(30) and pin.read_event().edge)
