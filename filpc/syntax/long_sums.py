"""A sum of numbers times names, whose nodes are built only if something looks at them.

The nodes of a hundred thousand terms take longer to build than the model takes to compile. To any
reader such a sum is an ordinary `tree.Addition`; `scaled_names` only saves it the look.
"""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

from filpc.interval_math.ends import plus_minus
from filpc.syntax import tree

# The exponent is short and the digits are few, so no such number overflows or underflows.
_NUMBER = r"[0-9]{1,20}+(?:\.[0-9]{1,30}+|)(?:(?![0-9.eE])|[eE][-+]?[0-9]{1,2}+(?![0-9.eE]))"
_NAME = r"[^\W\d]\w*+"
_TOLERANCE = rf"({_NUMBER})(?: *+(?:±|\+/-) *+({_NUMBER})(%)?+)?+"
_COEFFICIENT = rf"(?:(\()(-)?+)?+{_TOLERANCE}(?(1)\))|\[(-?+{_NUMBER}), *+(-?+{_NUMBER})\]"
# A term is only cut out here. Models repeat their coefficients, so each is read once, later.
_FACTOR = rf"\([^)]*+\)|\[[-0-9][^\]]*+\]|{_NUMBER}(?: *+(?:±|\+/-) *+{_NUMBER}%?+|)"
_REFERENCE = rf"{_NAME}(?:\[[0-9]{{1,15}}+(?:, ?+[0-9]{{1,15}}+)*+\]|)|\[{_NAME}\]"
_TERM = rf"(?>(?:{_FACTOR})(?: *+(?:[*⊗·×] *+|)(?:{_REFERENCE})|)|{_REFERENCE})"
_PARTS = rf"(?=\S)(?:[+⊕]|([-−⊖])|)\s*+({_FACTOR}|)[ *⊗·×]*+({_REFERENCE}|)\s*+"


class ScaledNames(NamedTuple):
    """The terms of a sum. A constant's name is '', and a member's is spelt `x[1,2]`."""

    names: Sequence[str]
    lo: Sequence[float]
    hi: Sequence[float]


class UnbuiltTerms(Sequence[tree.Expression]):
    """The operands of the sum at `start`; `build` reads them from there."""

    __slots__ = ("_build", "_built", "_start", "scaled")

    def __init__(
        self, scaled: ScaledNames, start: int, build: Callable[[int], Sequence[tree.Expression]]
    ) -> None:
        self.scaled, self._start, self._build = scaled, start, build
        self._built: Sequence[tree.Expression] | None = None

    def __len__(self) -> int:
        return len(self.scaled.names)

    def __getitem__(self, at: Any) -> Any:
        if self._built is None:
            self._built = self._build(self._start)
        return self._built[at]

    def __eq__(self, other: object) -> bool:
        return bool(self[:] == other)

    def __repr__(self) -> str:
        return repr(self[:])


def scaled_names(node: tree.Expression) -> ScaledNames | None:
    """What the operands of this sum come to, if that is known without looking at them."""
    if type(node) is tree.Addition and type(node.operands) is UnbuiltTerms:
        return node.operands.scaled
    return None


class _Coefficients(dict[str, tuple[float, float]]):
    """The two ends of each coefficient, by its text. What is none raises ValueError."""

    def __init__(self) -> None:
        super().__init__({"": (1.0, 1.0)})
        self._match = re.compile(_COEFFICIENT).fullmatch

    def __missing__(self, text: str) -> tuple[float, float]:
        if (match := self._match(text)) is None:
            raise ValueError(text)
        _, negative, centre, radius, percent, low, high = match.groups()
        if radius:
            lo, hi = plus_minus(float(centre), float(radius), bool(percent))
        else:
            lo, hi = float(low or centre), float(high or centre)
        if lo > hi:
            raise ValueError(text)
        self[text] = ends = (-hi, -lo) if negative else (lo, hi)
        return ends


class _References(dict[str, str]):
    """`x` for `[x]`, and `x[1,2]` for `x[1, 2]`."""

    def __init__(self, spelt: Callable[[str], str]) -> None:
        super().__init__({"": ""})
        self._spelt = spelt

    def __missing__(self, text: str) -> str:
        name, bracket, rest = text.partition("[")
        word = self._spelt(name or rest[:-1])
        self[text] = word + bracket + rest.replace(" ", "") if name else word
        return self[text]


class SumReader:
    """`spelt` gives a word as the tree spells it."""

    def __init__(self, text: str, spelt: Callable[[str], str]) -> None:
        self._text = text
        self._parts = re.compile(_PARTS).findall
        self._ends = _Coefficients().__getitem__
        self._name = _References(spelt).__getitem__

    def span(self, position: int, is_open: bool) -> tuple[int, int] | None:
        """Where the next sum stands. An open one runs on into a line that starts with a sign."""
        match = _sum_pattern(is_open).match(self._text, position)
        return match.span(1) if match else None

    def read(self, start: int, end: int) -> ScaledNames | None:
        minuses, factors, references = zip(*self._parts(self._text, start, end), strict=True)
        try:
            ends = list(map(self._ends, factors))
        except ValueError:
            return None
        if any(minuses):
            pairs = zip(minuses, ends, strict=True)
            ends = [(-own[1], -own[0]) if minus else own for minus, own in pairs]
        return ScaledNames(tuple(map(self._name, references)), *zip(*ends, strict=True))


@cache
def _sum_pattern(is_open: bool) -> re.Pattern[str]:
    gap = r"\s" if is_open else " "
    return re.compile(rf"\s*+(-?+{_TERM}(?:{gap}*+[-+−⊕⊖]\s*+{_TERM})++)")
