"""The commands, as methods. Each takes the flags of its command as keywords."""

from __future__ import annotations

import binascii
import json
import math
import os
from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing

from ._answers import Affine, Answer, Bound, Face, Hull, Satisfiability, Separation, Verdict
from ._errors import InputError, LimitError
from ._flags import Flag, Path, encode, in_force
from ._function import Function, is_function
from ._numbers import Numeric, parse, show_all
from ._process import Json
from ._requests import File, Kept, Operand, Request, send, stream

Coordinates = Iterable[Numeric] | Mapping[str, Numeric] | Numeric


class Input:
    """A set, or a model, which stands for its reachable set at the location that `at=` names. It never changes."""

    _kept: Kept
    _outline: Json

    def hull(self, **flags: Flag) -> Hull:
        """Return the closed convex hull."""
        return Hull(self._result("hull", [self], flags))

    def affine(self, **flags: Flag) -> Affine:
        """Return the affine hull, and the congruences of the integer variables."""
        return Affine(self._result("affine", [self], flags))

    def face(self, inequality: str, **flags: Flag) -> Face:
        """Say whether an inequality holds, and whether it is a facet."""
        return Face(self._result("face", [_word(inequality), self], flags))

    def separate(self, point: Coordinates, **flags: Flag) -> Separation:
        """Cut a point off by a facet, or show it inside the hull."""
        return Separation(self._result("separate", [self], {"point": self._point(point), **flags}))

    def maximize(self, objective: str | None = None, **flags: Flag) -> Bound | Function:
        """Return the supremum of a linear term, of a ratio of two, or of the file's own objective."""
        return self._bound("maximize", objective, flags)

    def minimize(self, objective: str | None = None, **flags: Flag) -> Bound | Function:
        """Return the infimum, as `maximize` does the supremum."""
        return self._bound("minimize", objective, flags)

    def lexmin(self, **flags: Flag) -> Bound | Function:
        """Return the first member in lexicographic order."""
        return self._bound("lexmin", None, flags)

    def lexmax(self, **flags: Flag) -> Bound | Function:
        """Return the last member in lexicographic order."""
        return self._bound("lexmax", None, flags)

    def count(self, **flags: Flag) -> int | float | Function:
        """Return the number of members, which may be `math.inf`."""
        answer = self._parametric("count", [self], flags)
        if isinstance(answer, Function):
            return answer
        return math.inf if answer["count"] == "infinite" else int(parse(answer["count"]))

    def sat(self, **flags: Flag) -> Satisfiability:
        """Say whether there is a member, and show one. For a script that is the answer to its last check."""
        return Satisfiability(self._result("sat", [self], flags))

    def checks(self, **flags: Flag) -> list[Satisfiability]:
        """Return the answer to each check of an SMT-LIB script."""
        return [Satisfiability(each) for each in send(*prepare("sat", [self], flags)).get("results", ())]

    def valid(self, **flags: Flag) -> Verdict:
        """Say whether every vector is a member."""
        return Verdict(self._result("valid", [self], flags))

    def subset(self, other: Input | str, **flags: Flag) -> Verdict:
        """Say whether every member is in another set."""
        return Verdict(self._result("subset", [self, other], flags))

    def equal(self, other: Input | str, **flags: Flag) -> Verdict:
        """Say whether another set has the same members."""
        return Verdict(self._result("equal", [self, other], flags))

    def contains(self, point: Coordinates, **flags: Flag) -> Verdict:
        """Say whether a point is a member."""
        return Verdict(self._result("contains", [self], {"point": self._point(point), **flags}))

    def members(self, **flags: Flag) -> Iterator[tuple[int, ...]]:
        """Yield those of a set of integer vectors, as they are found. A time limit is for the whole loop."""
        if "to" in flags or "out" in flags:
            raise InputError('members are tuples; for to= and out=, use export("list")')
        request, inputs = prepare("list", [self], flags)
        request.flags = (in_force.get() or {}) | request.flags  # the loop may begin after the block of those has ended
        return _members(stream(request, inputs), is_union="spaces" in self._outline)

    def formula(self, **flags: Flag) -> str:
        """Return a short formula without quantifiers."""
        return self.export("formula", **{"to": "text", **flags}).strip()

    def definable(self, **flags: Flag) -> Verdict:
        """Say whether there is a Presburger formula, with that `formula` or the `reason` why not."""
        return Verdict(self._result("definable", [self], flags))

    def verify(self, certificate: Path, other: Input | str | None = None, **flags: Flag) -> Verdict:
        """Check the file that `certificate=` wrote. That of a comparison needs the other set too."""
        operands: list[Given] = [self] if other is None else [self, other]
        return Verdict(self._result("verify", [*operands, {"file": os.path.abspath(certificate)}], flags))

    def build(self, out: Path | None = None, **flags: Flag) -> bytes:
        """Return the minimal automaton, or else write it to a file."""
        return self._output("build", (), {"out": out, **flags})

    def plot(self, out: Path | None = None, **flags: Flag) -> str:
        """Return a picture in SVG, or else write it to a file, which may be a PNG."""
        return self.export("plot", out=out, **flags)

    def export(self, command: str, *words: str, **flags: Flag) -> str:
        """Return what a command prints in the format of `to=`, as in `s.export("hull", to="ine")`."""
        try:
            return self._output(command, words, flags).decode()
        except UnicodeDecodeError:
            raise InputError("this format is no text; give out=, or use build") from None

    def ask(self, command: str, *words: str, **flags: Flag) -> Answer:
        """Return the answer of any command, with some words before its input."""
        return Answer(self._result(command, [*map(_word, words), self], flags))

    def _output(self, command: str, words: Sequence[str], flags: Mapping[str, Flag]) -> bytes:
        response = send(*prepare(command, [*map(_word, words), self], flags))
        text: str = response.get("text", "") + "".join(json.dumps(each) + "\n" for each in response.get("results", ()))
        return text.encode() + binascii.a2b_base64(response.get("base64", ""))

    def _result(self, command: str, operands: Sequence[Given], flags: Mapping[str, Flag]) -> Json:
        return _last(send(*prepare(command, operands, flags)))

    def _parametric(self, command: str, operands: Sequence[Given], flags: Mapping[str, Flag]) -> Json | Function:
        request, inputs = prepare(command, operands, flags)
        kept = Kept(request)
        answer = _last(send(request, inputs, kept))
        return Function(answer, kept) if is_function(answer) else answer

    def _bound(self, command: str, objective: str | None, flags: Mapping[str, Flag]) -> Bound | Function:
        answer = self._parametric(command, [self] if objective is None else [_word(objective), self], flags)
        if isinstance(answer, Function):
            return answer
        if answer.get("status") == "enclosed":
            error = LimitError("a limit was reached before the optimum was proved")
            error.enclosure = Bound(answer)
            raise error
        return Bound(answer)

    def _point(self, point: Coordinates) -> str:
        if isinstance(point, Mapping):
            names = self._outline.get("variables", ())
            if set(point) != set(names):
                raise InputError(f"a point needs a value for each of {', '.join(names)}")
            point = [point[name] for name in names]
        return ",".join(show_all(point if isinstance(point, Iterable) and not isinstance(point, str) else [point]))


