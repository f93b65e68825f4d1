# Shows the interpreter's host where things are in this build. See interpreter/collector.ts.
import gc
import micropython

import _host

_sample = _host.probe_statics
_allow_stack = _host.probe_stack


def _plan_next_collection():
    # A collection takes as long as the heap is large, so a larger heap gets fewer of them.
    gc.threshold(max(1 << 20, gc.mem_alloc() // 3))


def _sample_twice():
    _sample()
    _host.probe_call(_sample_once)


def _sample_once():
    _sample()


def _stay_scheduled(_):
    _host.probe_scheduled()
    micropython.schedule(_stay_scheduled, None)


def _allow(*args, **keywords):
    for _ in range(1):
        _allow_stack()


def _allow_safe_calls():
    # A class with __init__ is not among them: C code holds its arguments in a block of the heap.
    class Callable:
        def __call__(self, *args):
            _allow()

    def closure():
        _allow(instance)

    def generator():
        while True:
            yield _allow()

    def delegating():
        yield from generator()

    instance = Callable()
    method = instance.__call__
    closure()
    instance()
    instance.__call__()
    method(*(1, 2), **{})
    next(delegating())
    delegating().send(None)
    for _ in generator():
        break
    exec(compile("_allow()", "", "exec"), globals())
    _host.probe_call(_allow)


def finish():
    _allow_safe_calls()
    _sample()
    gc.collect()
    _sample()
    _host.probe_call(_sample_twice)
    _host.probe_end(_plan_next_collection)
    _host.probe_begin()
    micropython.schedule(_stay_scheduled, None)
    for _ in range(2):
        pass


# This stack has an import in it.
_allow()
