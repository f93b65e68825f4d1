# Makes the WebAssembly port look like a board, and runs the script.
import builtins
import gc
import sys

import _host


def _replace(name, **attributes):
    # A built-in module cannot be changed, so a copy takes its place.
    original = __import__(name)
    copy = __import__("_blank")
    del sys.modules["_blank"]
    copy.__name__ = name
    for key in dir(original):
        if not key.startswith("__"):
            setattr(copy, key, getattr(original, key))
    for key, value in attributes.items():
        setattr(copy, key, value)
    sys.modules[name] = copy
    return copy


def _input(prompt=""):
    import _events

    print(prompt, end="")
    line = bytearray()
    while not line.endswith(b"\n"):
        while not _host.has_input():
            _events.wait(_events.FOREVER)
        line += sys.stdin.read(1).encode()
    text = line.decode().rstrip("\r\n")
    print(text)
    return text


def _furnish():
    import os
    import random
    from collections import namedtuple

    import _emitters
    import _events
    import machine
    import time

    _emitters.install(builtins)
    builtins.input = _input
    sys.modules["utime"] = time
    sys.modules["umachine"] = machine
    sys.modules["usys"] = _replace("sys", platform="rp2")
    _replace(
        "micropython",
        schedule=_events.schedule,
        alloc_emergency_exception_buf=lambda size: None,
        kbd_intr=lambda character: None,
        # The board's own modules allocate, where a real board's do not.
        heap_lock=lambda: None,
        heap_unlock=lambda: 0,
    )
    uname = namedtuple("uname_result", "sysname nodename release version machine")
    release = "%d.%d.%d" % sys.implementation.version[:3]
    os.uname = lambda: uname("rp2", "rp2", release, "v" + release, "oledkit virtual board")
    os.urandom = lambda count: bytes(random.getrandbits(8) for _ in range(count))
    os.sync = lambda: None
    sys.modules["uos"] = os


def _execute(path, main_globals):
    main_globals["__file__"] = path
    with open(path, "rb") as file:
        code = compile(file.read(), path, "exec")
    exec(code, main_globals)


def _execute_boot(main_globals):
    import _events
    import os

    if "boot.py" not in os.listdir():
        return
    try:
        _execute("boot.py", main_globals)
    except SystemExit:
        pass
    except ImportError as error:
        # Most set up a network, which this board lacks and a display does not need.
        _host.skip_boot(_events.traceback_of(error))


def run(main, main_globals):
    # The port would ask for a collection after every 16 kB.
    gc.threshold(1 << 20)
    import _probe

    _probe.finish()
    _furnish()
    import _events

    # Last, because it starts the board's clock.
    _host.start(_events.run_callbacks)
    try:
        if main == "main.py":
            _execute_boot(main_globals)
        _execute(main, main_globals)
        # A board then waits at its prompt, and its timers go on.
        while True:
            _events.wait(_events.FOREVER)
    except SystemExit:
        pass
    except BaseException as error:
        _events.report("The script", error, True)
