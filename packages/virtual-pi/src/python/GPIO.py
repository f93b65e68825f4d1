"""RPi.GPIO for oledkit's virtual Raspberry Pi.

The real module maps the Pi's registers, which nothing can watch. This one has its calls, and makes
them on /dev/gpiochip0. PWM does not pulse: its pin is high while the duty cycle is above 0.
"""

import fcntl
import operator
import os
import select
import struct
import threading
import time
import traceback

VERSION = "0.7.1"
RPI_REVISION = 3
RPI_INFO = {
    "P1_REVISION": 3,
    "REVISION": "c03111",
    "TYPE": "Pi 4 Model B",
    "MANUFACTURER": "Sony UK",
    "PROCESSOR": "BCM2711",
    "RAM": "4G",
}

LOW, HIGH = 0, 1
OUT, IN = 0, 1
UNKNOWN, BOARD, BCM = -1, 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33
SERIAL, SPI, I2C, HARD_PWM = 40, 41, 42, 43

# The GPIO number of each pin of the header that has one.
_HEADER = {
    3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10, 21: 9,
    22: 25, 23: 11, 24: 8, 26: 7, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20,
    40: 21,
}
_BUS_PINS = {2: I2C, 3: I2C, 9: SPI, 10: SPI, 11: SPI}
_LAST_GPIO = 53
# What the real module takes for an argument that was left out. gpiozero passes it.
_NO_BOUNCE_TIME, _NO_TIMEOUT = -666, -1

# From linux/gpio.h.
_GET_LINE_INFO, _GET_LINE = 0xC100B405, 0xC250B407
_SET_CONFIG, _GET_VALUES, _SET_VALUES = 0xC110B40D, 0xC010B40E, 0xC010B40F
_INPUT, _OUTPUT = 4, 8
_EDGE_FLAGS = {RISING: 16, FALLING: 32, BOTH: 48}
_BIAS_FLAGS = {PUD_UP: 256, PUD_DOWN: 512, PUD_OFF: 1024}
_OUTPUT_VALUES = 2
_EVENT_SIZE = 48
_VALUES = struct.Struct("<QQ")  # bits, mask
_CONFIG = struct.Struct("<QI20x I4xQQ 216x")  # flags, num_attrs, and one attribute
_REQUEST = struct.Struct("<I252x 32s 272s I24xi")  # offset, consumer, config, num_lines, fd
_INFO = struct.Struct("<64x I4xQ 176x")  # offset, flags

_mode = None
_lines = {}


class _Line:
    """A pin that has been set up."""

    def __init__(self, gpio):
        self.gpio = gpio
        self.direction = None
        self.watcher = None
        self._bias = 0
        # The virtual Pi knows this consumer, and lets it share lines as registers are shared.
        request = bytearray(_REQUEST.pack(gpio, b"RPi.GPIO", b"", 1, 0))
        _ask_chip(_GET_LINE, request)
        self.fd = _REQUEST.unpack(request)[-1]

    def make_output(self, level):
        self.direction = OUT
        self._configure(_OUTPUT, level)

    def make_input(self, pull):
        self.direction = IN
        self._bias = _BIAS_FLAGS[pull]
        self.detect(None)

    def detect(self, edge):
        self._configure(_INPUT | self._bias | _EDGE_FLAGS.get(edge, 0))

    def read(self):
        return _VALUES.unpack(fcntl.ioctl(self.fd, _GET_VALUES, _VALUES.pack(0, 1)))[0]

    def write(self, level):
        fcntl.ioctl(self.fd, _SET_VALUES, _VALUES.pack(1 if level else 0, 1))

    def release(self):
        if self.watcher:
            self.watcher.stop()
        self.make_input(PUD_OFF)
        os.close(self.fd)

    def _configure(self, flags, level=LOW):
        config = _CONFIG.pack(flags, 1, _OUTPUT_VALUES, 1 if level else 0, 1)
        fcntl.ioctl(self.fd, _SET_CONFIG, config)


