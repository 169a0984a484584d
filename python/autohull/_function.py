"""Answers that depend on parameters."""

import math

from ._answers import Answer, Vector
from ._errors import InputError
from ._numbers import Number, Numeric, parse, show_all
from ._process import Json
from ._requests import Kept, Request, send


class Function(Answer):
    """A count, a bound or an extreme member, to be called with values for its parameters, by position or by name.

    A call returns an int or a Fraction, a tuple for a member, `math.inf` or its negative, or None for an empty set.
    """

    parameters: tuple[str, ...]
    pieces: tuple[Answer, ...] | None

    def __init__(self, json: Json, kept: Kept, space: str = ""):
        super().__init__(json)
        self._kept, self._space = kept, space

    def _of_space(self, space: str, json: Json) -> Answer:
        return Function(json, self._kept, space)

    def __call__(self, /, *values: Numeric, **named: Numeric) -> Number | Vector | float | None:
        if self.spaces:
            raise InputError(f"each space has its own answer; call one of .spaces: {'; '.join(self.spaces)}")
        rest = self.parameters[len(values) :]
        if len(values) > len(self.parameters) or named.keys() != set(rest):
            raise TypeError(f"expected one value for each of the parameters {', '.join(self.parameters)}")
        point = ",".join(show_all([*values, *(named[name] for name in rest)]))
        request = Request("evaluate", [{"word": point}, self._kept.request], {"space": self._space})
        (sample,) = send(request, [self._kept])["results"]
        command, numbers = self._kept.request.command, tuple(map(parse, sample["values"] or ()))
        match sample["status"], command:
            case "empty", _:
                return 0 if command == "count" else None
            case "infinite" | "unbounded", _:
                return -math.inf if command in ("minimize", "lexmin") else math.inf
            case "approached", "lexmin" | "lexmax":
                raise InputError("no member is extreme: a coordinate only approaches its bound")
            case _, "lexmin" | "lexmax":
                return numbers
        return numbers[0]


def is_function(json: Json) -> bool:
    return "parameters" in json or any(is_function(each["answer"]) for each in json.get("spaces", ()))
