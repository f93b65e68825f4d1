# The scheduler of asyncio, on the board's clock.
#
# A coroutine makes a Wait, and yields. Each Wait resumes the task at most once: at its time, or
# when something calls wake() sooner. wake() is safe in a callback.
from heapq import heappop, heappush

import _events
from _host import read_clock

_queue = []
_order = iter(range(0x3FFFFFFF))
_is_stopping = False

current = None
exception_handler = None


class CancelledError(BaseException):
    pass


class Wait:
    def __init__(self, task=None):
        self.task = task or current
        if not self.task:
            raise RuntimeError("no running event loop")
        self.task._wait = self

    def wake(self, after_us=0):
        heappush(_queue, (_events.now() + after_us, next(_order), self))

    def is_live(self):
        return self.task._wait is self


class Task:
    def __init__(self, coro):
        if not hasattr(coro, "send"):
            raise TypeError("coroutine expected")
        self.coro = coro
        self._is_done = False
        self._result = self._error = None
        self._is_cancelled = False
        self._was_awaited = False
        self._waits = []
        # The task that this one awaits. Cancelling passes on to it.
        self._awaited = None
        Wait(self).wake()

    def done(self):
        return self._is_done

    def cancel(self):
        if self._is_done:
            return False
        if self is current:
            raise RuntimeError("can't cancel self")
        if not (self._awaited and self._awaited.cancel()):
            self._is_cancelled = True
            Wait(self).wake()
        return True

    def __iter__(self):
        if not self._is_done:
            waiter = current
            waiter._awaited = self
            try:
                yield from until_any_ends((self,))
            finally:
                waiter._awaited = None
        return self._outcome()

    __await__ = __iter__

    def _outcome(self):
        self._was_awaited = True
        if self._error:
            raise self._error
        return self._result

    def _step(self):
        global current
        current, self._wait = self, None
        try:
            if self._is_cancelled:
                self._is_cancelled = False
                self.coro.throw(CancelledError())
            else:
                self.coro.send(None)
            # A bare yield lets the other tasks run.
            if not self._wait:
                Wait(self).wake()
        except StopIteration as end:
            self._end(end.value, None)
        except (Exception, CancelledError) as error:
            self._end(None, error)
        finally:
            current = None

    def _end(self, result, error):
        self._is_done, self._result, self._error = True, result, error
        self._wait = None
        for wait in self._waits:
            wait.wake()
        if isinstance(error, Exception):
            # Its turn comes once more, after those that may yet await it.
            Wait(self).wake()


def until_any_ends(tasks, timeout_us=None):
    wait = Wait()
    for task in tasks:
        task._waits.append(wait)
    if timeout_us is not None:
        wait.wake(timeout_us)
    try:
        yield
    finally:
        for task in tasks:
            task._waits.remove(wait)


def default_exception_handler(loop, context):
    _events.report("An asyncio task", context["exception"])


def stop():
    global _is_stopping
    _is_stopping = True


def clear():
    _queue.clear()


def run(loop, main=None):
    """Runs tasks until `main` is done, or stop() is called."""
    global _is_stopping
    _is_stopping = False
    while not (_is_stopping or main and main._is_done):
        if not _queue:
            _events.wait(_events.FOREVER)
            continue
        due_us, _, wait = _queue[0]
        if wait.is_live() and due_us > read_clock():
            _events.wait(due_us)
            continue
        wait = heappop(_queue)[2]
        task = wait.task
        if not wait.is_live():
            continue
        if not task._is_done:
            task._step()
        elif not task._was_awaited:
            context = {"message": "Task exception wasn't retrieved", "exception": task._error, "future": task}
            (exception_handler or default_exception_handler)(loop, context)
    return main._outcome() if main and main._is_done else None
