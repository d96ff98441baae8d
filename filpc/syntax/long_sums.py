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
_NUMBER = r"[0-9]{1,20}+(?:\.[0-9]{1,30}+)?+(?:[eE][-+]?[0-9]{1,2}+)?+(?![0-9.]|[eE][-+−]?[0-9])"
_NAME = r"[^\W\d]\w*+"
_TOLERANCE = rf"{_NUMBER}(?: *+(?:±|\+/-) *+{_NUMBER}%?+)?+"
_COEFFICIENT = rf"(?:\(-?+{_TOLERANCE}\)|{_TOLERANCE}|\[-?+{_NUMBER}, *+-?+{_NUMBER}\])"
_REFERENCE = rf"(?:{_NAME}(?:\[[0-9]{{1,15}}+(?:, ?+[0-9]{{1,15}}+)*+\])?+|\[{_NAME}\])"
_TERM = rf"(?:{_COEFFICIENT}(?: *+(?:[*⊗·×] *+)?+{_REFERENCE})?+|{_REFERENCE})"
_SUM = rf"\s*+(-?+{_TERM}(?:%s*+[-+−⊕⊖]\s*+{_TERM})++)"
# The parts of one term, in a sum that has matched.
_DIGITS = r"[0-9][0-9.]*+(?:[eE][-+]?[0-9]++)?+"
_PARTS = (
    rf"(?=\S)(?:([-−⊖])|[+⊕])?+\s*+"
    rf"(?:\(?+(-)?+({_DIGITS})(?: *+(?:±|\+/-) *+({_DIGITS})(%)?+)?+\)?+"
    rf"|\[(-?+{_DIGITS}),([^\]]*+)\])?+"
    r" *+(?:[*⊗·×] *+)?+(?:\[(?=\w++\]))?+(\w*+)(\[[^\]]*+)?+\]?+\s*+"
)


class ScaledNames(NamedTuple):
    """The terms of a sum. A constant's name is '', and a member's is spelt `x[1,2]`."""

    names: list[str]
    lo: list[float]
    hi: list[float]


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


@cache
def sum_pattern(is_open: bool) -> re.Pattern[str]:
    """Matches a sum as its first group. An open one runs on into a line that starts with a sign."""
    return re.compile(_SUM.replace("%s", r"\s" if is_open else " "))


@cache
def _parts_pattern() -> re.Pattern[str]:
    return re.compile(_PARTS)


def read_sum(text: str, start: int, end: int, spelt: dict[str, str]) -> ScaledNames | None:
    """The terms of a sum that has matched. `spelt` gives each word as the tree spells it."""
    names, lows, highs = [], [], []
    found = _parts_pattern().findall(text, start, end)
    for minus, negative, centre, radius, percent, low, high, name, subscripts in found:
        if radius:
            lo, hi = plus_minus(float(centre), float(radius), bool(percent))
        elif low:
            lo, hi = float(low), float(high)
            if lo > hi:
                return None
        else:
            lo = hi = float(centre) if centre else 1.0
        if (minus or negative) and not (minus and negative):
            lo, hi = -hi, -lo
        names.append(f"{spelt[name]}{subscripts.replace(' ', '')}]" if subscripts else spelt[name])
        lows.append(lo)
        highs.append(hi)
    return ScaledNames(names, lows, highs)
