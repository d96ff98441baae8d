"""Reading a whole column of values, by the shapes of its cells.

A cell's shape is its text with 1 for each digit: `"[12.5, 17]"` has the shape `"[11.1, 11]"`.
A million cells have few shapes. Each shape is parsed once, by the rules for one cell, and says
where the digits of all its cells stand. So no spelling has a second parser, and none is slow.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
import orjson
from numpy.typing import NDArray

from filpc.base.numbers import DIGITS, Bools, Floats, Ints, Texts
from filpc.data.cells.slices import Slices, decoded, earliest_equal, renumbered
from filpc.data.cells.spelling import (
    FOREIGN_DIGIT,
    CellFault,
    Convention,
    form_of,
    read_cell,
)
from filpc.interval_math.ends import plus_minus

Bytes = NDArray[np.uint8]

_ZERO = np.uint8(ord("0"))
# A digit of another script becomes a plain one and this filler, which UTF-8 never holds.
_FILLER = 0xFF
_TWO_SCRIPTS = rb"\d\d\xff|\xff\d(?!\xff)"
_EXACT_POWERS = 10.0 ** np.arange(23)
_LARGEST_POWER = 300


class UnreadCell(Exception):
    """Cell number `at` is no value."""

    def __init__(self, at: int, fault: CellFault) -> None:
        super().__init__(fault)
        self.at, self.fault = at, fault


class _Piece(NamedTuple):
    """The cells `at`, as a row of bytes each; their different shapes, and the number of each's."""

    at: Ints
    characters: Bytes
    shapes: list[bytes]
    numbers: NDArray[np.uint16]


class ShapedCells:
    """`content` takes a cell as it stands in its file to the text that it holds."""

    def __init__(self, cells: Slices, content: Callable[[str], str]) -> None:
        self._cells = cells
        self._content = content
        self._pieces = [_piece(at, texts) for at, texts in cells.packed()]
        self._long = cells.unpacked()

    def shapes(self) -> Iterator[str]:
        shapes = dict.fromkeys(shape for piece in self._pieces for shape in piece.shapes)
        return map(self._content, decoded(list(shapes)) + self._cells.take(self._long).texts())

    def filled(self) -> Bools:
        result = np.empty(len(self._cells.starts), bool)
        for piece in self._pieces:
            result[piece.at] = self._hold_something(decoded(piece.shapes))[piece.numbers]
        result[self._long] = self._hold_something(self._cells.take(self._long).texts())
        return result

    def intervals(self, convention: Convention) -> tuple[Floats, Floats]:
        """Both ends of each cell, nan if it is empty. They are one array if all are numbers."""
        lo = hi = np.empty(len(self._cells.starts))
        for piece in self._pieces:
            order = np.argsort(piece.numbers, kind="stable")
            stops = np.cumsum(np.bincount(piece.numbers)).tolist()
            characters, at = piece.characters.take(order, axis=0), piece.at[order]
            for shape, start, stop in zip(piece.shapes, [0, *stops], stops, strict=False):
                rows = at[start:stop]
                lower, upper = self._ends(shape, characters[start:stop], rows, convention)
                hi = lo.copy() if hi is lo and upper is not lower else hi
                lo[rows] = lower
                if hi is not lo:
                    hi[rows] = upper
        if len(self._long):
            hi = hi.copy()
            lo[self._long], hi[self._long] = self._one_by_one(self._long, convention)
        return lo, hi

    def _hold_something(self, cells: list[str]) -> Bools:
        return np.array([bool(self._content(cell)) for cell in cells], bool)

    def _ends(
        self, shape: bytes, characters: Bytes, rows: Ints, convention: Convention
    ) -> tuple[Floats, Floats]:
        text = self._content(shape.decode(errors="ignore"))
        if not text:
            nothing = np.full(len(rows), np.nan)
            return nothing, nothing
        try:
            kind, numbers = form_of(text, convention)
        except CellFault:
            return self._one_by_one(rows, convention)
        places = [place for place, byte in enumerate(shape) if byte in b"01"]
        if len(places) != len(re.findall(r"\d", text)) or re.search(_TWO_SCRIPTS, shape):
            return self._one_by_one(rows, convention)
        digits = (characters[:, place] - _ZERO for place in places)
        values = [_numbers(number, digits) for number in numbers]
        lo, hi = values[0], values[-1]
        if kind in ("radius", "percent"):
            lo, hi = plus_minus(lo, np.where(hi < 0, np.nan, hi), kind == "percent")
        if len(doubtful := np.flatnonzero(~(np.isfinite(hi - lo) & (lo <= hi)))):
            lo[doubtful], hi[doubtful] = self._one_by_one(rows[doubtful], convention)
        return lo, hi

    def _one_by_one(self, rows: Ints, convention: Convention) -> tuple[Floats, Floats]:
        """For faults, whose messages need the cell itself, and for numbers at the very limits."""
        ends = np.full((2, len(rows)), np.nan)
        for at, cell in enumerate(map(self._content, self._cells.take(rows).texts())):
            try:
                if cell:
                    ends[:, at] = read_cell(cell, convention)
            except CellFault as fault:
                raise UnreadCell(int(rows[at]), fault) from None
        return ends[0], ends[1]


