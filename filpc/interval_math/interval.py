"""One interval number, with the arithmetic of the paper's Definition 2.3."""

from collections.abc import Iterator
from dataclasses import dataclass
from operator import mul, truediv

from filpc.base.number_text import interval_text
from filpc.interval_math.ends import hull


@dataclass(frozen=True)
class Interval:
    """The closed interval from `lo` to `hi`. It unpacks as a pair."""

    lo: float
    hi: float

    def __post_init__(self) -> None:
        if not self.lo <= self.hi:
            raise ValueError(f"an interval needs lo <= hi, not {interval_text(self.lo, self.hi)}")

    @property
    def mid(self) -> float:
        return (self.lo + self.hi) / 2

    @property
    def width(self) -> float:
        return self.hi - self.lo

    def __iter__(self) -> Iterator[float]:
        return iter((self.lo, self.hi))

    def __contains__(self, value: float) -> bool:
        return self.lo <= value <= self.hi

    def __str__(self) -> str:
        return interval_text(self.lo, self.hi)

    def __format__(self, spec: str) -> str:
        return f"[{self.lo:{spec}}, {self.hi:{spec}}]" if spec else str(self)

    def __neg__(self) -> "Interval":
        return Interval(-self.hi, -self.lo)

    def __add__(self, other: "Interval | float") -> "Interval":
        other = _as_interval(other)
        return Interval(self.lo + other.lo, self.hi + other.hi)

    def __sub__(self, other: "Interval | float") -> "Interval":
        return self + -other

    def __rsub__(self, other: float) -> "Interval":
        return -self + other

    def __mul__(self, other: "Interval | float") -> "Interval":
        return Interval(*map(float, hull(mul, [*self], [*_as_interval(other)])))

    def __truediv__(self, other: "Interval | float") -> "Interval":
        divisor = _as_interval(other)
        if 0 in divisor:
            raise ZeroDivisionError(f"the divisor {divisor} holds zero")
        return Interval(*map(float, hull(truediv, [*self], [*divisor])))

    def __rtruediv__(self, other: float) -> "Interval":
        return _as_interval(other) / self

    __radd__ = __add__
    __rmul__ = __mul__


def _as_interval(value: Interval | float) -> Interval:
    return value if isinstance(value, Interval) else Interval(value, value)
