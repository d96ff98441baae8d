"""The range of optimal values over all data: from the best case to the worst."""

import numpy as np

from filpc.answer.answer import Answer, Objective
from filpc.answer.solve import solve
from filpc.base.clock import Clock
from filpc.base.errors import Warn
from filpc.interval_math.arithmetic import Constant
from filpc.model.interval_model import INTEGER, OBJECTIVE, IntervalModel


def solve_range(model: IntervalModel, clock: Clock, warn: Warn) -> Answer:
    # The worst case comes first, since only it can be refused.
    worst = solve(model, "worst", clock, warn)
    parts = {"best": solve(model, "best", clock, warn), "worst": worst}
    ends = [_value(part) for part in parts.values()]
    objective = None
    if not np.isnan(ends).any():
        objective = Objective(min(ends), max(ends), model.rows.name(OBJECTIVE), None)
    notes = []
    if (model.variables.kind >= INTEGER).any():
        notes.append("With integer variables, the worst end is a bound that no data need reach.")
    return combined("range", parts, objective, notes)


def combined(
    method: str, parts: dict[str, Answer], objective: Objective | None, notes: list[str]
) -> Answer:
    """An answer whose variables run from one plan's values to the other's."""
    first, *_ = answers = list(parts.values())
    plans = [answer.values.lo for answer in answers if answer.values is not None]
    return Answer(
        first.model,
        method,
        next((answer.status for answer in answers if answer.status != "optimal"), "optimal"),
        verified=len(plans) == 2 and all(answer.verified for answer in answers),
        objective=objective,
        values=Constant(np.minimum(*plans), np.maximum(*plans)) if len(plans) == 2 else None,
        notes=tuple(notes),
        parts=parts,
    )


def _value(answer: Answer) -> float:
    if answer.status == "optimal" and answer.objective and answer.objective.value is not None:
        return answer.objective.value
    best = np.inf if answer.model.maximize else -np.inf
    return {"unbounded": best, "infeasible": -best}.get(answer.status, np.nan)
