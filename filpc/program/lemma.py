"""Lemma 3.1: both ends of a product [a] [x] are linear in the parts of x.

If x does not have zero in its interior, then by (3.9)

    [x] = [nl, nh] + [pl, ph],   nl <= nh <= 0 <= pl <= ph,   nl = 0 or ph = 0

The paper calls these parts x1, x1', x2' and x2. So every side of a row is a pair of linear forms,
and a method only says how to weigh the four forms of a row. lemma_kernel.py does that for whole
arrays, with a table that it reads from `product`.
"""

from collections.abc import Sequence

Ends = tuple[float, float]


def product(a: Ends, parts: Sequence[float]) -> Ends:
    """Equation (3.8), for [a] = [lo, hi]."""
    (lo, hi), (nl, nh, pl, ph) = a, parts
    if lo <= 0 <= hi:
        return _plus((hi * nl, lo * nl), (lo * ph, hi * ph))
    if lo >= 0:
        return _plus((hi * nl, lo * nh), (lo * pl, hi * ph))
    return _plus((hi * nh, lo * nl), (lo * ph, hi * pl))


def _plus(first: Ends, second: Ends) -> Ends:
    return first[0] + second[0], first[1] + second[1]
