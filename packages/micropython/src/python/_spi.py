# machine.SPI and machine.SoftSPI.
from uctypes import addressof, bytearray_at

import _host
from _buffers import bytes_of
from _host import spi_write as _spi_write
from _pins import index_of


class SoftSPI:
    MSB = 0
    LSB = 1
    CONTROLLER = MASTER = 0

    _DEFAULT_HZ = 500000
    # An assumption: a processor that toggles pins gets no faster, whatever it is asked for.
    _FASTEST_HZ = 2000000
    _BITS = (8,)

    def __init__(self, *args, **settings):
        self._set_defaults()
        if settings.get("sck") is None or settings.get("mosi") is None:
            raise ValueError("must specify all of sck/mosi/miso")
        self.init(*args, **settings)

    def _set_defaults(self):
        self._hz = self._DEFAULT_HZ
        self._polarity = self._phase = 0
        self._bits = 8
        self._firstbit = self.MSB
        self._sck = index_of("SCK")
        self._mosi = index_of("MOSI")
        self._miso = None

    def init(
        self,
        baudrate=None,
        polarity=None,
        phase=None,
        bits=None,
        firstbit=None,
        sck=None,
        mosi=None,
        miso=None,
        *,
        pins=None,
    ):
        if pins:
            sck, mosi, miso = pins
        if baudrate is not None:
            if baudrate < 1:
                raise ValueError("bad baudrate")
            self._hz = int(min(baudrate, self._FASTEST_HZ))
        if polarity is not None:
            self._polarity = 1 if polarity else 0
        if phase is not None:
            self._phase = 1 if phase else 0
        if bits is not None:
            if bits not in self._BITS:
                raise ValueError("bits must be %d to %d" % (self._BITS[0], self._BITS[-1]))
            self._bits = bits
        if firstbit is not None:
            self._firstbit = firstbit
        if sck is not None:
            self._sck = index_of(sck)
        if mosi is not None:
            self._mosi = index_of(mosi)
        if miso is not None:
            self._miso = index_of(miso)
        mode = 2 * self._polarity + self._phase
        self._port = _host.spi_port(self._sck, self._mosi, self._hz, mode, self._firstbit)

    def deinit(self):
        pass

    def write(self, buffer):
        data = bytes_of(buffer)
        if self._bits != 8:
            return self._write_frames(data)
        _spi_write(self._port, addressof(data), len(data))

    def _write_frames(self, data):
        # A Pico sends each byte as one frame of the given width.
        idle = self._polarity
        order = range(self._bits)
        for byte in data:
            for bit in order if self._firstbit else reversed(order):
                _host.drive(self._sck, idle ^ self._phase)
                _host.drive(self._mosi, byte >> bit & 1)
                _host.drive(self._sck, idle ^ self._phase ^ 1)
            _host.drive(self._sck, idle)

    def write_readinto(self, write_buf, read_buf):
        data = bytes_of(write_buf)
        if len(data) != len(bytes_of(read_buf)):
            raise ValueError("buffers must be the same length")
        self.write(data)
        # A display does not answer, so MISO stays as it is.
        is_high = self._miso is not None and _host.read_pin(self._miso)
        bytearray_at(addressof(read_buf), len(data))[:] = (b"\xff" if is_high else b"\0") * len(data)

    def readinto(self, buffer, write=0):
        self.write_readinto(bytes([write & 0xFF]) * len(bytes_of(buffer)), buffer)

    def read(self, nbytes, write=0):
        buffer = bytearray(nbytes)
        self.readinto(buffer, write)
        return bytes(buffer)

    def __repr__(self):
        settings = (type(self).__name__, self._hz, self._polarity, self._phase, self._bits)
        return "%s(baudrate=%d, polarity=%d, phase=%d, bits=%d)" % settings


class SPI(SoftSPI):
    _DEFAULT_HZ = 1000000
    _FASTEST_HZ = 80000000
    _BITS = range(4, 17)
    _all = {}

    def __new__(cls, id=-1, *args, **settings):
        # Old firmware gave a software port for -1.
        if id == -1 and cls is SPI:
            return SoftSPI(*args, **settings)
        if id not in (0, 1, 2):
            raise ValueError("SPI(%r) doesn't exist" % id)
        if id not in SPI._all or cls is not SPI:
            SPI._all[id] = object.__new__(cls)
            SPI._all[id]._set_defaults()
        return SPI._all[id]

    def __init__(self, id, *args, **settings):
        self.init(*args, **settings)
