"""What can go wrong."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._answers import Bound


class Error(Exception):
    """Any error of autohull. One that is at some place of an input has its file, and its line and column from 1."""

    def __init__(self, message: str, file: str | None = None, line: int | None = None, column: int | None = None):
        super().__init__(message)
        self.file, self.line, self.column = file, line, column


class InputError(Error, ValueError):
    """A bad input, or a question that does not apply to it."""


class LimitError(Error):
    """A limit on time, memory or size was reached. The search for an optimum may leave an `enclosure` of it."""

    enclosure: Bound | None = None


class Fault(Error):
    """A mistake in autohull itself. The message has what a report needs."""


class ProcessError(Error):
    """The process could not be started, or has died at work. The next question starts another."""


class InputWarning(UserWarning):
    """Something that is no part of an answer, but that its user should know."""


for _kind in Error, InputError, LimitError, Fault, ProcessError, InputWarning:
    _kind.__module__ = "autohull"  # as a traceback should name it

BY_STATUS: dict[int, type[Error]] = {2: InputError, 3: LimitError, 4: Fault}
