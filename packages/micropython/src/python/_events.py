# Waiting, and the callbacks of timers and pins. Times are in microseconds from power-on.
#
# The host calls run_callbacks at the first branch of the bytecode after its alarm, wherever that
# is. As on a board, one callback never interrupts another.
import io
import sys

import _host

FOREVER = float("inf")
_SCHEDULE_DEPTH = 8

now = _host.now
_sleep = _host.sleep
_set_alarm = _host.set_alarm

# Each has due_us(), and fire(), which is called once that time has come.
_sources = []
_scheduled = []
_is_running = False
_is_enabled = True


def wait(until_us):
    """Sleeps until a time. Returns early when a callback or an input may have changed something."""
    _sleep(float(until_us))


def sleep_us(duration):
    until_us = now() + duration
    wait(until_us)
    while now() < until_us:
        wait(until_us)


def add(source):
    if source not in _sources:
        _sources.append(source)
    _set_alarm(0)


def remove(source):
    if source in _sources:
        _sources.remove(source)


def schedule(function, argument):
    if len(_scheduled) >= _SCHEDULE_DEPTH:
        raise RuntimeError("schedule queue full")
    _scheduled.append((function, argument))
    _set_alarm(0)


def enable(is_enabled):
    """Returns whether callbacks were enabled."""
    global _is_enabled
    was_enabled, _is_enabled = _is_enabled, is_enabled
    _set_alarm(0)
    return was_enabled


def traceback_of(error):
    text = io.StringIO()
    sys.print_exception(error, text)
    # A board's own modules are written in C, and have no part in a traceback.
    lines = [line for line in text.getvalue().split("\n") if '  File "/.board/' not in line]
    return "\n".join(lines)


def report(where, error, is_fatal=False):
    _host.fault(where, traceback_of(error), is_fatal)


def call(where, function, argument):
    # A board prints the exception of a callback, and goes on.
    try:
        function(argument)
    except SystemExit:
        pass
    except BaseException as error:
        report(where, error)


def run_callbacks():
    global _is_running
    if _is_running or not _is_enabled:
        return
    _is_running = True
    started_us = now()
    for source in tuple(_sources):
        if source in _sources and source.due_us() <= started_us:
            source.fire()
    for _ in range(len(_scheduled)):
        call("A scheduled function", *_scheduled.pop(0))
    next_us = 0 if _scheduled else min([FOREVER] + [source.due_us() for source in _sources])
    # No branch may come after these two lines: the alarm would be lost, or this would nest.
    _is_running = False
    _set_alarm(float(next_us))
