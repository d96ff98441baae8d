"""Bounds on the size of each variable, by propagation through the rows.

A variable has one sign at a time. So `x <= 5` bounds its positive part, although the relaxation
could offset that part by the negative one without end.
"""

import numpy as np

from filpc.base.numbers import Floats, Ints, totals
from filpc.model.interval_model import AT_LEAST, AT_MOST
from filpc.program.linear_program import Program
from filpc.program.slopes import slopes_of

_WORK = 10_000_000
_PASSES = (6, 200)
_WORTHWHILE = 0.9
_ROUNDING_MARGIN = 1e-9


def propagated_sizes(program: Program) -> Floats:
    """For each variable, the largest size that its negative and its positive part can have."""
    variables = program.model.variables
    row, variable, slope, limit = _as_at_most_rows(program)
    ends = np.stack([-variables.lower, variables.upper], axis=1)
    sizes: Floats = np.maximum(ends, 0)
    least_sizes = np.maximum(-ends[:, ::-1], 0)[variable]
    # A variable that is kept from zero has only one part.
    is_absent = least_sizes[:, ::-1] > 0
    for _ in range(int(np.clip(_WORK // max(len(row), 1), *_PASSES))):
        with np.errstate(all="ignore"):
            shares = slope * np.where(slope < 0, sizes[variable], least_sizes)
            shares[is_absent] = np.inf
            room = _room_left(row, shares.min(axis=1), limit)
            found = np.where(slope > 0, np.maximum(room[:, None] / slope, 0), np.inf)
        before = sizes.copy()
        for part in (0, 1):
            np.fmin.at(sizes[:, part], variable, found[:, part])
        if not (sizes < _WORTHWHILE * before).any():
            break
    return sizes


def _as_at_most_rows(program: Program) -> tuple[Ints, Ints, Floats, Floats]:
    """The user's rows as `<=` rows: each item's row, variable and least slopes; and the limits."""
    rows = program.rows.take(np.flatnonzero(program.model_rows() > 0))
    slopes = slopes_of(program.layout, program.columns, rows)
    relation = rows.relation[slopes.row]
    plain, negated = np.flatnonzero(relation != AT_LEAST), np.flatnonzero(relation != AT_MOST)
    at = np.append(plain, negated)
    is_negated = np.arange(len(at)) >= len(plain)
    sign = np.where(is_negated, -1.0, 1.0)[:, None]
    slope = sign * slopes.outer[at] + np.minimum(sign * slopes.inner[at], 0)
    row = slopes.row[at] + rows.size * is_negated
    return row, slopes.variable[at], slope, np.append(rows.limit, -rows.limit)


def _room_left(row: Ints, least: Floats, limit: Floats) -> Floats:
    """For each item, the row's limit less the least that all its other items add."""
    is_endless = ~np.isfinite(least)
    finite = np.where(is_endless, 0, least)
    margin = _ROUNDING_MARGIN * (totals(row, np.abs(finite), len(limit)) + np.abs(limit))
    room = (limit + margin - totals(row, finite, len(limit)))[row] + finite
    return np.where(totals(row, is_endless, len(limit))[row] > is_endless, np.inf, room)
