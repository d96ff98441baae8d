"""Reading one cell: a number, `[2, 6]` or `4 ± 2`, as people and spreadsheets write them."""

import math
import re
from functools import cache
from typing import NamedTuple

from filpc.base.errors import shorten
from filpc.base.number_text import interval_text
from filpc.interval_math.ends import plus_minus

_FORMS = "a cell holds a number, [2, 6] or 4 ± 2"
_WHOLE = r"(?<![\d.,])"
# One mark before exactly three digits may be a decimal mark or may group thousands.
_TWO_WAYS = r"[1-9]\d{0,2}([.,])\d{3}"


class CellFault(Exception):
    def __init__(self, code: str, message: str, help: str) -> None:
        super().__init__(message)
        self.code, self.message, self.help = code, message, help


class Convention(NamedTuple):
    """What a file's other numbers prove about its points and commas."""

    decimal_marks: str
    group_marks: str = ""


POINTS = Convention(".")


def convention_of(cells: str, usual_mark: str) -> Convention:
    """The convention of `cells`, one to a line; `usual_mark` holds if none is proven."""
    cells = re.sub(r"\[[^;\n]*", "", cells)
    decimal = group = ""
    for mark, other in (".,", ",."):
        proof = rf"{_WHOLE}(?!{_TWO_WAYS}(?![\d.,eE]))(?:\d+[{other}])*\d*[{mark}]\d+(?![\d.,])"
        if mark in cells and re.search(
            rf"(?m)(?:^|[±;])[-+−–\s]*{proof}[^a-df-zA-DF-Z\n]*$", cells
        ):
            decimal += mark
        if mark in cells and re.search(rf"(?m)^-?\d{{1,3}}[{mark}]\d{{3}}[.,]\d+$", cells):
            group += mark
    return Convention(decimal or ("" if group else usual_mark), group)


def read_cell(cell: str, convention: Convention = POINTS) -> tuple[float, float]:
    """The two ends of a cell's value."""
    cell = cell.strip().replace("−", "-").replace("–", "-")
    if cell.startswith("[") and cell.endswith("]"):
        inside = cell[1:-1]
        ends = inside.split(";" if ";" in inside else ", " if inside.count(",") > 1 else ",")
        if len(ends) != 2:
            advice = "write [1.5, 2.5], or with decimal commas [1,5; 2,5]"
            raise CellFault("E013", f"{shorten(cell)} does not have two ends", advice)
        lo, hi = (_number(end, convention) for end in ends)
        if lo > hi:
            message = "this interval's lower end is above its upper end"
            raise CellFault("E012", message, f"write {interval_text(hi, lo)}")
        return lo, hi
    centre_text, sign, radius_text = cell.replace("+/-", "±").partition("±")
    centre = _number(centre_text, convention)
    if not sign:
        return centre, centre
    radius = _number(radius_text.removesuffix("%"), convention)
    if radius < 0:
        raise CellFault("E012", "the tolerance after ± is negative", "remove its minus sign")
    lo, hi = plus_minus(centre, radius, radius_text.endswith("%"))
    return _finite(lo, cell), _finite(hi, cell)


@cache
def _spellings() -> tuple[re.Pattern[str], re.Pattern[str], re.Pattern[str]]:
    return (
        re.compile(rf"[-+]?{_TWO_WAYS}", re.ASCII),
        re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?", re.ASCII),
        re.compile(
            r"[-+]?[1-9]\d{0,2}([., '’\u00a0\u202f\u2009])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?",
            re.ASCII,
        ),
    )


def _number(text: str, convention: Convention) -> float:
    text = text.strip()
    two_ways, simple, grouped = _spellings()
    if match := two_ways.fullmatch(text):
        mark = match[1]
        if mark in convention.group_marks and mark not in convention.decimal_marks:
            return float(text.replace(mark, ""))
        if convention.decimal_marks != mark:
            small, large = float(text.replace(mark, ".")), text.replace(mark, "")
            advice = f"write {large} for the one, or {text}0 for the other"
            raise CellFault("E043", f"{text} may be {large} or {small:g}", advice)
    if simple.fullmatch(text):
        return _finite(float(text.replace(",", ".")), text)
    if match := grouped.fullmatch(text):
        return _finite(float(text.replace(match[1], "").replace(",", ".")), text)
    advice = _FORMS
    if text.endswith("%") and simple.fullmatch(text[:-1].strip()):
        advice = "write 0.05 for 5%: give the column a plain number format"
    elif re.search(r"\d", text) and not text.startswith("#"):
        advice = f"{_FORMS}, with no unit or currency sign"
    elif text:
        advice = f"{_FORMS}; where there is no value, leave it empty and give the param a `default`"
    raise CellFault("E042", f"`{shorten(text)}` is not a number", advice)


def _finite(value: float, text: str) -> float:
    if not math.isfinite(value):
        advice = "change the model's units to bring it nearer 1"
        raise CellFault("E027", f"{shorten(text)} is too large for a computer", advice)
    return value
