# machine.Pin, and what else works on one pin.
import _events
import _host
from _host import drive as _drive, read_pin as _read_pin

_LOW = const(0)
_HIGH = const(1)
_RELEASED = const(2)

_SUPPLY_VOLTS = 3.3
_KEEP = -1


def index_of(pin):
    """The board's index for a Pin, a number or a name."""
    if isinstance(pin, Pin):
        return pin._state.index
    if not isinstance(pin, (int, str)):
        raise TypeError("expecting a pin")
    index = _host.find_pin("LED" if pin == "WL_GPIO0" else str(pin))
    if index < 0:
        raise ValueError("invalid pin %r: this board has 0 to 48 and 'LED'" % pin)
    return index


class _State:
    """One pin of the board, however many Pin objects stand for it."""

    all = {}

    def __init__(self, index, pin):
        self.index = index
        self.pin = pin
        self.mode = Pin.IN
        self.pull = None
        self.drive = Pin.DRIVE_0
        self.output = 0
        # What the pin does for an output of 0 and of 1.
        self.levels = (_RELEASED, _RELEASED)
        self.irq = None


class _Irq:
    def __init__(self, state):
        self._state = state
        self._handler = None
        self._trigger = 0
        self._flags = 0
        self._pending = 0

    def flags(self):
        return self._flags

    def trigger(self, trigger=None):
        before = self._trigger
        if trigger is not None:
            self._trigger = trigger
            _events.add(self)
        return before

    def __call__(self):
        if self._handler:
            self._handler(self._state.pin)

    def due_us(self):
        index = self._state.index
        self._pending |= _host.take_edges(index) & self._trigger
        if self._trigger & (Pin.IRQ_LOW_LEVEL | Pin.IRQ_HIGH_LEVEL):
            level = Pin.IRQ_HIGH_LEVEL if _read_pin(index) else Pin.IRQ_LOW_LEVEL
            self._pending = self._pending & ~3 | level & self._trigger
        return 0 if self._pending else _events.FOREVER

    def fire(self):
        self._flags, self._pending = self._pending, 0
        if self._handler:
            _events.call("A pin's handler", self._handler, self._state.pin)


class _Names:
    def __getattr__(self, name):
        if _host.find_pin(name) < 0:
            raise AttributeError(name)
        return Pin(name)


class Pin:
    IN = 0
    OUT = 1
    OPEN_DRAIN = 2
    ALT = 3
    ALT_OPEN_DRAIN = 4
    ANALOG = 5
    PULL_UP = 1
    PULL_DOWN = 2
    PULL_HOLD = 4
    DRIVE_0 = 0
    DRIVE_1 = 1
    DRIVE_2 = 2
    DRIVE_3 = 3
    IRQ_LOW_LEVEL = WAKE_LOW = 1
    IRQ_HIGH_LEVEL = WAKE_HIGH = 2
    IRQ_FALLING = 4
    IRQ_RISING = 8
    ALT_SPI = 1
    ALT_I2C = 3
    ALT_PWM = 4

    board = cpu = _Names()

    def __new__(cls, id=None, *args, **keywords):
        # As on a board, Pin(5) is always the same object, so a handler can compare its argument.
        state = _State.all.get(index_of(id)) if cls is Pin else None
        return state.pin if state else object.__new__(cls)

    def __init__(self, id, *args, **keywords):
        index = index_of(id)
        if index not in _State.all:
            _State.all[index] = _State(index, self)
        self._state = _State.all[index]
        Pin.init(self, *args, **keywords)

    def init(self, mode=_KEEP, pull=_KEEP, *, value=None, drive=None, alt=_KEEP, hold=None):
        state = self._state
        if mode is not None and mode != _KEEP:
            if not Pin.IN <= mode <= Pin.ANALOG:
                raise ValueError("invalid pin mode")
            state.mode = mode
            state.levels = _LEVELS.get(mode, (_RELEASED, _RELEASED))
        if pull != _KEEP:
            state.pull = pull
            _host.pull(state.index, _PULLS.get(pull, _RELEASED))
        if drive is not None:
            state.drive = drive
        if value is not None:
            state.output = 1 if value else 0
        _drive(state.index, state.levels[state.output])

    def value(self, value=None):
        state = self._state
        if value is None:
            return _read_pin(state.index)
        state.output = output = 1 if value else 0
        _drive(state.index, state.levels[output])

    __call__ = value

    def on(self):
        Pin.value(self, 1)

    def off(self):
        Pin.value(self, 0)

    high = on
    low = off

    def toggle(self):
        Pin.value(self, not self._state.output)

    def mode(self, mode=_KEEP):
        return self._state.mode if mode == _KEEP else self.init(mode)

    def pull(self, pull=_KEEP):
        return self._state.pull if pull == _KEEP else self.init(pull=pull)

    def drive(self, drive=None):
        return self._state.drive if drive is None else self.init(drive=drive)

    def irq(self, handler=_KEEP, trigger=12, *, priority=1, wake=None, hard=False):
        state = self._state
        irq = state.irq = state.irq or _Irq(state)
        if handler != _KEEP or trigger != 12:
            _host.take_edges(state.index)
            irq._pending = 0
            irq._handler = None if handler == _KEEP else handler
            irq.trigger(trigger if irq._handler else 0)
        return irq

    def __repr__(self):
        state = self._state
        name = "LED" if state.index == _host.find_pin("LED") else "GPIO%d" % state.index
        return "Pin(%s, mode=%s)" % (name, _MODE_NAMES[state.mode])


