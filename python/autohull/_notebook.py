"""What a notebook shows of a set or a hull: its picture, beside its constraints."""

import binascii
import json
from collections.abc import Sequence

from ._errors import InputError, LimitError
from ._flags import Flags
from ._process import Json
from ._requests import Kept, Operand, Request, send

_PATIENCE = "2s"  # for each part; nobody has asked for this work
_MOST_LINES = 40
_MOST_VARIABLES = 3  # of a picture


def of_set(kept: Kept, variables: Sequence[str]) -> str:
    return _figure(kept.request, [kept], variables, {"": "formula", "closed convex hull": "hull"}, {})


def of_hull(hull: Json) -> str:
    return _figure({"text": json.dumps(hull)}, [], hull["variables"], {"": "hull"}, {"from": "json", "real": "true"})


def _figure(
    operand: Operand, inputs: Sequence[Kept], variables: Sequence[str], parts: dict[str, str], reading: Flags
) -> str:
    """Return the picture, and the text of some commands under their titles. What fails is replaced by the reason."""
    from html import escape

    def show(command: str, flags: Flags) -> str:
        request = Request(command, [operand], {"timeout": _PATIENCE, "quiet": "true"} | reading | flags)
        try:
            text: str = send(request, inputs).get("text", "")
        except (InputError, LimitError) as error:
            return f"<p><i>no {command}: {escape(str(error))}</i></p>"
        if command == "plot":
            svg = binascii.b2a_base64(text.encode(), newline=False).decode()
            return f'<img alt="the set and its hull" width="440" src="data:image/svg+xml;base64,{svg}">'
        lines = text.splitlines()
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES:-1] = ["…"]
        return '<pre style="white-space:pre-wrap">' + escape("\n".join(lines)) + "</pre>"

    if len(variables) > _MOST_VARIABLES:
        shown = list(variables[:_MOST_VARIABLES])
        picture = show("plot", {"onto": shown}) + f"<p>projected on {escape(', '.join(shown))}</p>"
    else:
        picture = show("plot", {})
    texts = "".join((title and f"<b>{title}</b>") + show(command, {"to": "text"}) for title, command in parts.items())
    return f'<div style="display:flex;flex-wrap:wrap;gap:1em"><div>{picture}</div><div>{texts}</div></div>'
