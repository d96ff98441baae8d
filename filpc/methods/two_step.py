"""Huang's two-step method, as Mishmast Nehi, Ashayerinasab and Allahdadi give it.

For max, `<=` rows and x >= 0. "Near" is a coefficient's end that is closer to zero.

                              step 1: upper z    step 2: lower z
    costs, right-hand sides   upper ends         lower ends
    variable with cost >= 0   near ends          far ends; at most its value in step 1
    variable with cost < 0    far ends           near ends; at least its value in step 1
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from filpc.answer.answer import Answer, Objective, Sides
from filpc.answer.check import TOLERANCE
from filpc.answer.outcomes import answer_of
from filpc.base.errors import FilpError, error, listing
from filpc.base.number_text import interval_text
from filpc.base.numbers import Bools, Floats, Ints, totals
from filpc.interval_math import arithmetic
from filpc.interval_math.arithmetic import Constant
from filpc.methods.best import Best
from filpc.methods.combined import combined
from filpc.methods.method import Job, Method, Submodel
from filpc.model.interval_model import AT_LEAST, AT_MOST, EQUAL, OBJECTIVE, IntervalModel
from filpc.program.linear_program import Program, Rows
from filpc.solver.optimum import optimize

_INSTEAD = "use --method range, which has no such limit"


class _Standard(NamedTuple):
    """The model as max and `<=`, with one coefficient for each variable in each row."""

    row: Ints
    variable: Ints
    coefficient: Constant
    limit: Constant


class TwoStep(Method):
    name = "two-step"
    value_word = "two-step case"
    gives_intervals = True

    def accept(self, model: IntervalModel) -> None:
        _standard_form(model)

    def submodels(self, job: Job) -> list[Submodel]:
        raise error("E006", "`two-step` is not a method for a file", "choose ind, best or worst")

    def solve(self, job: Job) -> Answer:
        return _solved(job)


def _solved(job: Job) -> Answer:
    model = job.model
    form, program = _standard_form(model), Best().program(model)
    in_objective = form.row == OBJECTIVE
    gains = np.ones(len(model.variables), bool)
    gains[form.variable[in_objective]] = form.coefficient.lo[in_objective] >= 0
    near_is_hi = form.coefficient.lo < 0
    takes_hi = (gains[form.variable] == near_is_hi) | in_objective

    parts = {"step1": _step(program, form, takes_hi, form.limit.hi, job, "step 1")}
    if (first := parts["step1"]).status != "optimal" or first.values is None:
        return combined(TwoStep(), parts, None, [])
    columns = program.columns._replace(
        lower=np.where(gains, program.columns.lower, first.values.lo),
        upper=np.where(gains, first.values.lo, program.columns.upper),
    )
    second = _step(replace(program, columns=columns), form, ~takes_hi, form.limit.lo, job, "step 2")
    parts["step2"] = second
    if second.status != "optimal":
        note = "Step 2 keeps each variable on one side of its value in step 1."
        return combined(TwoStep(), parts, None, [note])
    lo, hi = sorted(part.objective.value or 0.0 for part in parts.values() if part.objective)
    objective = Objective(lo, hi, model.rows.name(OBJECTIVE), None)
    return _with_box_check(combined(TwoStep(), parts, objective, []), form, job)


def _step(
    program: Program, form: _Standard, takes_hi: Bools, limit: Floats, job: Job, title: str
) -> Answer:
    """One step's plan, checked to be feasible for some data."""
    model, count = program.model, len(limit)
    value = np.where(takes_hi, form.coefficient.hi, form.coefficient.lo)
    value[form.row == OBJECTIVE] *= 1 if model.maximize else -1
    rows = Rows(
        np.arange(count) + len(model.variables),
        np.zeros(count, np.int64),
        np.full(count, AT_MOST),
        limit,
        np.bincount(form.row, minlength=count),
        form.variable,
        value,
    )
    program = replace(program, rows=rows)
    answer = answer_of(
        job.problem, Best(), program, optimize(program, job.effort), job.effort.clock
    )
    if (z := answer.objective) is not None and title == "step 2":
        answer = replace(answer, objective=replace(z, value=z.lo if model.maximize else z.hi))
    return replace(answer, method=TwoStep(), title=title)


