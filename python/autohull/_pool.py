"""The processes. A question borrows an idle one or starts another, so threads never wait for each other."""

import atexit
import os
import sys
import threading

from ._process import Process

_MOST_IDLE = max(4, os.cpu_count() or 1)

_lock = threading.RLock()  # no fork may come between the start of a process and its entry in _all
_all: set[Process] = set()
_idle: list[Process] = []


def borrow() -> Process:
    """Return the one that was used last, which has the sets in use."""
    try:
        return _idle.pop()
    except IndexError:
        return start()


def start() -> Process:
    with _lock:
        _all.add(process := Process())
        return process


def give_back(process: Process) -> None:
    if process.is_open and len(_idle) < _MOST_IDLE:
        _idle.append(process)
        return
    with _lock:
        if process.is_open:
            process.close()
        _all.discard(process)


@atexit.register
def close() -> None:
    """End the processes now, and free their memory. Sets stay valid: the next question starts another."""
    with _lock:
        _idle.clear()
        while _all:
            _all.pop().close()


def _disown() -> None:
    _idle.clear()
    while _all:
        _all.pop().disown()
    _lock.release()


if sys.platform != "win32":
    os.register_at_fork(before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_disown)
