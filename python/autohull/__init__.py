"""Exact convex hulls, and other questions on sets of integer and real vectors.

>>> s = Set("{ [x, real y] : 0 <= 3y <= 2x <= 9 }")
>>> s.maximize("x + y").value
Fraction(20, 3)

The work is done by `autohull serve`, which starts with the first question. Every method takes the flags of its command
as keywords, such as `where="x > 0"`, `onto=["x"]` or `timeout=2.5`.
"""

from ._answers import Affine, Answer, Bound, Face, Hull, Reachability, Row, Satisfiability, Separation, Step, Verdict
from ._errors import Error, Fault, InputError, InputWarning, LimitError, ProcessError
from ._flags import limits
from ._function import Function
from ._pool import close
from ._sets import Model, Set, read, read_model

__all__ = [
    "Affine",
    "Answer",
    "Bound",
    "Error",
    "Face",
    "Fault",
    "Function",
    "Hull",
    "InputError",
    "InputWarning",
    "LimitError",
    "Model",
    "ProcessError",
    "Reachability",
    "Row",
    "Satisfiability",
    "Separation",
    "Set",
    "Step",
    "Verdict",
    "close",
    "limits",
    "read",
    "read_model",
]
