"""One `autohull serve`, and the lines that pass to and from it."""

import json
import os
import subprocess
import sys
import time
import weakref
from collections import deque
from collections.abc import Generator
from contextlib import suppress
from typing import Any

from ._errors import LimitError, ProcessError
from ._program import locate

Json = dict[str, Any]

_LINE_LIMIT = 64 << 20
_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_decode = json.JSONDecoder().raw_decode


class Process:
    """It serves one thread at a time. It ends when its input closes, and so with Python, however that ends."""

    def __init__(self) -> None:
        self.is_open = True
        self.kept: set[str] = set()  # the handles that it knows
        self._owners: dict[weakref.ref[object], str] = {}
        self._dead: deque[weakref.ref[object]] = deque()
        self._released: list[str] = []  # handles that the next request is to release
        self._count = 0
        self._unread = b""
        theirs, ours = os.pipe()
        self._input = open(ours, "wb", buffering=0)  # noqa: SIM115
        if sys.platform == "win32":
            apart = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        else:
            apart = 0
            os.set_blocking(theirs, False)  # Go then reads and answers a request on one thread, which is quicker
        try:
            self._child = subprocess.Popen(
                [locate(), "serve", "--drop"],
                bufsize=0,
                stdin=theirs,
                stdout=subprocess.PIPE,
                start_new_session=True,  # so that Ctrl-C reaches only Python
                creationflags=apart,  # the same on Windows
            )
        except BaseException as error:
            self._input.close()
            if isinstance(error, OSError):
                raise ProcessError(f"cannot start autohull: {error}") from error
            raise
        finally:
            os.close(theirs)
        assert self._child.stdout
        self._output = self._child.stdout

    def close(self) -> None:
        self._child.kill()
        self._child.wait()
        self.disown()

    def disown(self) -> None:
        """Close the pipes, and leave the process alone: after a fork it is the parent's."""
        self.is_open = False
        self._child.returncode = self._child.returncode or 0
        self._input.close()
        self._output.close()

    def hold(self, handle: str, owner: object) -> None:
        """Note that a handle is kept, for as long as its owner lives."""
        self._owners[weakref.ref(owner, self._dead.append)] = handle
        self.kept.add(handle)

    def collect(self) -> None:
        """Give up the handles whose owners have died."""
        while self._dead:
            handle = self._owners.pop(self._dead.popleft())
            self.kept.discard(handle)
            self._released.append(handle)

    def exchange(self, request: Json) -> Generator[Json, None, None]:
        """Yield the responses to a request. It is cancelled if that ends early, by Ctrl-C or by the caller's choice."""
        self._count += 1
        start = b'{"id":%d,' % self._count
        line = start + _encode(request | {"release": self._released} if self._released else request)[1:].encode()
        if len(line) > _LINE_LIMIT:
            raise LimitError(f"the limit of {_LINE_LIMIT} bytes in a request was reached; give the input as a file")
        self._released = []
        response: Json = {}
        try:
            self._write(line)
            while "status" not in response:
                if (line := self._read()).startswith(start):  # any other is what is left of a cancelled request
                    response = _decode(line.decode())[0]
                    yield response
        finally:
            if "status" not in response and self.is_open:
                if "keep" in request:
                    self._released.append(request["keep"])
                with suppress(ProcessError):
                    # The empty line ends that of the request, if it was interrupted.
                    self._write(b'\n{"cancel":%d}' % self._count)

    def _write(self, line: bytes) -> None:
        line += b"\n"
        try:
            while line:
                line = line[self._input.write(line) :]
        except (OSError, ValueError):
            raise self._death() from None

    def _read(self) -> bytes:
        parts = [self._unread]
        self._unread = b""
        while b"\n" not in parts[-1]:
            try:
                if sys.platform == "win32":
                    _await_input(self._output.fileno())
                parts.append(self._output.read(1 << 16))
            except (OSError, ValueError):
                raise self._death() from None
            if not parts[-1]:
                raise self._death()
        line, _, self._unread = b"".join(parts).partition(b"\n")
        return line

    def _death(self) -> ProcessError:
        self.close()
        return ProcessError(f"autohull has ended, with the status {self._child.returncode}")


if sys.platform == "win32":
    import _winapi
    import msvcrt

    def _await_input(descriptor: int) -> None:
        """Wait in short sleeps, as Ctrl-C does not interrupt the read of a pipe here."""
        start = time.perf_counter()
        while not _winapi.PeekNamedPipe(msvcrt.get_osfhandle(descriptor))[0]:
            waited = time.perf_counter() - start
            time.sleep(0 if waited < 0.002 else min(waited / 8, 0.05))