def _piece(at: Ints, texts: Texts) -> _Piece:
    flat = texts.view(np.uint8)
    while True:
        is_digit = flat - _ZERO < 10
        # A zero that leads a number stays, since 0.125 has one reading and 1.125 has two.
        is_masked = flat != _ZERO
        is_masked[1:] |= is_digit[:-1] | (flat[:-1] == _FILLER)
        is_masked &= is_digit
        shaped = (flat - (flat - np.uint8(ord("1"))) * is_masked).view(texts.dtype)
        firsts, numbers = renumbered(earliest_equal(shaped))
        shapes = shaped[firsts].tolist()
        foreign = re.search(FOREIGN_DIGIT, b" ".join(shapes).decode(errors="ignore"))
        if foreign is None:
            return _Piece(at, flat.reshape(len(texts), -1), shapes, numbers.astype(np.uint16))
        _make_plain(flat, chr(ord(foreign[0]) - unicodedata.decimal(foreign[0])).encode())


def _make_plain(flat: Bytes, zero: bytes) -> None:
    """Rewrite in place the digits of the script that has this zero."""
    at = np.flatnonzero(flat == zero[0])
    for offset, byte in enumerate(zero[1:-1], start=1):
        at = at[flat[at + offset] == byte]
    values = flat[at + len(zero) - 1] - np.uint8(zero[-1])
    at, values = at[values < 10], values[values < 10]
    flat[at] = values + _ZERO
    for offset in range(1, len(zero)):
        flat[at + offset] = _FILLER


def _numbers(spelling: str, digits: Iterator[Bytes]) -> Floats:
    """The numbers that are spelt so with the next digits; nan where they are out of reach."""
    mantissa, _, exponent = spelling.lower().partition("e")
    own = [next(digits) for character in mantissa if character.isdigit()]
    powers = np.array([-len(mantissa.partition(".")[2])])
    if exponent:
        written = _whole([next(digits) for character in exponent if character.isdigit()])
        powers = powers + np.minimum(written, 1e6).astype(int) * (-1 if "-" in exponent else 1)
    if len(own) <= DIGITS and np.abs(powers).max() < len(_EXACT_POWERS):
        # The digits and their power of ten are exact, so one operation rounds as float() does.
        values: Floats = _whole(own) / _EXACT_POWERS[np.maximum(-powers, 0)]
        if exponent:
            values *= _EXACT_POWERS[np.maximum(powers, 0)]
    else:
        values = _fractions(own, powers + len(own))
    return -values if mantissa.startswith("-") else values


def _whole(digits: list[Bytes]) -> Floats:
    values: NDArray[Any] = digits[0].astype(np.uint32 if len(digits) < 10 else np.float64)
    for digit in digits[1:]:
        values *= 10
        values += digit
    return values.astype(np.float64, copy=False)


def _fractions(digits: list[Bytes], powers: Ints) -> Floats:
    """0.digits times ten to each power. A JSON parser rounds long numbers rightly, and quickly."""
    sizes = np.minimum(np.abs(powers), _LARGEST_POWER)
    blank = np.frombuffer(b"0." + b"0" * len(digits) + b"e+000,", np.uint8)
    lines = np.tile(blank, (len(digits[0]), 1))
    for place, digit in enumerate(digits, start=2):
        lines[:, place] += digit
    lines[:, -5] = np.where(powers < 0, ord("-"), ord("+"))
    lines[:, -4:-1] += (sizes[:, None] // [100, 10, 1] % 10).astype(np.uint8)
    values = np.array(orjson.loads(b"[" + lines.tobytes()[:-1] + b"]"), np.float64)
    return np.where(sizes < _LARGEST_POWER, values, np.nan)