_LEVELS = {Pin.OUT: (_LOW, _HIGH), Pin.OPEN_DRAIN: (_LOW, _RELEASED)}
_PULLS = {Pin.PULL_UP: _HIGH, Pin.PULL_DOWN: _LOW}
_MODE_NAMES = ("IN", "OUT", "OPEN_DRAIN", "ALT", "ALT_OPEN_DRAIN", "ANALOG")


class Signal:
    def __init__(self, pin, *args, invert=False, **keywords):
        self._pin = Pin(pin, *args, **keywords)
        self._invert = bool(invert)

    def value(self, value=None):
        if value is None:
            return self._pin.value() ^ self._invert
        self._pin.value(bool(value) != self._invert)

    __call__ = value

    def on(self):
        self.value(1)

    def off(self):
        self.value(0)


class ADC:
    """Reads the voltage that an input holds its pin at, and else 0."""

    CORE_TEMP = 4
    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)
    WIDTH_9BIT, WIDTH_10BIT, WIDTH_11BIT, WIDTH_12BIT, WIDTH_13BIT = range(9, 14)
    # A Pico's channels 0 to 3 are its pins 26 to 29. Channel 4 gives this at 27 degrees.
    _CORE_TEMP_VOLTS = 0.706

    def __init__(self, source, **settings):
        is_channel = isinstance(source, int) and 0 <= source < ADC.CORE_TEMP
        self._index = None if source == ADC.CORE_TEMP else index_of(26 + source if is_channel else source)
        self._bits = 12

    def init(self, **settings):
        pass

    def deinit(self):
        pass

    def atten(self, attenuation):
        pass

    def width(self, bits):
        self._bits = bits

    def _volts(self):
        volts = _host.read_volts(self._index or 0)
        return ADC._CORE_TEMP_VOLTS if self._index is None else volts

    def read_u16(self):
        return round(self._volts() / _SUPPLY_VOLTS * 0xFFFF)

    def read(self):
        return self.read_u16() >> (16 - self._bits)

    def read_uv(self):
        return round(self._volts() * 1000000)


class PWM:
    """Keeps its settings, and leaves its pin alone."""

    def __init__(self, pin, *args, **settings):
        index_of(pin)
        self._hz = 1000
        self._share = 0
        self.init(*args, **settings)

    def init(self, freq=None, duty=None, *, duty_u16=None, duty_ns=None, invert=False):
        self.freq(freq)
        self.duty(duty)
        self.duty_u16(duty_u16)
        self.duty_ns(duty_ns)

    def deinit(self):
        pass

    def freq(self, hz=None):
        _host.read_clock()
        if hz is None:
            return self._hz
        if hz <= 0:
            raise ValueError("freq too small")
        self._hz = hz

    def _duty(self, value, full):
        _host.read_clock()
        if value is None:
            return round(self._share * full)
        self._share = value / full

    def duty(self, value=None):
        return self._duty(value, 1023)

    def duty_u16(self, value=None):
        return self._duty(value, 0xFFFF)

    def duty_ns(self, value=None):
        return self._duty(value, 1000000000 / self._hz)


def time_pulse_us(pin, pulse_level, timeout_us=1000000):
    index = index_of(pin)

    def time_until(level):
        start_us = _events.now()
        while _read_pin(index) != level:
            if _events.now() >= start_us + timeout_us:
                return None
            _events.wait(start_us + timeout_us)
        return int(_events.now() - start_us)

    level = 1 if pulse_level else 0
    if time_until(level) is None:
        return -2
    length = time_until(1 - level)
    return -1 if length is None else length
