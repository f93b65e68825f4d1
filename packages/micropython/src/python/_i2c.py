# machine.I2C and machine.SoftI2C.
from errno import ENODEV
from uctypes import addressof

import _host
from _buffers import bytes_of
from _pins import index_of

_SCANNED = range(0x08, 0x78)


class SoftI2C:
    CONTROLLER = MASTER = 0

    def __init__(self, scl, sda, *, freq=400000, timeout=50000):
        self._set_defaults()
        self.init(scl, sda, freq=freq)

    def _set_defaults(self):
        self._scl = index_of("SCL")
        self._sda = index_of("SDA")
        self._hz = 400000
        # The bytes since start(), the address first. None outside a transfer.
        self._written = None
        self._answering = set()

    def init(self, scl=None, sda=None, *, freq=None, timeout=None):
        if scl is not None:
            self._scl = index_of(scl)
        if sda is not None:
            self._sda = index_of(sda)
        if freq is not None:
            if freq < 1:
                raise ValueError("bad freq")
            self._hz = int(freq)
        self._port = _host.i2c_port(self._scl, self._sda, self._hz)

    def deinit(self):
        pass

    def _try_write(self, address, data):
        return _host.i2c_write(self._port, address & 0x7F, addressof(data), len(data))

    def _try_read(self, address, buffer):
        return _host.i2c_read(self._port, address & 0x7F, addressof(buffer), len(bytes_of(buffer)))

    def scan(self):
        return [address for address in _SCANNED if self._try_write(address, b"")]

    # Without a STOP the next transfer has a repeated START, which is the same to a display.
    def writeto(self, addr, buf, stop=True):
        data = bytes_of(buf)
        if not self._try_write(addr, data):
            raise OSError(ENODEV)
        return len(data)

    def writevto(self, addr, vector, stop=True):
        data = bytearray()
        for buffer in vector:
            data += bytes_of(buffer)
        return self.writeto(addr, data)

    def readfrom_into(self, addr, buf, stop=True):
        if not self._try_read(addr, buf):
            raise OSError(ENODEV)

    def readfrom(self, addr, nbytes, stop=True):
        buffer = bytearray(nbytes)
        self.readfrom_into(addr, buffer)
        return bytes(buffer)

    def writeto_mem(self, addr, memaddr, buf, *, addrsize=8):
        self.writevto(addr, (_memory_address(memaddr, addrsize), buf))

    def readfrom_mem_into(self, addr, memaddr, buf, *, addrsize=8):
        self.writeto(addr, _memory_address(memaddr, addrsize))
        self.readfrom_into(addr, buf)

    def readfrom_mem(self, addr, memaddr, nbytes, *, addrsize=8):
        buffer = bytearray(nbytes)
        self.readfrom_mem_into(addr, memaddr, buffer, addrsize=addrsize)
        return bytes(buffer)

    # The primitive operations. A transfer reaches the bus as a whole, when it ends.
    def start(self):
        self.stop()
        self._written = bytearray()

    def stop(self):
        written, self._written = self._written, None
        if written and not written[0] & 1 and written[0] >> 1 in self._answering:
            self._try_write(written[0] >> 1, written[1:])

    def write(self, buf):
        data = bytes_of(buf)
        if self._written is None or not data:
            return 0
        self._written += data
        address = self._written[0] >> 1
        if address not in self._answering and self._try_write(address, b""):
            self._answering.add(address)
        return len(data) if address in self._answering else 0

    def readinto(self, buf, nack=True):
        written = self._written
        if not (written and written[0] & 1 and self._try_read(written[0] >> 1, buf)):
            buf[:] = b"\xff" * len(buf)

    def __repr__(self):
        return "%s(freq=%d)" % (type(self).__name__, self._hz)


class I2C(SoftI2C):
    # Old firmware gave a software port for -1, or without an id.
    def __init__(self, id=-1, scl=None, sda=None, *, freq=400000, timeout=50000):
        if id not in (-1, 0, 1):
            raise ValueError("I2C(%r) doesn't exist" % id)
        self._set_defaults()
        self.init(scl, sda, freq=freq)


def _memory_address(address, bits):
    if bits not in (8, 16, 24, 32):
        raise ValueError("invalid addrsize")
    return bytes(address >> shift & 0xFF for shift in range(bits - 8, -8, -8))
