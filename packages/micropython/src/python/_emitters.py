# What native and viper functions are rewritten to use. See files/emitters.ts.
from uctypes import ARRAY, INT32, NATIVE, UINT16, addressof, bytearray_at, struct

import _host
from _buffers import bytes_of

# uctypes keeps the length of an array in this many bits.
_MOST_ITEMS = (1 << 26) - 1


def _span(target):
    """The address of what a pointer is cast from, and the bytes that it may reach."""
    if isinstance(target, int):
        size = _host.memory_size() - target
        if target < 0x400 or size <= 0:
            raise ValueError("this board has no memory or register at 0x%08x" % uint(target))
        return target, size
    return addressof(target), len(bytes_of(target))


def ptr8(target):
    return target if type(target) is bytearray else bytearray_at(*_span(target))


def _array(target, kind, item_bytes):
    address, size = _span(target)
    layout = {"items": (ARRAY, kind | min(size // item_bytes, _MOST_ITEMS))}
    return struct(address, layout, NATIVE).items


def ptr16(target):
    return _array(target, UINT16, 2)


def ptr32(target):
    return _array(target, INT32, 4)


def uint(value):
    return (value if isinstance(value, int) else addressof(value)) & 0xFFFFFFFF


def _int(value):
    if type(value) is int and -0x3FFFFFFF <= value <= 0x3FFFFFFF:
        return value
    if isinstance(value, float):
        raise TypeError("can't convert float to int")
    return (uint(value) ^ 0x80000000) - 0x80000000


def _wrap(value, is_unsigned):
    if type(value) is not int:
        return value
    return uint(value) if is_unsigned else _int(value)


_CASTS = {
    "int": _int,
    "uint": uint,
    "bool": bool,
    "ptr": ptr8,
    "ptr8": ptr8,
    "ptr16": ptr16,
    "ptr32": ptr32,
}


def _viper(parameter_types, returned_type):
    casts = [(at, _CASTS[name]) for at, name in enumerate(parameter_types.split(",")) if name in _CASTS]
    cast_result = uint if returned_type.startswith("ptr") else _CASTS.get(returned_type)

    def decorate(function):
        def with_casts(*args):
            args = list(args)
            for at, cast in casts:
                if at < len(args):
                    args[at] = cast(args[at])
            result = function(*args)
            return cast_result(result or 0) if cast_result else result

        return with_casts if casts or cast_result else function

    return decorate


def _assembler(emitter):
    def refuse(*args):
        raise NotImplementedError("this board cannot run the machine code of @micropython." + emitter)

    return lambda function: refuse


def install(builtins):
    for name in ("uint", "ptr", "ptr8", "ptr16", "ptr32"):
        setattr(builtins, name, _CASTS[name])
    builtins._native = lambda function: function
    builtins._viper = _viper
    builtins._viper_int = _int
    builtins._viper_wrap = _wrap
    builtins._assembler = _assembler
