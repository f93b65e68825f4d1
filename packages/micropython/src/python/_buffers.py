from uctypes import addressof


def bytes_of(buffer):
    """Any buffer as an object whose len() counts bytes. It may be a copy."""
    kind = type(buffer)
    if kind is bytearray or kind is bytes:
        return buffer
    if kind is str:
        return buffer.encode()
    # bytes() alone would take a list or a number, which a board refuses.
    addressof(buffer)
    return bytes(buffer)
