"""The plans that `compare` sets side by side, from the boldest to the safest."""

import math
from typing import NamedTuple

import numpy as np

from filpc.base.number_text import number_text
from filpc.methods.budget.intervals import intervals_of
from filpc.model.interval_model import INTERVAL, IntervalModel


class Entry(NamedTuple):
    title: str
    method: str
    gamma: float | None = None
    variables: str | None = None

    @property
    def flags(self) -> str:
        gamma = "" if self.gamma is None else f" --gamma {number_text(self.gamma)}"
        variables = f" --variables {self.variables}" if self.variables else ""
        return f"--method {self.method}{gamma}{variables}"


def lineup(model: IntervalModel, forbids_width: bool) -> list[Entry]:
    ranked = [Entry("ind", "ind"), Entry("ind, real variables", "ind", variables="real")]
    if not (model.variables.kind == INTERVAL).any():
        ranked = ranked[:1]
    elif forbids_width:
        ranked = ranked[1:]
    return [
        *ranked,
        Entry("midpoints", "budget", 0.0),
        *(Entry(f"budget {number_text(gamma)}", "budget", gamma) for gamma in _budgets(model)),
        Entry("worst", "worst"),
    ]


def fullest_budget(model: IntervalModel) -> int:
    """The most intervals that any row has. No larger budget changes the plan."""
    return int(np.bincount(intervals_of(model).row).max(initial=1))


def _budgets(model: IntervalModel) -> list[float]:
    """A row of n intervals is nearly safe at a budget of a few times the root of n.

    One below 1 is for the rows that have a single interval, such as a demand.
    """
    most = fullest_budget(model)
    root = math.sqrt(most)
    budgets = {0.5, 1.0, float(round(root)), float(round(2 * root))}
    return sorted(gamma for gamma in budgets if gamma < most) if most > 1 else [0.25, 0.5, 0.75]
