"""A small set of the user's rows and ranges that cannot all hold."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from filpc.answer.answer import Finding, about_row, about_variable
from filpc.base import progress
from filpc.base.number_text import interval_text
from filpc.base.numbers import Ints
from filpc.model.interval_model import BINARY, OBJECTIVE, IntervalModel, Terms
from filpc.program.linear_program import Program
from filpc.solver.effort import Effort
from filpc.solver.registry import solver_for
from filpc.solver.search import short_search

# After this long, the set found so far is given: it conflicts, but may not be the smallest.
_SECONDS = 5.0


def find_conflict(
    model: IntervalModel, program_of: Callable[[IntervalModel, Ints], Program], outer: Effort
) -> tuple[Finding, ...]:
    """`program_of` lowers a model that has just these rows of the whole one, and its objective."""
    progress.report("the model is infeasible; looking for the cause")
    effort = outer.within(_SECONDS)

    def conflicts(rows: Ints, ranged: Ints) -> bool:
        program = program_of(_restricted(model, rows, ranged), rows)
        return short_search(program, effort).status == "infeasible"

    rows = np.arange(OBJECTIVE + 1, len(model.relation))
    suspects = _in_certificate(program_of(model, rows), effort)
    if suspects is not None and conflicts(suspects, _ranged_in(model, suspects)):
        rows = suspects
    rows = _thinned(rows, lambda kept: conflicts(kept, _ranged_in(model, kept)), effort)
    ranged = _ranged_in(model, rows)
    # Without these signs, the terms would no longer say what their rows say.
    is_needed = np.isin(ranged, model.signs_relied_on)
    needed, others = ranged[is_needed], ranged[~is_needed]
    others = _thinned(others, lambda kept: conflicts(rows, np.append(needed, kept)), effort)
    ranged = np.union1d(needed, others)
    source = model.source
    return (
        *(about_row(model, at, source.quote(model.rows.family(at).where)) for at in rows.tolist()),
        *(about_variable(model, at, _range_text(model, at)) for at in ranged.tolist()),
    )


def _in_certificate(program: Program, effort: Effort) -> Ints | None:
    """The rows that Farkas's lemma adds up to a contradiction, if the relaxation has one."""
    solver, columns = solver_for(program, effort, integers=False), program.columns
    outcome = solver.minimize(np.zeros(columns.size), columns.lower, columns.upper)
    if outcome.status != "infeasible" or (weights := solver.conflict_weights()) is None:
        return None
    rows = np.unique(program.model_rows()[weights != 0])
    return rows[rows > OBJECTIVE]


def _thinned(items: Ints, still_conflict: Callable[[Ints], bool], effort: Effort) -> Ints:
    """Drop ever smaller runs of items, as long as the rest conflict."""
    run = len(items)
    while run >= 1:
        start = 0
        while start < len(items) and effort.clock.seconds_left:
            rest = np.delete(items, slice(start, start + run))
            if still_conflict(rest):
                items = rest
            else:
                start += run
        run = (run + 1) // 2 if run > 1 else 0
    return items


def _ranged_in(model: IntervalModel, rows: Ints) -> Ints:
    """The variables of these rows that have a sign or a range."""
    variables = model.variables
    held: Ints = np.unique(model.terms.variable[np.isin(model.terms.side // 2, rows)])
    is_ranged = np.isfinite(variables.lower[held]) | np.isfinite(variables.upper[held])
    return held.compress(is_ranged & (variables.kind[held] != BINARY))


def _restricted(model: IntervalModel, rows: Ints, ranged: Ints) -> IntervalModel:
    """The model of just these rows and ranges, with no objective. Its catalogs are stale."""
    terms, variables = model.terms, model.variables
    new_row = np.zeros(len(model.relation), np.int64)
    new_row[rows] = np.arange(1, len(rows) + 1)
    is_kept = new_row[terms.side // 2] > 0
    side = terms.side[is_kept]
    held, variable = np.unique(terms.variable[is_kept], return_inverse=True)
    keeps_range = np.isin(held, ranged) | (variables.kind[held] == BINARY)
    sides = np.stack([2 * rows, 2 * rows + 1], axis=1).ravel()
    return replace(
        model,
        variables=replace(
            variables,
            kind=variables.kind[held],
            lower=np.where(keeps_range, variables.lower[held], -np.inf),
            upper=np.where(keeps_range, variables.upper[held], np.inf),
        ),
        relation=model.relation[np.append(OBJECTIVE, rows)],
        terms=Terms(
            2 * new_row[side // 2] + side % 2,
            variable,
            terms.lo[is_kept],
            terms.hi[is_kept],
            (np.cumsum(is_kept) - 1)[terms.mixed[is_kept[terms.mixed]]],
            terms.mix[is_kept[terms.mixed]],
        ),
        constant_lo=np.append([0.0, 0.0], model.constant_lo[sides]),
        constant_hi=np.append([0.0, 0.0], model.constant_hi[sides]),
    )


def _range_text(model: IntervalModel, variable: int) -> str:
    ends = model.variables.lower[variable], model.variables.upper[variable]
    signs = {(0, np.inf): "is never negative", (-np.inf, 0): "is never positive"}
    return signs.get(ends, f"lies in {interval_text(*ends)}")
