"""Requests, and the handles that they make.

A set is the request that made it, whose operands may be other such requests. A process that lacks the set, because it
is new, or serves another thread or another Python, gets those requests again.
"""

from __future__ import annotations

import binascii
import itertools
import os
import sys
import time
import warnings
from collections.abc import Callable, Container, Generator, Sequence
from contextlib import closing

from . import _flags, _pool
from ._errors import BY_STATUS, InputError, InputWarning, ProcessError
from ._process import Json, Process

_LARGEST_COPY = 8 << 20  # of a file, in bytes
_SOON = 0.5  # seconds; a process that is found dead within them has as a rule died before the request

_handles = itertools.count()


class File:
    """An operand that stays what it was. A small file is copied, and a large one must not change."""

    def __init__(self, path: _flags.Path):
        self._operand: Json = {"file": os.path.abspath(path)}
        self._stamp: tuple[int, int] | None = None
        if os.path.getsize(path) > _LARGEST_COPY:
            self._stamp = self._stat()
        else:
            with open(path, "rb") as file:
                self._operand["base64"] = binascii.b2a_base64(file.read(), newline=False).decode()

    def _stat(self) -> tuple[int, int]:
        status = os.stat(self._operand["file"])
        return status.st_size, status.st_mtime_ns

    def operand(self) -> Json:
        if self._stamp and self._stamp != self._stat():
            raise InputError(f"{self._operand['file']} has changed since it was read, and is needed again")
        return self._operand


class Request:
    """A command with its operands and flags. It never changes."""

    __slots__ = ("command", "flags", "handle", "operands")

    def __init__(self, command: str, operands: Sequence[Operand], flags: _flags.Flags):
        self.command, self.operands, self.flags = command, operands, flags
        self.handle = str(next(_handles))  # of what it makes, in any process

    def message(self, keys: Json) -> Json:
        operands = [each if isinstance(each, dict) else each.operand() for each in self.operands]
        message = {"command": self.command, "operands": operands, **keys}
        if flags := (_flags.in_force.get() or {}) | self.flags:
            message["flags"] = flags
        return message

    def operand(self) -> Json:
        return {"handle": self.handle}

    def needs(self, known: Container[str] = ()) -> list[Request]:
        """Return the requests that must come first, in order, but for those with known handles."""
        order: dict[Request, None] = {}
        path = [self]  # not the stack of Python, which a long chain of unions would overflow
        while path:
            for each in path[-1].operands:
                if isinstance(each, Request) and each.handle not in known and each not in order:
                    path.append(each)
                    break
            else:
                order[path.pop()] = None
        return list(order)[:-1]

    def __reduce__(self) -> tuple[Callable[[list[_Flat]], Request], tuple[list[_Flat]]]:
        places = {request: i for i, request in enumerate([*self.needs(), self])}
        flat = [(q.command, [places[x] if isinstance(x, Request) else x for x in q.operands], q.flags) for q in places]
        return _unflatten, (flat,)


Operand = Json | File | Request
_Flat = tuple[str, list[Json | File | int], _flags.Flags]  # a request whose operands are places in a list


def _unflatten(flat: list[_Flat]) -> Request:
    made: list[Request] = []
    for command, operands, flags in flat:
        made.append(Request(command, [made[x] if isinstance(x, int) else x for x in operands], flags))
    return made[-1]


class Kept:
    """What a request has made. Processes keep it for as long as this lives."""

    def __init__(self, request: Request):
        self.request = request


def send(request: Request, inputs: Sequence[Kept], makes: Kept | None = None) -> Json:
    """Return the response to a request, among whose operands are the inputs."""
    (response,) = stream(request, inputs, makes, batches=False)
    return response


def stream(
    request: Request, inputs: Sequence[Kept], makes: Kept | None = None, batches: bool = True
) -> Generator[Json, None, None]:
    """Yield the responses. The process is free again before the last."""
    keys: Json = {"keep": request.handle} if makes else {"batches": True} if batches else {}
    process, start, response = _pool.borrow(), time.monotonic(), {}
    try:
        for may_retry in True, False:
            try:
                _supply(process, request, inputs)
                with closing(process.exchange(request.message(keys))) as responses:
                    for response in responses:
                        if "status" not in response:
                            yield response
                break
            except ProcessError:
                if response or not may_retry or time.monotonic() - start > _SOON:
                    raise
                dead, process = process, _pool.start()
                _pool.give_back(dead)
        if makes and "error" not in response:
            process.hold(request.handle, makes)
    finally:
        _pool.give_back(process)
    _report(request, response)
    yield _checked(response)


def _supply(process: Process, request: Request, inputs: Sequence[Kept]) -> None:
    """Make the operands that a process lacks. What was needed only on the way is released by the next request."""
    process.collect()
    if process.kept.issuperset([kept.request.handle for kept in inputs]):
        return
    for needed in request.needs(process.kept):
        (response,) = process.exchange(needed.message({"keep": needed.handle}))
        _checked(response)
        process.hold(needed.handle, next((kept for kept in inputs if kept.request is needed), None) or Kept(needed))


def _checked(response: Json) -> Json:
    if error := response.get("error"):
        raise BY_STATUS[response["status"]](error["message"], error.get("file"), error.get("line"), error.get("column"))
    return response


def _report(request: Request, response: Json) -> None:
    if not (messages := response.get("messages")):
        return
    if "stats" in request.flags or "trace" in request.flags:
        sys.stderr.write(messages)
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:  # the warning is about the user's line
        frame, level = frame.f_back, level + 1
    warnings.warn(messages.strip().removeprefix("autohull: "), InputWarning, stacklevel=level)