Given = Input | str | Json | File


def prepare(command: str, given: Sequence[Given], flags: Mapping[str, Flag]) -> tuple[Request, list[Kept]]:
    """Return a request and its inputs. A string is the text of an input."""
    operands: list[Operand] = []
    inputs = []
    for each in given:
        if isinstance(each, Input):
            inputs.append(each._kept)
            operands.append(each._kept.request)
        elif isinstance(each, str | dict | File):
            operands.append({"text": each} if isinstance(each, str) else each)
        else:
            raise TypeError(f"expected a Set or a text, not a {type(each).__name__}")
    return Request(command, operands, encode(flags) if flags else {}), inputs


def _word(text: str) -> Json:
    if not isinstance(text, str):
        raise TypeError(f'expected a text such as "2x + y", not a {type(text).__name__}')
    return {"word": text}


def _members(responses: Generator[Json, None, None], is_union: bool) -> Iterator[tuple[int, ...]]:
    with closing(responses):
        for batch in responses:
            for member in batch.get("results", ()):
                if is_union and isinstance(member.get("member"), dict):
                    member = member["member"]
                yield tuple(int(parse(x)) for x in member.values())


def _last(response: Json) -> Json:
    if "results" not in response:
        raise InputError("there is no answer in JSON; for to= and out=, use export")
    result: Json = response["results"][-1]
    return result
