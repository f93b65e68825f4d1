# The machine module of a board that is a Pico and an ESP32 at once.
import time as _time

import _events
import _host
from _i2c import I2C, SoftI2C
from _pins import ADC, PWM, Pin, Signal, time_pulse_us
from _spi import SPI, SoftSPI

PWRON_RESET = 1
HARD_RESET = 2
WDT_RESET = 3
DEEPSLEEP_RESET = 4
SOFT_RESET = 5
IDLE = 1
SLEEP = 2
DEEPSLEEP = 4

_hz = 125000000


class Timer:
    ONE_SHOT = 0
    PERIODIC = 1

    # An ESP32's timers have numbers, and a number always means the same timer.
    _numbered = {}

    def __new__(cls, id=-1, *args, **settings):
        timer = Timer._numbered.get(id) if cls is Timer else None
        timer = timer or object.__new__(cls)
        if id != -1 and cls is Timer:
            Timer._numbered[id] = timer
        return timer

    def __init__(self, id=-1, **settings):
        if settings:
            Timer.init(self, **settings)

    def init(self, *, mode=PERIODIC, freq=None, period=-1, tick_hz=1000, callback=None, hard=False):
        self.deinit()
        if freq is not None and freq > 0:
            self._period_us = 1000000 / freq
        elif period >= 0:
            self._period_us = max(1, period * 1000000 / tick_hz)
        else:
            return
        self._mode = mode
        self._callback = callback
        self._due_us = _host.read_clock() + self._period_us
        _events.add(self)

    def deinit(self):
        _events.remove(self)

    def due_us(self):
        return self._due_us

    def fire(self):
        if self._mode == Timer.ONE_SHOT:
            _events.remove(self)
        # Periods that have passed meanwhile are dropped, and the phase is kept.
        missed = (_events.now() - self._due_us) // self._period_us
        self._due_us += (missed + 1) * self._period_us
        if self._callback:
            _events.call("A timer's callback", self._callback, self)


class WDT:
    def __init__(self, id=0, timeout=5000):
        WDT._timeout_us = timeout * 1000
        self.feed()
        _events.add(self)

    def feed(self):
        WDT._due_us = _host.read_clock() + WDT._timeout_us

    def due_us(self):
        return WDT._due_us

    def fire(self):
        _host.reset("The watchdog", WDT_RESET, 0)


class RTC:
    def __init__(self, id=0):
        pass

    def datetime(self, datetime=None):
        if datetime is None:
            year, month, day, hour, minute, second, weekday, _ = _time.localtime()
            return (year, month, day, weekday, hour, minute, second, 0)
        year, month, day, _, hour, minute, second = datetime[:7]
        wanted = _time.mktime((year, month, day, hour, minute, second, 0, 0))
        _time._power_on += wanted - _time.time()


def freq(hz=None, peripheral_hz=None):
    global _hz
    if hz is None:
        return _hz
    _hz = hz


def unique_id():
    return b"oledkit\0"


def disable_irq():
    return _events.enable(False)


def enable_irq(state=True):
    _events.enable(state)


def idle():
    _events.wait(_events.now() + 1000)


def lightsleep(time_ms=None):
    if time_ms is None:
        # The first wait forgets the callbacks that came before.
        _events.wait(0)
        _events.wait(_events.FOREVER)
    else:
        _time.sleep_ms(time_ms)


def deepsleep(time_ms=None):
    _host.reset("machine.deepsleep()", DEEPSLEEP_RESET, (time_ms or _events.FOREVER) * 1000.0)


def reset():
    _host.reset("machine.reset()", HARD_RESET, 0)


def soft_reset():
    _host.reset("machine.soft_reset()", SOFT_RESET, 0)


def reset_cause():
    return _host.reset_cause() or PWRON_RESET
