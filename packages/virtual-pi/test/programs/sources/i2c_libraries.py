"""Writes and reads at 3Ch, and at 50h where nothing answers."""

import errno

import smbus
import smbus2
from periphery import I2C

for library in (smbus, smbus2):
    bus = library.SMBus(1)
    bus.write_byte_data(0x3C, 0x00, 0xAF)
    bus.write_i2c_block_data(0x3C, 0x40, [1, 2, 3])
    print(bus.read_byte(0x3C), bus.read_i2c_block_data(0x3C, 0x40, 2))
    try:
        bus.write_quick(0x50)
    except OSError as error:
        print(errno.errorcode[error.errno])

messages = [I2C.Message([0x40]), I2C.Message([0, 0], read=True)]
I2C("/dev/i2c-1").transfer(0x3C, messages)
print(messages[1].data)
