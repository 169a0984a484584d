"""Sets and models: how they are made, and their algebra."""

from __future__ import annotations

import binascii
import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Literal, TypeVar

from . import _notebook
from ._answers import Reachability, Verdict
from ._errors import InputError
from ._flags import Flag, Path
from ._numbers import Numeric, is_whole, show_all
from ._process import Json
from ._questions import Coordinates, Given, Input, prepare
from ._requests import File, Kept, send

Matrix = Iterable[Iterable[Numeric]]
Reals = bool | Iterable[str] | Iterable[bool]
"""Whether all variables are real; or the names of those that are, or a truth value for each."""
_Kind = TypeVar("_Kind", bound=Input)


class Set(Input):
    """A set of vectors, from a text in any format of the command. It stays prepared, so a second question is cheap.

    Where two sets meet, the second may be a text, such as "x + y <= 7".
    """

    def __init__(self, text: str | bytes, **flags: Flag):
        _make(self, "read", [_content(text)], flags)

    @staticmethod
    def from_rows(
        a: Matrix = (),
        b: Iterable[Numeric] = (),
        a_eq: Matrix = (),
        b_eq: Iterable[Numeric] = (),
        *,
        variables: Iterable[str] | None = None,
        real: Reals = False,
        **flags: Flag,
    ) -> Set:
        """Return the x with a·x <= b and a_eq·x = b_eq. They are integers, but for all or some that are `real`."""
        inequalities, equalities = _rows(a, b), _rows(a_eq, b_eq)
        table = _columns(_width(a, [row["coefficients"] for row in inequalities + equalities]), variables, real)
        return _set("read", [{"table": table | {"inequalities": inequalities, "equalities": equalities}}], flags)

    @staticmethod
    def from_points(
        points: Matrix,
        *,
        variables: Iterable[str] | None = None,
        real: Reals | None = None,
        **flags: Flag,
    ) -> Set:
        """Return the set of just these points. By default a variable is `real` if one of its values is not whole."""
        rows = [show_all(point) for point in points]
        table = _columns(_width(points, rows), variables, False if real is None else real)
        if real is None:
            columns = zip(table["variables"], *rows, strict=False)
            table["real"] = [name for name, *values in columns if not all(map(is_whole, values))]
        return _set("read", [{"table": table | {"points": rows}}], flags)

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the coordinates. A union over several spaces has none."""
        return tuple(self._outline.get("variables", ()))

    @property
    def parameters(self) -> tuple[str, ...]:
        """Those that the set declares, which are its first variables."""
        return tuple(self._outline.get("parameters", ()))

    @property
    def spaces(self) -> tuple[str, ...]:
        """Those of a union over several, of which `space=` takes one."""
        return tuple(self._outline.get("spaces", ()))

    def where(self, condition: str) -> Set:
        """Return the members that satisfy a formula."""
        return _set("read", [self], {"where": condition})

    def project(self, *variables: str) -> Set:
        """Return the projection on some variables, in that order."""
        return _set("read", [self], {"onto": variables})

    def rename(self, *names: str) -> Set:
        """Return the same set with other names for its variables."""
        return _set("read", [self], {"names": names})

    def apply(self, points: Set | str) -> Set:
        """Return the image of a set under this map."""
        return _set("apply", [self, points], {})

    def compose(self, after: Set | str) -> Set:
        """Return the map that takes this one and then another."""
        return _set("compose", [self, after], {})

    def inverse(self) -> Set:
        """Return this map with its tuples exchanged."""
        return _set("inverse", [self], {})

    def domain(self) -> Set:
        """Return that of this map."""
        return _set("domain", [self], {})

    def range(self) -> Set:
        """Return that of this map."""
        return _set("range", [self], {})

    def deltas(self) -> Set:
        """Return each image under this map less its point."""
        return _set("deltas", [self], {})

    def __and__(self, other: Set | str) -> Set:
        return _set("intersection", [self, other], {}) if isinstance(other, Set | str) else NotImplemented

    def __or__(self, other: Set | str) -> Set:
        return _set("union", [self, other], {}) if isinstance(other, Set | str) else NotImplemented

    def __sub__(self, other: Set | str) -> Set:
        return _set("difference", [self, other], {}) if isinstance(other, Set | str) else NotImplemented

    def __invert__(self) -> Set:
        return _set("complement", [self], {})

    def __le__(self, other: Set | str) -> bool:
        return self.subset(other).holds if isinstance(other, Set | str) else NotImplemented

    def __ge__(self, other: Set | str) -> bool:
        return (
            bool(Verdict(self._result("subset", [other, self], {}))) if isinstance(other, Set | str) else NotImplemented
        )

    def __lt__(self, other: Set | str) -> bool:
        return self <= other and not self >= other if isinstance(other, Set | str) else NotImplemented

    def __gt__(self, other: Set | str) -> bool:
        return self >= other and not self <= other if isinstance(other, Set | str) else NotImplemented

    def __eq__(self, other: object) -> bool:
        return self.equal(other).holds if isinstance(other, Set | str) else NotImplemented

    def __contains__(self, point: Coordinates) -> bool:
        return self.contains(point).holds

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return self.members()

    def __bool__(self) -> bool:
        return bool(
            (self.where("true") if "script" in self._outline else self).sat()
        )  # not the answer to its last check

    def __repr__(self) -> str:
        return f"<autohull.Set in {'; '.join(self.spaces) or '[' + ', '.join(self.variables) + ']'}>"

    def _repr_html_(self) -> str:
        return _notebook.of_set(self._kept, self.variables)


class Model(Input):
    """A system of locations and rules, from a text in any format of `autohull reach`."""

    def __init__(self, text: str | bytes, **flags: Flag):
        _make(self, "read-model", [_content(text)], flags)

    @property
    def locations(self) -> tuple[str, ...]:
        """Their names, or those of the predicates of Horn clauses. A timed model has none until it is explored."""
        return tuple(self._outline.get("locations", ()))

    def reach(self, **flags: Flag) -> Reachability:
        """Explore the model. A limit is no error here: the answer has what was proved by then."""
        return Reachability(self._result("reach", [self], flags))

    def at(self, location: str, **flags: Flag) -> Set:
        """Return the exact set of the states that are reachable at a location."""
        return _set("read", [self], {"at": location, **flags})

    def parameters(self, which: Literal["safe", "unsafe"], **flags: Flag) -> Set:
        """Return the set of the values of a timed model's parameters for which it is safe, or unsafe."""
        return _set("read", [self], {"parameters": which, **flags})

    def __repr__(self) -> str:
        return f"<autohull.Model of {', '.join(self.locations) or 'timed automata'}>"


