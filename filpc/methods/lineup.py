"""The plans that `compare` sets side by side, from the boldest to the safest."""

import math
from typing import NamedTuple

import numpy as np

from filpc.base.number_text import number_text
from filpc.methods.budget.intervals import intervals_of
from filpc.model.interval_model import INTERVAL, OBJECTIVE, IntervalModel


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
    """A row of n intervals is nearly safe at a budget of about 1.5 times the root of n.

    The objective counts only if no row has an interval, since it cannot fail.
    """
    counts = np.bincount(intervals_of(model).row, minlength=1)
    most = counts[OBJECTIVE + 1 :].max(initial=0) or counts[OBJECTIVE]
    if most <= 1:
        return [0.25, 0.5, 0.75]
    halves = {1, 2, *(round(share * math.sqrt(most)) for share in (1.4, 2, 3))}
    return sorted(half / 2 for half in halves if half / 2 < most)
