"""The program of a method, with its sign choices not yet written as rows.

With d = left side - right side, and for a minimisation:

    method    objective    row <=                    row = with interval data
    ind       Ind          Ind(left) <= Ind(right)   Ind(left) = Ind(right)
    best      lo           lo(d) <= 0                lo(d) <= 0 <= hi(d)
    worst     hi           hi(d) <= 0                lo(d) = 0 or hi(d) = 0, as the caller says

Ind(-x) is not -Ind(x), so each side is ranked before the two are subtracted.
"""

import numpy as np

from filpc.base.errors import FilpError
from filpc.base.numbers import Bools, Floats, Ints
from filpc.model.interval_model import AT_LEAST, AT_MOST, EQUAL, INTEGER, OBJECTIVE, IntervalModel
from filpc.program import lemma
from filpc.program.linear_program import Columns, Pairs, Program, Rows, short_rows, stacked
from filpc.program.parts import COLUMNS, NH, NL, Layout, Part, Shape, lay_out
from filpc.program.slopes import slopes_of

# The weights of (lower, upper) of the left side, then of the right side.
_LOWER_OF_DIFFERENCE = np.array([1.0, 0.0, 0.0, -1.0])
_UPPER_OF_DIFFERENCE = np.array([0.0, 1.0, -1.0, 0.0])
_ORDERS = {
    Shape.POSITIVE: {Part.ORD: 0},
    Shape.NEGATIVE: {Part.ORD: 0},
    Shape.SPLIT: {Part.NEG_ORD: 0, Part.POS_ORD: 2},
}


def relax(model: IntervalModel, method: str, at_upper_end: Ints | None = None) -> Program:
    """In the worst case, the equalities numbered in `at_upper_end` are hi(d) = 0."""
    layout = lay_out(model, all_crisp=method != "ind")
    columns = _columns(model, layout)
    with np.errstate(all="ignore"):
        rows = _own_rows(model, layout, method, at_upper_end)
    if not (np.isfinite(rows.value).all() and np.isfinite(rows.limit).all()):
        raise _overflow(model, rows)
    pairs = _pairs(layout, columns, rows, model.maximize)
    orders = [
        short_rows(at, part, [(1.0, first), (-1.0, first + 1)], AT_MOST)
        for shape in layout.shapes
        for part, offset in _ORDERS.get(shape, {}).items()
        for at in [layout.having(shape)]
        for first in [layout.first[at] + offset]
    ]
    return Program(model, layout, columns, stacked(rows, *orders), pairs)


def interval_equalities(model: IntervalModel) -> Ints:
    """The rows `=` that hold interval data."""
    return np.flatnonzero((model.wide_rows & (model.relation == EQUAL))[1:]) + 1


def wanted_directions(relation: Ints, maximize: bool) -> Ints:
    """The relations, with the objective as a row that is better small (AT_MOST) or large."""
    return np.append(AT_LEAST if maximize else AT_MOST, relation[OBJECTIVE + 1 :])


def _own_rows(model: IntervalModel, layout: Layout, method: str, at_upper_end: Ints | None) -> Rows:
    count = len(model.relation)
    if method == "ind":
        # Without a ranking every interval is a point, and any weights do.
        lower, upper = model.ranking.end_weights if model.ranking else (0.5, 0.5)
        return _weighted_rows(model, layout, np.tile([lower, upper, -lower, -upper], (count, 1)))
    upper_when = AT_LEAST if method == "best" else AT_MOST
    takes_upper: Bools = wanted_directions(model.relation, model.maximize) == upper_when
    if at_upper_end is not None:
        takes_upper[at_upper_end] = True
    weights = np.where(takes_upper[:, None], _UPPER_OF_DIFFERENCE, _LOWER_OF_DIFFERENCE)
    rows = _weighted_rows(model, layout, weights)
    if method == "worst" or not len(halved := interval_equalities(model)):
        return rows
    others = _weighted_rows(model, layout, np.tile(_UPPER_OF_DIFFERENCE, (count, 1))).take(halved)
    rows.part[halved], rows.relation[halved] = Part.LE, AT_MOST
    others.part[:], others.relation[:] = Part.GE, AT_LEAST
    both = stacked(rows, others)
    return both.take(np.argsort(both.owner, kind="stable"))


def _weighted_rows(model: IntervalModel, layout: Layout, row_weights: Floats) -> Rows:
    weights, count = row_weights.reshape(-1, 2), len(model.relation)
    return Rows(
        np.arange(count) + len(model.variables),
        np.zeros(count, np.int64),
        model.relation.copy(),
        0.0 - lemma.weighted_constants(model, weights),
        *lemma.weighted_forms(model, layout, weights),
    )


def _overflow(model: IntervalModel, rows: Rows) -> FilpError:
    faulty = ~np.isfinite(rows.limit)
    faulty[rows.entry_rows()[~np.isfinite(rows.value)]] = True
    row = int(rows.owner[np.argmax(faulty)]) - len(model.variables)
    message = f"the numbers in {model.rows.name(row)} add up to more than a computer can hold"
    advice = "change the model's units to bring them nearer 1"
    return model.source.error("E027", message, model.rows.family(row).where, advice)


def _columns(model: IntervalModel, layout: Layout) -> Columns:
    variables = model.variables
    owner = np.repeat(np.arange(len(variables)), layout.widths)
    lower, upper = variables.lower[owner], variables.upper[owner]
    for shape in set(layout.shapes) - {Shape.PLAIN, Shape.PLAIN_NEGATIVE}:
        first = layout.first[(layout.shape == shape) & (variables.signs == 0)]
        for offset, slots in enumerate(COLUMNS[shape].values()):
            (upper if slots[0] in (NL, NH) else lower)[first + offset] = 0.0
    return Columns(owner, layout.parts(), lower, upper, (variables.kind >= INTEGER)[owner])


def _pairs(layout: Layout, columns: Columns, rows: Rows, maximize: bool) -> Pairs:
    """The split variables, less the crisp ones that no row rewards for having both parts."""
    must_choose = layout.shape == Shape.SPLIT
    if Shape.CRISP_SPLIT in layout.shapes:
        slopes = slopes_of(layout, columns, rows)
        change = slopes.outer.sum(axis=1)
        hurts = np.sign(change) == -wanted_directions(rows.relation, maximize)[slopes.row]
        must_choose[slopes.variable[(change != 0) & ~hurts]] = True
    return Pairs.of(layout, must_choose)
