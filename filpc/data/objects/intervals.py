"""Intervals as two whole arrays of ends."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, eq=False)
class Intervals:
    """What `intervals` returns."""

    lo: Any
    hi: Any


def intervals(lo: Any, hi: Any) -> Intervals:
    """Intervals from all their lower ends and all their upper ends, for `data=` and `from_arrays`.

    Each is a number, an array, a dict, a Series, a wide frame, a DataArray or, for `from_arrays`,
    a sparse matrix. Those that have labels are matched by label.
    """
    return Intervals(lo, hi)
