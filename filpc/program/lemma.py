"""Lemma 3.1: both ends of a product [l, u] [x] are linear in the parts of x.

    coefficient    lower end      upper end
    l >= 0         u nl + l pl    l nh + u ph
    u <= 0         u nh + l ph    l nl + u pl
    l < 0 < u      u nl + l ph    l nl + u ph

So every side of a row is a pair of linear forms, and a method only says how to weigh the four
forms of a row. Each product is expanded alone; only then are its columns merged with others.
"""

from itertools import pairwise

import numpy as np

from filpc.base.numbers import Floats, Ints, denoised, run_starts, stable_order
from filpc.model.interval_model import IntervalModel
from filpc.program.linear_program import COLUMN_TYPE, Matrix
from filpc.program.parts import COLUMNS, NH, NL, PH, PL, Layout

# Blocks of this many terms stay in the processor's cache.
_BLOCK = 1 << 14
# The table above: whether a part has the positive or the negative share of l and of u.
_SHARES = {
    NL: (np.minimum, np.maximum),
    NH: (np.maximum, np.minimum),
    PL: (np.maximum, np.minimum),
    PH: (np.minimum, np.maximum),
}


def weighted_forms(model: IntervalModel, layout: Layout, weights: Floats) -> Matrix:
    """For each row, the sum over its sides of `weights[side]` times (lower form, upper form)."""
    terms, row_count = model.terms, len(model.relation)
    shift = len(layout.shape).bit_length()
    keys = (terms.side >> 1 << shift) | terms.variable
    order = stable_order(keys) if (keys[1:] < keys[:-1]).any() else None
    keys = keys if order is None else keys[order]
    mix_of = np.full(len(keys) if len(terms.mixed) else 0, -1)
    mix_of[terms.mixed] = np.arange(len(terms.mixed))
    sizes = np.zeros(row_count, np.int64)
    # Room that is never written to takes no memory.
    room, filled = len(keys) * layout.widths.max(initial=0), 0
    columns, values = np.empty(room, COLUMN_TYPE), np.empty(room)
    # A block ends between two keys, so that all the terms to be merged lie in one.
    for start, end in pairwise(sorted({*keys.searchsorted(keys[::_BLOCK]).tolist(), len(keys)})):
        at = slice(start, end) if order is None else order[start:end]
        own = weights.take(terms.side[at], axis=0)
        if len(mix_of):
            mixed = np.flatnonzero((mixes := mix_of[at]) >= 0)
            own[mixed] = (own[mixed, None] @ terms.mix[mixes[mixed]])[:, 0]
        variable, rows = terms.variable[at], keys[start:end] >> shift
        value, magnitude = _coefficients(layout, variable, terms.lo[at], terms.hi[at], own)
        if len(runs := run_starts(keys[start:end])) < end - start:
            value, magnitude = np.add.reduceat(value, runs), np.add.reduceat(magnitude, runs)
            variable, rows = variable[runs], rows[runs]
        flat = denoised(value.ravel(), magnitude.ravel())
        kept = np.flatnonzero(flat != 0)
        term, offset = kept >> (value.shape[1] // 2), kept & (value.shape[1] - 1)
        entries = slice(filled, filled := filled + len(kept))
        columns[entries], values[entries] = layout.first[variable][term] + offset, flat[kept]
        sizes[rows[0] : rows[-1] + 1] += np.bincount(
            rows[term] - rows[0], minlength=rows[-1] - rows[0] + 1
        )
    return Matrix(sizes, columns[:filled], values[:filled])


def weighted_constants(model: IntervalModel, weights: Floats) -> Floats:
    """For each row, the same sum of the ends of its constants."""
    shares = (weights * np.stack([model.constant_lo, model.constant_hi], axis=1)).reshape(-1, 4)
    return denoised(shares.sum(axis=1), np.abs(shares).sum(axis=1))


def _coefficients(
    layout: Layout, variable: Ints, lo: Floats, hi: Floats, weights: Floats
) -> tuple[Floats, Floats]:
    """Each term's coefficient in each column of its variable, and the size of what was added."""
    width = max(len(COLUMNS[shape]) for shape in layout.shapes)
    value, magnitude = np.zeros((2, len(variable), width))
    for shape in layout.shapes:
        at = np.flatnonzero(layout.shape[variable] == shape) if layout.shapes[1:] else slice(None)
        of_lower, of_upper = weights[at, 0], weights[at, 1]
        for offset, slots in enumerate(COLUMNS[shape].values()):
            for slot in slots:
                share_of_lo, share_of_hi = _SHARES[slot]
                # A negative part turns the product round: l goes to its upper end.
                weight_of_lo, weight_of_hi = (
                    (of_upper, of_lower) if slot in (NL, NH) else (of_lower, of_upper)
                )
                first = weight_of_lo * share_of_lo(lo[at], 0.0)
                second = weight_of_hi * share_of_hi(hi[at], 0.0)
                value[at, offset] += first + second
                magnitude[at, offset] += np.abs(first) + np.abs(second)
    return value, magnitude