def read(path: Path, **flags: Flag) -> Set:
    """Return the set of a file, in any format of the command."""
    return _set("read", [File(path)], flags)


def read_model(path: Path, **flags: Flag) -> Model:
    """Return the model of a file."""
    return _make(Model.__new__(Model), "read-model", [File(path)], flags)


def _set(command: str, operands: Sequence[Given], flags: Mapping[str, Flag]) -> Set:
    return _make(Set.__new__(Set), command, operands, flags)


def _make(blank: _Kind, command: str, operands: Sequence[Given], flags: Mapping[str, Flag]) -> _Kind:
    request, inputs = prepare(command, operands, flags)
    blank._kept = Kept(request)
    (blank._outline,) = send(request, inputs, blank._kept)["results"]
    if isinstance(blank, Set) and "model" in blank._outline:
        raise InputError("the input is a model; use Model or read_model, or name a location with at=")
    return blank


def _content(text: str | bytes) -> Json:
    if isinstance(text, bytes):
        return {"file": "<bytes>", "base64": binascii.b2a_base64(text, newline=False).decode()}
    if not isinstance(text, str):
        raise TypeError(f"expected a text, not a {type(text).__name__}; for a file, use read or read_model")
    return {"text": text}


def _rows(matrix: Matrix, bounds: Iterable[Numeric]) -> list[Json]:
    sides, constants = [show_all(row) for row in matrix], show_all(bounds)
    if len(sides) != len(constants):
        raise InputError(f"a matrix of {len(sides)} rows needs as many bounds, not {len(constants)}")
    return [{"coefficients": side, "bound": bound} for side, bound in zip(sides, constants, strict=True)]


def _width(matrix: Matrix, rows: Sequence[Sequence[str]]) -> int:
    """Return the number of columns, which an array knows even if it has no row."""
    return len(rows[0]) if rows else int(getattr(matrix, "shape", (0,))[-1])


def _columns(width: int, variables: Iterable[str] | None, real: Reals) -> Json:
    """Return the variables of a table, which are x1, x2, … by default."""
    names = [f"x{i + 1}" for i in range(width)] if variables is None else [str(name) for name in _listed(variables)]
    marks = _listed(real) if isinstance(real, Iterable) else [real] * len(names)
    if all(isinstance(mark, str) for mark in marks):
        return {"variables": names, "real": marks}
    if len(marks) != len(names):
        raise InputError(f"real= needs names, or a truth value for each of {len(names)} variables")
    return {"variables": names, "real": list(itertools.compress(names, marks))}


def _listed(items: Iterable[object]) -> list[object]:
    """Return those of a list, or the names in a text such as "x, y"."""
    return [*items.replace(",", " ").split()] if isinstance(items, str) else list(items)
