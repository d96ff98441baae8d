"""The worst case: the robust plan, which holds for all data.

Each variable is one number. With d = left side - right side, and for a minimisation:

    minimise     hi(z)
    subject to   hi(d) <= 0  for <=,     lo(d) >= 0  for >=

No plan meets an equality with interval data for all data. The worst value is then the largest
optimum over the choices of lo(d) = 0 or hi(d) = 0 for each such row.
"""

from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from filpc.base import limits
from filpc.base.errors import FilpError, counted
from filpc.base.numbers import Ints
from filpc.methods.extreme_case import ExtremeCase, rows_at_ends
from filpc.methods.method import Job, Submodel
from filpc.model.interval_model import AT_MOST, INTEGER, IntervalModel
from filpc.program.linear_program import Program
from filpc.program.parts import lay_out
from filpc.program.relaxation import interval_equalities, relaxation
from filpc.solver.effort import Effort

if TYPE_CHECKING:
    from filpc.answer.answer import Answer
    from filpc.solver.highs import Outcome


class Worst(ExtremeCase):
    name = "worst"
    value_word = "worst case"
    program_title = "The program of the worst case"
    upper_direction = AT_MOST
    data_may_be_interior = True
    row_rule = ("a row must hold for all data: <= is hi(d) <= 0, and >= is lo(d) >= 0.",)
    row_rule_latex = (
        r"a row must hold for all data: $\le$ is $\overline{d} \le 0$, "
        r"and $\ge$ is $\underline{d} \ge 0$.",
    )

    def accept(self, model: IntervalModel) -> None:
        if len(rows := interval_equalities(model)):
            _check_ends_suffice(model, rows)

    def program(self, model: IntervalModel, at_upper_end: Ints | None = None) -> Program:
        """The equalities numbered in `at_upper_end` are hi(d) = 0, and the others lo(d) = 0."""
        layout, takes_upper = lay_out(model, all_crisp=True), self.takes_upper(model)
        if at_upper_end is not None:
            takes_upper[at_upper_end] = True
        return relaxation(model, layout, rows_at_ends(model, layout, takes_upper))

    def submodels(self, job: Job) -> list[Submodel]:
        if len(equalities := interval_equalities(job.model)):
            raise _no_single_program(job.model, int(equalities[0]))
        return super().submodels(job)

    def solve(self, job: Job) -> "Answer":
        if not len(interval_equalities(job.model)):
            return super().solve(job)
        at_upper_end, program, outcome = _worst_of_ends(job.model, job.effort)

        def program_of(part: IntervalModel, rows: Ints) -> Program:
            return self.program(part, np.flatnonzero(np.isin(rows, at_upper_end)) + 1)

        return self.answer(job, program, outcome, program_of)


def _worst_of_ends(model: IntervalModel, effort: Effort) -> tuple[Ints, Program, "Outcome"]:
    """The worst of 2^k programs, in which each interval equality is lo(d) = 0 or hi(d) = 0."""
    from filpc.solver.highs import Outcome
    from filpc.solver.optimum import optimize

    rows = interval_equalities(model)
    worst: tuple[float, Ints, Program, Outcome] | None = None
    for choice in product((False, True), repeat=len(rows)):
        at_upper_end = rows[list(choice)]
        program = Worst().program(model, at_upper_end)
        if program.pairs.size:
            name = model.variables.catalog.name(int(program.pairs.variable[0]))
            raise _of_either_sign(model, int(rows[0]), name)
        outcome = optimize(program, effort)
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


def _no_single_program(model: IntervalModel, row: int) -> FilpError:
    return model.source.error(
        "E052",
        f"the worst case is no single program, since {model.rows.name(row)} is an equality "
        "with interval data, which no plan meets for all data",
        model.rows.family(row).where,
        "write the row with <= or >=; or use `filpc solve --method worst`, which tries its ends",
    )