class _Watcher(threading.Thread):
    """Waits for the edges of one line."""

    def __init__(self, line, channel, edge, bouncetime):
        super().__init__(daemon=True)
        if edge not in _EDGE_FLAGS:
            raise ValueError("The edge must be RISING, FALLING or BOTH")
        if bouncetime == _NO_BOUNCE_TIME:
            bouncetime = None
        if bouncetime is not None and bouncetime <= 0:
            raise ValueError("The bounce time must be above 0")
        self.edge = edge
        self.callbacks = []
        self.detected = threading.Event()
        self._line = line
        self._channel = channel
        self._bounce_s = (bouncetime or 0) / 1000
        self._is_stopped = False
        while select.select([line.fd], [], [], 0)[0]:
            os.read(line.fd, _EVENT_SIZE)
        line.watcher = self
        line.detect(edge)
        self._fd = os.dup(line.fd)
        self._wake_reader, self._wake_writer = os.pipe()

    def run(self):
        last_s = float("-inf")
        while select.select([self._fd, self._wake_reader], [], []) and not self._is_stopped:
            os.read(self._fd, _EVENT_SIZE)
            if time.monotonic() - last_s < self._bounce_s:
                continue
            last_s = time.monotonic()
            self.detected.set()
            for callback in list(self.callbacks):
                try:
                    callback(self._channel)
                except Exception:
                    traceback.print_exc()
        os.close(self._fd)
        os.close(self._wake_reader)

    def stop(self):
        self._line.detect(None)
        self._line.watcher = None
        self._is_stopped = True
        os.close(self._wake_writer)


def _ask_chip(request, argument):
    chip = os.open("/dev/gpiochip0", os.O_RDWR)
    try:
        fcntl.ioctl(chip, request, argument)
    finally:
        os.close(chip)


def _as_list(value):
    return list(value) if isinstance(value, (list, tuple)) else [value]


def _gpio_of(channel):
    if _mode is None:
        raise RuntimeError("Call GPIO.setmode(GPIO.BCM) or GPIO.setmode(GPIO.BOARD) first")
    try:
        number = operator.index(channel)
    except TypeError:
        raise ValueError("A channel must be an integer, not %r" % (channel,)) from None
    gpio = _HEADER.get(number, -1) if _mode == BOARD else number
    if not 0 <= gpio <= _LAST_GPIO:
        raise ValueError("A Raspberry Pi has no channel %d" % number)
    return gpio


def _line_of(channel, direction=None):
    line = _lines.get(_gpio_of(channel))
    if line is None or direction not in (None, line.direction):
        role = {None: "", IN: " as an input", OUT: " as an output"}[direction]
        raise RuntimeError("Channel %d has not been set up%s" % (channel, role))
    return line


def setmode(mode):
    """Chooses between GPIO numbers (BCM) and the header's pin numbers (BOARD)."""
    global _mode
    if mode not in (BOARD, BCM):
        raise ValueError("The mode must be BOARD or BCM")
    if _mode not in (None, mode):
        raise ValueError("Another mode has already been set")
    _mode = mode


def getmode():
    """Returns BOARD, BCM or None."""
    return _mode


def setwarnings(state):
    """Does nothing: no channel is in use when a virtual Pi starts."""


def setup(channel, direction, pull_up_down=PUD_OFF, initial=-1):
    """Makes a channel, or a list of them, an input or an output."""
    has_initial = initial not in (-1, None)
    if direction not in (IN, OUT):
        raise ValueError("The direction must be IN or OUT")
    if pull_up_down not in _BIAS_FLAGS:
        raise ValueError("pull_up_down must be PUD_OFF, PUD_UP or PUD_DOWN")
    if direction == OUT and pull_up_down != PUD_OFF:
        raise ValueError("An output has no pull_up_down")
    if direction == IN and has_initial:
        raise ValueError("An input has no initial level")
    for gpio in [_gpio_of(each) for each in _as_list(channel)]:
        line = _lines[gpio] = _lines.get(gpio) or _Line(gpio)
        if direction == IN:
            line.make_input(pull_up_down)
            if line.watcher:
                line.detect(line.watcher.edge)
        else:
            line.make_output(initial if has_initial else _is_output(gpio) and line.read())


