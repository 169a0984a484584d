"""Answers: the JSON of the commands, with its keys as attributes, and its numbers as int and Fraction."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import Any, NamedTuple

from . import _notebook
from ._numbers import Number, parse
from ._process import Json

Vector = tuple[Number, ...]
Point = dict[str, Number]


class Row(NamedTuple):
    """coefficients · x <= bound, or = among equalities."""

    coefficients: tuple[int, ...]
    bound: int


class Answer:
    """Each key of `json` is an attribute. One that a subclass declares is None where the key is absent.

    If each space of a union has its own answer, there are only `spaces`.
    """

    spaces: dict[str, Any] | None

    def __init__(self, json: Json):
        self.json = json

    def __getattr__(self, key: str) -> Any:
        json = vars(self).get("json", {})  # unpickling asks before there is any
        if key == "spaces" and key in json:
            value = {each["space"]: self._of_space(each["space"], each["answer"]) for each in json[key]}
        elif key in json:
            value = _convert(key, json[key])
        elif any(key in getattr(kind, "__annotations__", ()) for kind in type(self).__mro__):
            return None
        else:
            raise AttributeError(f"this {type(self).__name__} has no {key!r}, but {', '.join(json)}")
        vars(self)[key] = value
        return value

    def _of_space(self, space: str, json: Json) -> Answer:
        return type(self)(json)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.json]

    def __eq__(self, other: object) -> bool:
        return self.json == other.json if isinstance(other, Answer) else NotImplemented

    def __repr__(self) -> str:
        try:
            return f"{type(self).__name__}({', '.join(f'{key}={getattr(self, key)!r}' for key in self.json)})"
        except ValueError:  # a number has more digits than Python prints
            return f"{type(self).__name__}({self.json!r})"


class Affine(Answer):
    """An affine hull. Each congruence has `coefficients`, a `remainder` and a `modulus`."""

    variables: tuple[str, ...]
    empty: bool
    equalities: tuple[Row, ...]
    congruences: tuple[Answer, ...]


class Hull(Answer):
    """A closed convex hull."""

    variables: tuple[str, ...]
    empty: bool
    dimension: int
    equalities: tuple[Row, ...]
    inequalities: tuple[Row, ...]
    vertices: tuple[Vector, ...]
    rays: tuple[Vector, ...]
    lines: tuple[Vector, ...]

    def _repr_html_(self) -> str | None:
        return _notebook.of_hull(self.json) if "vertices" in self.json else None


class Bound(Answer):
    """A supremum or an infimum; or the first or last member, which is its `witness`."""

    status: str
    value: Number | None
    witness: Point | None
    direction: Point | None
    decimal: Decimal | None
    polynomial: tuple[int, ...] | None
    lower: Number | None
    upper: Number | None


class Satisfiability(Answer):
    """It is true if the `answer` is "sat"."""

    answer: str
    witness: Point | None
    space: str | None

    def __bool__(self) -> bool:
        return self.answer == "sat"


class Verdict(Answer):
    """It is true if a claim holds."""

    holds: bool
    counterexample: Point | None
    space: str | None

    def __bool__(self) -> bool:
        return all(self.spaces.values()) if self.spaces else self.holds


class Face(Verdict):
    """It is true if an inequality holds."""

    facet: bool | None
    dimension: int | None
    face_dimension: int | None


class Separation(Answer):
    """It is true if a point breaks the `inequality`. Otherwise the point is a mean of vertices plus a direction."""

    inside: bool
    inequality: Row | None
    vertices: tuple[Vector, ...] | None
    weights: Vector | None
    direction: Vector | None

    def __bool__(self) -> bool:
        return not self.inside


class Step(Answer):
    """A step of a run takes its `rules` in turn, some `times` over, and arrives at a `state` of a `location`."""

    rules: tuple[str, ...] | None
    times: int | None
    location: str | None
    state: Point | None
    time: Number | None


class Reachability(Answer):
    """What has been proved of a model. Its dictionaries are by location. `safe` is None if there is no verdict."""

    result: str
    safe: bool | None
    trace: tuple[Step, ...] | None
    violated: str | None
    hulls: dict[str, Hull] | None
    congruences: dict[str, tuple[Answer, ...]] | None
    invariants: dict[str, Hull] | None
    safe_parameters: str | None
    unsafe_parameters: str | None
    best: Answer | None
    best_parameters: str | None


_NUMBER = re.compile(r"-?[0-9]+(/[0-9]+)?")
# The keys of texts that may look like numbers, and those of objects whose own keys are a user's names.
_TEXTS = {"variables", "variable", "parameters", "location", "rules", "violated", "space", "expression"}
_NAMED = {"witness", "counterexample", "direction", "pole", "bounds", "state", "hulls", "congruences", "invariants"}
_KINDS: dict[str, type[Answer]] = {"hulls": Hull, "invariants": Hull, "trace": Step}


def _convert(key: str, value: Any, is_entry: bool = False) -> Any:
    """Convert the value of a key, or an entry of that."""
    if isinstance(value, list):
        return tuple(_convert(key, each, True) for each in value)
    if isinstance(value, str) and key not in _TEXTS:
        return Decimal(value) if key == "decimal" else parse(value) if _NUMBER.fullmatch(value) else value
    if not isinstance(value, dict):
        return value
    if key in _NAMED and not is_entry:
        return {name: _convert(key, each, True) for name, each in value.items()}
    if value.keys() == {"coefficients", "bound"}:
        return Row(_convert(key, value["coefficients"]), _convert(key, value["bound"]))
    return _KINDS.get(key, Answer)(value)
