# The time module, on the board's clock.
import utime as _builtin

import _events
from _host import read_clock as _read_clock

_TICKS_PERIOD = 1 << 30
_TICKS_MASK = _TICKS_PERIOD - 1
_TICKS_HALF = _TICKS_PERIOD // 2

# The date at power-on, in seconds from 1970. A Pico starts at 1 January 2021.
_power_on = 1609459200

mktime = _builtin.mktime


def _integer(value):
    if isinstance(value, float):
        raise TypeError("can't convert float to int")
    return value


def sleep(seconds):
    _events.sleep_us(round(seconds * 1000000))


def sleep_ms(ms):
    _events.sleep_us(_integer(ms) * 1000)


def sleep_us(us):
    _events.sleep_us(_integer(us))


def ticks_ms():
    return int(_read_clock() // 1000) & _TICKS_MASK


def ticks_us():
    return int(_read_clock()) & _TICKS_MASK


ticks_cpu = ticks_us


def ticks_add(ticks, delta):
    if not -_TICKS_HALF < delta < _TICKS_HALF:
        raise OverflowError("ticks interval overflow")
    return (ticks + delta) & _TICKS_MASK


def ticks_diff(end, start):
    return ((end - start + _TICKS_HALF) & _TICKS_MASK) - _TICKS_HALF


def time():
    return _power_on + int(_read_clock() // 1000000)


def time_ns():
    return _power_on * 1000000000 + int(_read_clock()) * 1000


def gmtime(seconds=None):
    return _builtin.gmtime(time() if seconds is None else seconds)[:8]


localtime = gmtime
