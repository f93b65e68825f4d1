# MicroPython's asyncio without its streams. The port's own runs on JavaScript's timers.
import _tasks
from _tasks import CancelledError, Task, Wait as _Wait

__version__ = (3, 0, 0)


class TimeoutError(Exception):
    pass


def create_task(coro):
    return Task(coro)


def _task_of(awaitable):
    return awaitable if isinstance(awaitable, Task) else Task(awaitable)


def current_task():
    if not _tasks.current:
        raise RuntimeError("no running event loop")
    return _tasks.current


def run(coro):
    return _tasks.run(Loop, Task(coro))


def sleep_ms(ms):
    _Wait().wake(max(0, ms) * 1000)
    yield


def sleep(seconds):
    return sleep_ms(int(seconds * 1000))


def wait_for_ms(awaitable, timeout):
    task = _task_of(awaitable)
    if timeout is None:
        return (yield from task)
    if not task.done():
        try:
            yield from _tasks.until_any_ends((task,), timeout * 1000)
        except CancelledError:
            task.cancel()
            raise
    if not task.cancel():
        return task._outcome()
    try:
        return (yield from task)
    except CancelledError:
        raise TimeoutError


def wait_for(awaitable, timeout):
    return wait_for_ms(awaitable, None if timeout is None else timeout * 1000)


def gather(*awaitables, return_exceptions=False):
    tasks = [_task_of(each) for each in awaitables]
    while True:
        for task in tasks:
            if task._error:
                task._was_awaited = True
                if not return_exceptions:
                    raise task._error
        running = [task for task in tasks if not task.done()]
        if not running:
            return [task._error or task._result for task in tasks]
        try:
            yield from _tasks.until_any_ends(running)
        except CancelledError:
            for task in running:
                task.cancel()
            raise


class Event:
    def __init__(self):
        self.state = False
        self._waits = []

    def is_set(self):
        return self.state

    def set(self):
        self.state = True
        while self._waits:
            self._waits.pop(0).wake()

    def clear(self):
        self.state = False

    def wait(self):
        # In this order, so that a callback can call set() between any two lines.
        wait = _Wait()
        self._waits = [each for each in self._waits if each.is_live()]
        self._waits.append(wait)
        if self.state:
            wait.task._wait = None
        else:
            yield
        return True


class ThreadSafeFlag(Event):
    def wait(self):
        while not self.state:
            yield from Event.wait(self)
        self.state = False


class Lock:
    def __init__(self):
        self._is_locked = False
        self._waits = []
        # The Wait that release() has handed the lock to.
        self._heir = None

    def locked(self):
        return self._is_locked

    def acquire(self):
        if self._is_locked:
            wait = _Wait()
            self._waits.append(wait)
            try:
                yield
            except CancelledError:
                if self._heir is wait:
                    self.release()
                raise
        self._is_locked = True
        return True

    def release(self):
        if not self._is_locked:
            raise RuntimeError("Lock not acquired")
        while self._waits:
            self._heir = self._waits.pop(0)
            if self._heir.is_live():
                return self._heir.wake()
        self._heir = None
        self._is_locked = False

    def __aenter__(self):
        return self.acquire()

    async def __aexit__(self, *exception):
        self.release()


class Loop:
    """There is one loop, which is this class."""

    create_task = staticmethod(create_task)
    stop = staticmethod(_tasks.stop)
    default_exception_handler = staticmethod(_tasks.default_exception_handler)

    @staticmethod
    def run_forever():
        _tasks.run(Loop)

    @staticmethod
    def run_until_complete(awaitable):
        return _tasks.run(Loop, _task_of(awaitable))

    @staticmethod
    def close():
        pass

    @staticmethod
    def set_exception_handler(handler):
        _tasks.exception_handler = handler

    @staticmethod
    def get_exception_handler():
        return _tasks.exception_handler

    @staticmethod
    def call_exception_handler(context):
        (_tasks.exception_handler or _tasks.default_exception_handler)(Loop, context)


def get_event_loop(runq_len=0, waitq_len=0):
    return Loop


def new_event_loop():
    _tasks.clear()
    return Loop
