"""The rules for the ends of a result. An end is one number, or an array of them."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any, TypeVar

End = TypeVar("End")


def hull(
    operation: Callable[[End, End], End], a: Sequence[End], b: Sequence[End]
) -> tuple[End, End]:
    """Definition 2.3: a product or a quotient is least and greatest at ends of its operands."""
    # The parser uses this module, and the formatter must start without NumPy.
    import numpy as np

    candidates: list[Any] = [operation(x, y) for x in a for y in b]
    return reduce(np.minimum, candidates), reduce(np.maximum, candidates)


def plus_minus(centre: End, radius: End, is_percent: bool) -> tuple[End, End]:
    """The ends of `centre ± radius`, or of `centre ± radius%`."""
    middle: Any = centre
    reach: Any = abs(middle) * radius / 100 if is_percent else radius
    return middle - reach, middle + reach
