"""Numbers, to and from their text. Decimal converts those whose digits pass Python's limit for an int."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import SupportsFloat

Number = int | Fraction
Numeric = SupportsFloat | str
"""What prints as a number: those of Python, NumPy and Sage among them. A float is the decimal that it prints as."""

_LARGEST_EXACT = 2**64  # a whole float up to this is itself, though it prints with fewer digits
_TRUTHS = {"False": "0", "True": "1"}


def parse(text: str) -> Number:
    numerator, _, denominator = text.partition("/")
    if denominator:
        return Fraction(parse(numerator), parse(denominator))
    try:
        return int(text)
    except ValueError:
        return int(Decimal(text))


def show(number: Numeric) -> str:
    try:
        text = str(number)
    except ValueError:
        if not isinstance(number, int | Fraction):
            raise
        text = f"{Decimal(number.numerator)}/{Decimal(number.denominator)}".removesuffix("/1")
    if ("." in text or "e+" in text) and isinstance(number, Real) and abs(value := float(number)) <= _LARGEST_EXACT:
        return str(int(value)) if value.is_integer() and number == value else text
    return _TRUTHS.get(text, text)


def show_all(numbers: Iterable[Numeric]) -> list[str]:
    return [show(number) for number in numbers]


def is_whole(text: str) -> bool:
    """Tell that of the text of a number. What is none passes, for the process to refuse."""
    try:
        return text.isdigit() or (parse(text) if "/" in text else Fraction(Decimal(text))).denominator == 1
    except (ValueError, ArithmeticError):
        return True
