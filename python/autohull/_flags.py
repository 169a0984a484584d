"""The flags of a command, from the keywords of a call."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

Path = str | os.PathLike[str]
Flag = Path | float | Iterable[str] | None
Flags = dict[str, str | list[str]]

_PATHS = frozenset({"out", "certificate", "vipr", "property"})

in_force: ContextVar[Flags | None] = ContextVar("limits", default=None)


@contextmanager
def limits(
    *, timeout: float | None = None, max_memory: int | str | None = None, threads: int | None = None
) -> Iterator[None]:
    """Limit each question of this thread in a `with` block, those of operators too, unless it has its own limits."""
    given = encode({"timeout": timeout, "max_memory": max_memory, "threads": threads})
    token = in_force.set((in_force.get() or {}) | given)
    try:
        yield
    finally:
        in_force.reset(token)


def encode(keywords: Mapping[str, Flag]) -> Flags:
    """Return the flags that are not None: `max_memory` is --max-memory, and `from_` is --from."""
    return {
        name.rstrip("_").replace("_", "-"): _value(name, value) for name, value in keywords.items() if value is not None
    }


def _value(name: str, value: Flag) -> str | list[str]:
    """Make paths absolute, as the process does not follow Python from one directory to another."""
    if isinstance(value, os.PathLike) or (isinstance(value, str) and name in _PATHS):
        return os.path.abspath(value)
    if isinstance(value, str):
        system, _, file = value.partition("=")
        return f"{system}={os.path.abspath(file)}" if name == "system" and os.path.isfile(file) else value
    if isinstance(value, Iterable):
        return [str(_value(name, item)) for item in value]
    if name == "timeout" and value is not None:
        return f"{min(float(value), 1e9) or 1e-9:.9f}s"  # to the command, 0 is no limit
    return str(value)
