"""Solving one program, and saying why if it has no optimum."""

from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from filpc.answer.answer import Answer, about_variable
from filpc.answer.check import Check, Precision
from filpc.answer.conflict import find_conflict
from filpc.answer.scenario import scenario_at
from filpc.base import limits
from filpc.base.clock import Clock
from filpc.base.errors import FilpError, Warn, counted
from filpc.base.numbers import Floats, Ints
from filpc.interval_math.arithmetic import Constant
from filpc.model.interval_model import INTEGER, IntervalModel
from filpc.program.cautions import cautions
from filpc.program.linear_program import Program
from filpc.program.parts import lay_out
from filpc.program.relaxation import interval_equalities, relax
from filpc.solver.highs import Outcome
from filpc.solver.optimum import optimize


def solve(
    model: IntervalModel, method: str, clock: Clock, warn: Warn, explains: bool = True
) -> Answer:
    """The answer under ind, best or worst. `explains` looks for the cause of infeasibility."""
    at_upper_end = None
    if method == "worst" and len(interval_equalities(model)):
        at_upper_end, program, outcome = _worst_of_ends(model, clock)
    else:
        program = relax(model, method)
        outcome = optimize(program, clock)
    for caution in cautions(program):
        warn(caution)
    answer = answer_of(program, method, outcome, clock)
    if outcome.status == "infeasible" and explains:
        return replace(answer, conflict=find_conflict(model, method, at_upper_end, clock))
    if (point := outcome.point) is not None and answer.status == "optimal" and method != "ind":
        return replace(answer, scenario=partial(scenario_at, program, method, point))
    return answer


def answer_of(program: Program, method: str, outcome: Outcome, clock: Clock) -> Answer:
    model = program.model
    if outcome.ray is not None:
        return _unbounded(program, method, outcome.ray)
    if outcome.point is None:
        answer = Answer(model, method, outcome.status)
    else:
        values = Constant(*program.layout.ends(outcome.point))
        answer = Check(model, method, values, Precision()).answer(outcome.status)
    if outcome.status != "limit":
        return answer
    cause = "Ctrl-C" if clock.interrupted else "the time limit"
    found = "no feasible point yet" if outcome.point is None else "a point that may not be optimal"
    return replace(answer, notes=(f"The search was stopped by {cause}, with {found}.",))


def _unbounded(program: Program, method: str, ray: Floats) -> Answer:
    lo, hi = program.layout.ends(ray)
    sizes = np.maximum(-lo, hi)
    runaway = tuple(
        about_variable(program.model, at, f"{'rises' if hi[at] > 0 else 'falls'} without end")
        for at in np.flatnonzero(sizes > 1e-9 * sizes.max()).tolist()
    )
    return Answer(program.model, method, "unbounded", runaway=runaway)


def _worst_of_ends(model: IntervalModel, clock: Clock) -> tuple[Ints, Program, Outcome]:
    """The worst of 2^k programs, in which each interval equality is lo(d) = 0 or hi(d) = 0."""
    rows = interval_equalities(model)
    _check_ends_suffice(model, rows)
    worst: tuple[float, Ints, Program, Outcome] | None = None
    for choice in product((False, True), repeat=len(rows)):
        at_upper_end = rows[list(choice)]
        program = relax(model, "worst", at_upper_end)
        if program.pairs.size:
            name = model.variables.catalog.name(int(program.pairs.variable[0]))
            raise _of_either_sign(model, int(rows[0]), name)
        outcome = optimize(program, clock)
        if outcome.status == "limit" or outcome.point is None:
            return at_upper_end, program, Outcome(outcome.status)
        cost = program.cost_sign * program.objective_at(outcome.point)
        cost = -np.inf if outcome.status == "unbounded" else cost
        if worst is None or cost > worst[0]:
            worst = cost, at_upper_end, program, outcome
    assert worst is not None
    return worst[1:]


def _check_ends_suffice(model: IntervalModel, rows: Ints) -> None:
    """The ends of the data give the worst case only for real variables of known sign."""
    terms, catalog = model.terms, model.variables.catalog
    if len(rows) > limits.INTERVAL_EQUALITIES:
        reason = (
            f"and the worst case of {counted(len(rows), 'such row')} takes 2^{len(rows)} LPs; "
            f"the limit is 2^{limits.INTERVAL_EQUALITIES}"
        )
        raise _refusal(model, int(rows[limits.INTERVAL_EQUALITIES]), reason, "make its data crisp")
    if len(integers := np.flatnonzero(model.variables.kind >= INTEGER)):
        reason = f"whose worst case is not known with the integer {catalog.name(integers[0])}"
        raise _refusal(model, int(rows[0]), reason, "make its data crisp")
    is_free = lay_out(model, all_crisp=True).is_split[terms.variable] & (terms.lo != terms.hi)
    if len(at := np.flatnonzero(is_free & np.isin(terms.side // 2, rows))):
        name = catalog.name(int(terms.variable[at[0]]))
        raise _of_either_sign(model, int(terms.side[at[0]]) // 2, name)


def _of_either_sign(model: IntervalModel, row: int, name: str) -> FilpError:
    reason = f"whose worst case is not known while {name} may take either sign"
    return _refusal(model, row, reason, f"give {name} a sign")


def _refusal(model: IntervalModel, row: int, reason: str, help: str) -> FilpError:
    message = f"{model.rows.name(row)} is an equality with interval data, {reason}"
    advice = f"{help}, or write the row with <= or >="
    return model.source.error("E052", message, model.rows.family(row).where, advice)