def _with_box_check(answer: Answer, form: _Standard, job: Job) -> Answer:
    """A row fails somewhere in the box if it does at its hardest corner, with the kindest data."""
    model, box, kindest = answer.model, answer.values, form.coefficient.lo
    assert box is not None
    shares = kindest * np.where(kindest > 0, box.hi[form.variable], box.lo[form.variable])
    slack = form.limit.hi - totals(form.row, shares, len(model.relation))
    size = 1 + np.abs(form.limit.hi) + totals(form.row, np.abs(shares), len(slack))
    slack[np.abs(slack) <= TOLERANCE * size] = slack[OBJECTIVE] = 0
    broken = np.flatnonzero(slack < 0).tolist()
    note = "Every point of this box is feasible for some data."
    if broken:
        names = listing(map(model.rows.name, broken), len(broken))
        note = f"This box holds infeasible points: at a corner of it, no data satisfy {names}."
    left, right = job.problem.written.sides_at(box)
    sides = Sides(left, right, slack)
    return replace(answer, sides=sides, notes=(note,), box_is_feasible=not broken)


def _standard_form(model: IntervalModel) -> _Standard:
    _check_shape(model)
    terms, count = model.terms, max(len(model.variables), 1)
    is_turned = np.append(not model.maximize, model.relation[1:] == AT_LEAST)
    is_negated = np.repeat(is_turned, 2) ^ (np.arange(2 * len(is_turned)) % 2 == 1)

    def moved_left(values: Constant, sides: Ints) -> Constant:
        both = zip(arithmetic.negate(values), values, strict=True)
        return Constant(*(np.where(is_negated[sides], *ends) for ends in both))

    keys, merged = np.unique(terms.side // 2 * count + terms.variable, return_inverse=True)
    each = moved_left(Constant(terms.lo, terms.hi), terms.side)
    sides = np.arange(len(is_negated))
    constant = moved_left(Constant(model.constant_lo, model.constant_hi), sides)
    form = _Standard(
        keys // count,
        keys % count,
        arithmetic.add_groups(each, merged, len(keys)),
        arithmetic.negate(arithmetic.add_groups(constant, sides // 2, len(is_turned))),
    )
    lo, hi = form.coefficient
    if len(at := np.flatnonzero((lo < 0) & (hi > 0))):
        row, name = int(form.row[at[0]]), model.variables.catalog.name(form.variable[at[0]])
        ends = (-hi[at[0]], -lo[at[0]]) if is_turned[row] else (lo[at[0]], hi[at[0]])
        reason = f"gives {name} the coefficient {interval_text(*ends)}, which spans zero"
        raise _refusal(model, row, reason, _INSTEAD)
    return form


def _check_shape(model: IntervalModel) -> None:
    if len(at := np.flatnonzero(model.variables.lower < 0)):
        catalog = model.variables.catalog
        message = f"two-step needs variables >= 0, and {catalog.name(at[0])} may be negative"
        advice = f"give it the sign >= 0, or {_INSTEAD}"
        raise model.source.error("E052", message, catalog.family(at[0]).where, advice)
    if len(at := np.flatnonzero(model.relation[1:] == EQUAL)):
        raise _refusal(model, int(at[0]) + 1, "is an equality", "write it with <= or >=")
    if len(model.terms.mixed):
        row = int(model.terms.side[model.terms.mixed[0]]) // 2
        raise _refusal(model, row, "has a variable inside Ind, lo, hi, mid or width", _INSTEAD)


def _refusal(model: IntervalModel, row: int, reason: str, help: str) -> FilpError:
    message = f"two-step does not apply: {model.rows.name(row)} {reason}"
    return model.source.error("E052", message, model.rows.family(row).where, help)
