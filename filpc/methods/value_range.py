"""The range of optimal values over all data: from the best case to the worst."""

from dataclasses import replace

import numpy as np

from filpc.answer.answer import Answer, Objective
from filpc.methods.best import Best
from filpc.methods.combined import combined
from filpc.methods.method import Job, Method, Submodel
from filpc.methods.worst import Worst
from filpc.model.interval_model import INTEGER, OBJECTIVE, IntervalModel


class Range(Method):
    name = "range"
    value_word = "range"

    def accept(self, model: IntervalModel) -> None:
        Worst().accept(model)

    def submodels(self, job: Job) -> list[Submodel]:
        cases = Best(), Worst()
        return [own._replace(key=case.name) for case in cases for own in case.submodels(job)]

    def solve(self, job: Job) -> Answer:
        model = job.model
        parts = {
            case.name: replace(case.solve(job), title=case.value_word) for case in (Best(), Worst())
        }
        ends = [_value(part) for part in parts.values()]
        objective = None
        if not np.isnan(ends).any():
            objective = Objective(min(ends), max(ends), model.rows.name(OBJECTIVE), None)
        notes = []
        if (model.variables.kind >= INTEGER).any():
            notes.append(
                "With integer variables, the worst end is a bound that no data need reach."
            )
        return replace(combined(self, parts, objective, notes), shows_parts=True)


def _value(answer: Answer) -> float:
    if answer.status == "optimal" and answer.objective and answer.objective.value is not None:
        return answer.objective.value
    best = np.inf if answer.model.maximize else -np.inf
    return {"unbounded": best, "infeasible": -best}.get(answer.status, np.nan)
