"""Any back end on a program's rows, with statuses that can be relied on.

- `optimal` and `limit` come with points inside the column bounds that were asked for.
- `infeasible` was found with no costs, since presolve can confuse it with unbounded.
- `unbounded` comes with a feasible point and a ray, each from a solve of its own.
"""

import numpy as np

from filpc.base.errors import error
from filpc.base.numbers import Floats
from filpc.program.linear_program import Program
from filpc.solver.backends.backend import Backend, Form, Request, Verdict
from filpc.solver.effort import Effort
from filpc.solver.outcome import Outcome
from filpc.solver.scaling import RESCALE, scale_for, scaled

# A ray that must be longer than this to gain one unit is rounding noise.
_LONGEST_RAY = 1e14


class Solver:
    """Minimises over the rows of one program, under changing costs and column bounds."""

    def __init__(
        self,
        backend: type[Backend],
        program: Program,
        effort: Effort,
        integers: bool,
        node_limit: int | None,
    ) -> None:
        self._effort = effort
        self._form, self._row_scale, self._columns_with_drops = scaled(program, integers, backend)
        self._lower, self._upper = self._form.lower, self._form.upper
        self._cost_scale = 1.0
        self._backend = backend(self._form, effort, node_limit)

    def minimize(self, costs: Floats, lower: Floats, upper: Floats) -> Outcome:
        changed = np.flatnonzero((lower != self._lower) | (upper != self._upper))
        self._backend.set_bounds(changed, lower[changed], upper[changed])
        self._lower, self._upper = lower.copy(), upper.copy()
        self._cost_scale = float(scale_for(np.abs(costs).max(initial=0, keepdims=True))[0])
        for way in range(self._backend.ways):
            if (outcome := self._attempt(costs * self._cost_scale, way)) is not None:
                return outcome
        raise error("E053", f"{self._backend.title} could not solve this model's program", RESCALE)

    def row_duals(self) -> Floats:
        """After an LP's optimum, the change of its cost per unit of each constraint's limit."""
        return self._backend.row_duals() * self._row_scale / self._cost_scale

    def conflict_weights(self) -> Floats | None:
        """After `infeasible`, multipliers that add the rows up to a contradiction, if known."""
        weights = self._backend.conflict_weights()
        return None if weights is None else np.append(0.0, weights)

    def _attempt(self, costs: Floats, way: int) -> Outcome | None:
        """Nothing, if the verdict does not stand up."""
        verdict = self._run(costs, way)
        if verdict == Verdict.OPTIMAL:
            return self._optimum(costs)
        if verdict != Verdict.STOPPED and costs.any():
            verdict = self._run(np.zeros(len(costs)), way)
        if verdict in (Verdict.INFEASIBLE, Verdict.UNBOUNDED_OR_INFEASIBLE):
            return Outcome("infeasible")
        if verdict == Verdict.OPTIMAL and (ray := self._ray(costs)) is not None:
            return Outcome("unbounded", self._point(), ray)
        if verdict == Verdict.STOPPED or not self._effort.clock.seconds_left:
            return Outcome("limit", self._point())
        return None

    def _optimum(self, costs: Floats) -> Outcome:
        """The solver's optimum, unless a gain below its tolerance goes on without end."""
        if (
            not self._form.integer.any()
            and self._backend.leftover_gain() > 1e-15 * np.abs(costs).max(initial=0)
            and (ray := self._ray(costs)) is not None
            and np.abs(ray).max() < _LONGEST_RAY
        ):
            return Outcome("unbounded", self._point(), ray)
        return Outcome("optimal", self._point())

    def _run(self, costs: Floats, way: int) -> Verdict:
        self._backend.set_costs(costs)
        return self._backend.run(Request(way))

    def _point(self) -> Floats | None:
        point = self._backend.point()
        return None if point is None else point.clip(self._lower, self._upper)

    def _ray(self, costs: Floats) -> Floats | None:
        """The shortest direction that keeps every row and bound, and lowers the cost by one."""
        form = self._form
        lower, upper = _at_zero(self._lower), _at_zero(self._upper)
        movable = np.flatnonzero((costs != 0) & (lower != upper))
        if not len(movable):
            return None
        directions = Form(
            lower,
            upper,
            np.zeros(len(costs), bool),
            np.append(_at_zero(form.row_lower), -np.inf),
            np.append(_at_zero(form.row_upper), -1.0),
            np.append(form.starts, form.starts[-1] + len(movable)),
            np.append(form.column, movable),
            np.append(form.value, costs[movable] / np.abs(costs[movable]).max()),
        )
        rays = type(self._backend)(directions, self._effort, None)
        rays.set_costs(np.sign(lower) + np.sign(upper))
        if rays.run(Request(is_sharp=False)) != Verdict.OPTIMAL or (ray := rays.point()) is None:
            return None
        ray = ray.clip(lower, upper)
        # An entry that was dropped as too small may be all that stops this ray.
        return None if ray[self._columns_with_drops].any() else ray


def _at_zero(ends: Floats) -> Floats:
    return np.where(np.isinf(ends), ends, 0.0)