def output(channel, value):
    """Sets outputs. Either argument may be a list."""
    lines = [_line_of(each, OUT) for each in _as_list(channel)]
    values = value if isinstance(value, (list, tuple)) else [value] * len(lines)
    if len(values) != len(lines):
        raise RuntimeError("There must be as many values as channels")
    for line, level in zip(lines, values):
        line.write(level)


def input(channel):
    """Returns the level of an input or an output."""
    return _line_of(channel).read()


def cleanup(channel=None):
    """Makes inputs of some channels, or of all. The latter also forgets the mode."""
    global _mode
    gpios = list(_lines) if channel is None else [_gpio_of(each) for each in _as_list(channel)]
    for gpio in gpios:
        if gpio in _lines:
            _lines.pop(gpio).release()
    if channel is None and gpios:
        _mode = None


def _is_output(gpio):
    info = bytearray(_INFO.pack(gpio, 0))
    _ask_chip(_GET_LINE_INFO, info)
    return bool(_INFO.unpack(info)[1] & _OUTPUT)


def gpio_function(channel):
    """Returns IN, OUT, SPI or I2C."""
    gpio = _gpio_of(channel)
    if _is_output(gpio):
        return OUT
    return IN if gpio in _lines else _BUS_PINS.get(gpio, IN)


def add_event_detect(channel, edge, callback=None, bouncetime=None):
    """Starts to watch an input for edges. The bounce time is in milliseconds."""
    line = _line_of(channel, IN)
    if line.watcher:
        raise RuntimeError("Channel %d is already being watched for edges" % channel)
    if callback is not None and not callable(callback):
        raise TypeError("The callback must be callable")
    watcher = _Watcher(line, channel, edge, bouncetime)
    if callback is not None:
        watcher.callbacks.append(callback)
    watcher.start()


def add_event_callback(channel, callback):
    """Adds a function to those that are called at an edge."""
    watcher = _line_of(channel, IN).watcher
    if not watcher:
        raise RuntimeError("Call add_event_detect before adding a callback")
    if not callable(callback):
        raise TypeError("The callback must be callable")
    watcher.callbacks.append(callback)


def remove_event_detect(channel):
    """Stops watching an input."""
    line = _lines.get(_gpio_of(channel))
    if line and line.watcher:
        line.watcher.stop()


def event_detected(channel):
    """Tells whether there has been an edge since the last call."""
    line = _lines.get(_gpio_of(channel))
    if not (line and line.watcher and line.watcher.detected.is_set()):
        return False
    line.watcher.detected.clear()
    return True


def wait_for_edge(channel, edge, bouncetime=None, timeout=None):
    """Returns the channel at an edge, or None after the timeout, which is in milliseconds."""
    if timeout == _NO_TIMEOUT:
        timeout = None
    if timeout is not None and timeout <= 0:
        raise ValueError("The timeout must be above 0")
    add_event_detect(channel, edge, bouncetime=bouncetime)
    try:
        is_detected = _line_of(channel).watcher.detected.wait(timeout and timeout / 1000)
        return channel if is_detected else None
    finally:
        remove_event_detect(channel)


class PWM:
    """Software PWM on an output."""

    def __init__(self, channel, frequency):
        self._line = _line_of(channel, OUT)
        self._is_running = False
        self.ChangeFrequency(frequency)

    def start(self, dutycycle):
        self._is_running = True
        self.ChangeDutyCycle(dutycycle)

    def ChangeDutyCycle(self, dutycycle):
        if not 0 <= dutycycle <= 100:
            raise ValueError("The duty cycle must be from 0 to 100")
        self._write(dutycycle > 0)

    def ChangeFrequency(self, frequency):
        if frequency <= 0:
            raise ValueError("The frequency must be above 0")

    def stop(self):
        self._write(LOW)
        self._is_running = False

    def _write(self, level):
        if self._is_running and _lines.get(self._line.gpio) is self._line:
            self._line.write(level)
