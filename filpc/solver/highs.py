"""HiGHS on a program's rows, with statuses that can be relied on."""

from typing import Any, NamedTuple

import highspy
import numpy as np

from filpc.base import progress
from filpc.base.clock import Clock
from filpc.base.errors import error
from filpc.base.numbers import Bools, Floats
from filpc.model.interval_model import AT_LEAST, AT_MOST
from filpc.program.linear_program import Program

_Status = highspy.HighsModelStatus
_STOPPED = (_Status.kTimeLimit, _Status.kInterrupt, _Status.kSolutionLimit)
_LEAST, _USUAL_LEAST = 1e-12, 1e-9
_HUGE_VALUE, _LARGEST_LIMIT = 1e7, 1e30
# A ray that must be longer than this to gain one unit is rounding noise.
_LONGEST_RAY = 1e14
# HiGHS can dive without end inside one node, so a node limit also caps how often it looks up.
_LOOKS_FOR_A_NODE = 5
_OPTIONS: dict[str, Any] = {
    "output_flag": False,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    "small_matrix_value": _LEAST,
    "large_matrix_value": np.inf,
}
# By default, HiGHS takes 1e20 for infinity.
_ALL_FINITE = {"infinite_bound": np.inf, "infinite_cost": np.inf}
# What is tried, in turn, when HiGHS's verdict does not stand up.
_OTHER_WAYS: tuple[dict[str, Any], ...] = (
    {"presolve": "off"},
    {"presolve": "off", "simplex_strategy": 4},
    {"dual_feasibility_tolerance": 1e-7},
    {"solver": "ipm"},
)
_USUAL_WAY = {"presolve": "choose", "simplex_strategy": 1, "solver": "choose"}
# Tolerances are absolute, so a row is scaled if its largest entry is outside these.
_SMALL, _LARGE = 2.0**-10, 2.0**40
_RESCALE = "change the model's units, so that its numbers differ less in size"


class Outcome(NamedTuple):
    """`status` is optimal, infeasible, unbounded or limit. `point` is feasible, if there is one.

    An unbounded problem improves without end from `point` along `ray`.
    """

    status: str
    point: Floats | None = None
    ray: Floats | None = None


class Solver:
    """Minimises over the rows of one program, under changing costs and column bounds."""

    def __init__(
        self, program: Program, clock: Clock, integers: bool = True, node_limit: int | None = None
    ) -> None:
        self._program = program
        self._clock = clock
        columns, rows = program.columns, program.rows
        self._integer = columns.integer & integers
        self._costs, self._lower, self._upper = np.zeros(columns.size), columns.lower, columns.upper
        largest = np.zeros(rows.size)
        np.maximum.at(largest, rows.entry_rows(), np.abs(rows.value))
        self._row_scale = _scale_for(largest)
        is_dropped = np.abs(rows.value) * np.repeat(self._row_scale, rows.sizes) <= _LEAST
        is_dropped[: rows.sizes[0]] = False
        _check_span(program, self._row_scale, is_dropped)
        self._columns_with_drops = rows.column[is_dropped]
        self._looks = _Looks(
            clock, np.inf if node_limit is None else _LOOKS_FOR_A_NODE * node_limit
        )
        self._highs = self._load(rows.limit, self._integer.any())
        self._rays: Any = None
        if node_limit is not None:
            self._highs.setOptionValue("mip_max_nodes", node_limit)

    def minimize(self, costs: Floats, lower: Floats, upper: Floats) -> Outcome:
        changed = np.flatnonzero((lower != self._lower) | (upper != self._upper))
        self._highs.changeColsBounds(len(changed), changed, lower[changed], upper[changed])
        self._lower, self._upper = lower.copy(), upper.copy()
        costs = costs * _scale_for(np.abs(costs).max(initial=0, keepdims=True))
        # The default of 1e-7 overlooks a slow gain that goes on for very long.
        largest = np.abs(costs).max(initial=1)
        self._highs.setOptionValue("dual_feasibility_tolerance", min(1e-10 * largest, 1e-7))
        outcome = self._attempt(costs)
        for way in _OTHER_WAYS:
            if outcome is None:
                self._highs.clearSolver()
                _set_options(self._highs, way)
                outcome = self._attempt(costs)
                _set_options(self._highs, _USUAL_WAY)
        if outcome is None:
            raise error("E053", "HiGHS could not solve this model's program", _RESCALE)
        return outcome

    def row_duals(self) -> Floats:
        """Each constraint's multiplier, after the program's own objective was minimised."""
        duals: Floats = np.array(self._highs.getSolution().row_dual) * self._row_scale[1:]
        return duals / float(self._row_scale[0])

    def conflict_weights(self) -> Floats | None:
        """After `infeasible`, multipliers that add the rows up to a contradiction, if known."""
        _, found, weights = self._highs.getDualRay()
        return np.append(0.0, weights) if found else None

    def _attempt(self, costs: Floats) -> Outcome | None:
        status = self._run(costs)
        if status == _Status.kOptimal:
            return self._optimum(costs)
        if status not in _STOPPED:
            # Presolve can confuse infeasible with unbounded; with no costs there is no doubt.
            status = self._run(np.zeros(len(costs))) if costs.any() else status
        if status in (_Status.kInfeasible, _Status.kUnboundedOrInfeasible):
            return Outcome("infeasible")
        if status == _Status.kOptimal and (ray := self._ray(costs)) is not None:
            return Outcome("unbounded", self._point(), ray)
        if status in _STOPPED or not self._clock.seconds_left:
            found = self._highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
            return Outcome("limit", self._point() if found else None)
        return None

    def _optimum(self, costs: Floats) -> Outcome:
        """HiGHS's optimum, unless a gain below its tolerance goes on without end."""
        if self._integer.any():
            return Outcome("optimal", self._point())
        point, leftover_gain = self._point(), self._highs.getInfo().max_dual_infeasibility
        if leftover_gain > 1e-15 * np.abs(costs).max(initial=0) and (
            (ray := self._ray(costs)) is not None and np.abs(ray).max() < _LONGEST_RAY
        ):
            return Outcome("unbounded", point, ray)
        if np.abs(point).max(initial=0) > _HUGE_VALUE:
            # Steps this long cost the other values digits; the final basis gives them anew.
            basis = self._highs.getBasis()
            self._highs.clearSolver()
            self._highs.setBasis(basis)
            point = self._point() if self._run(costs) == _Status.kOptimal else point
        return Outcome("optimal", point)

    def _run(self, costs: Floats) -> highspy.HighsModelStatus:
        changed = np.flatnonzero(costs != self._costs)
        self._highs.changeColsCost(len(changed), changed, costs[changed])
        self._costs = costs
        return self._timed_run(self._highs)

    def _timed_run(self, highs: highspy.Highs) -> highspy.HighsModelStatus:
        highs.setOptionValue("time_limit", highs.getRunTime() + self._clock.seconds_left)
        self._looks.count = 0
        highs.run()
        return highs.getModelStatus()

    def _point(self) -> Floats:
        values: Floats = np.array(self._highs.getSolution().col_value[: len(self._lower)])
        return values.clip(self._lower, self._upper)

    def _ray(self, costs: Floats) -> Floats | None:
        """The shortest direction that keeps every row and bound, and lowers the cost by one."""
        if not costs.any():
            return None
        rays = self._rays = self._rays or self._load(np.zeros(self._program.rows.size), False)
        lower, upper = (np.where(np.isinf(end), end, 0) for end in (self._lower, self._upper))
        every, priced = np.arange(len(costs)), np.flatnonzero(costs)
        rays.changeColsBounds(len(every), every, lower, upper)
        rays.changeColsCost(len(every), every, np.sign(lower) + np.sign(upper))
        movable = priced[lower[priced] != upper[priced]]
        if not len(movable):
            return None
        slope = costs[movable] / np.abs(costs[movable]).max()
        rays.addRow(-np.inf, -1.0, len(movable), movable, slope)
        found = self._timed_run(rays) == _Status.kOptimal
        ray = np.clip(np.array(rays.getSolution().col_value), lower, upper) if found else None
        rays.deleteRows(1, np.array([rays.getNumRow() - 1]))
        # An entry that HiGHS dropped as too small may be all that stops this ray.
        return None if ray is None or ray[self._columns_with_drops].any() else ray

    def _load(self, limit: Floats, with_integers: bool | np.bool_) -> Any:
        rows, scale = self._program.rows, self._row_scale
        starts, skipped = rows.starts()[1:-1], rows.sizes[0]
        values = (rows.value * np.repeat(scale, rows.sizes))[skipped:]
        highs = new_highs()
        _set_options(highs, _ALL_FINITE)
        if np.abs(values).min(initial=1) > _USUAL_LEAST:
            # A lower threshold makes HiGHS far slower to prove a large model infeasible.
            highs.setOptionValue("small_matrix_value", _USUAL_LEAST)
        highs.addVars(len(self._lower), self._lower, self._upper)
        highs.addRows(
            rows.size - 1,
            np.where(rows.relation == AT_MOST, -np.inf, limit * scale)[1:],
            np.where(rows.relation == AT_LEAST, np.inf, limit * scale)[1:],
            len(rows.column) - skipped,
            starts - skipped,
            rows.column[skipped:],
            values,
        )
        if with_integers:
            at = np.flatnonzero(self._integer)
            highs.changeColsIntegrality(len(at), at, np.ones(len(at), np.uint8))
        if not len(self._lower):
            highs.addVar(0, 0)
        clock = self._clock
        highs.cbSimplexInterrupt.subscribe(lambda event: event.interrupt(not clock.seconds_left))
        highs.cbIpmInterrupt.subscribe(lambda event: event.interrupt(not clock.seconds_left))
        highs.cbMipInterrupt.subscribe(self._looks.look)
        return highs


def new_highs() -> Any:
    """A silent HiGHS that keeps small and large entries, and solves to a zero gap."""
    make: Any = highspy.Highs
    highs = make()
    _set_options(highs, _OPTIONS)
    return highs


class _Looks:
    """HiGHS calls `look` while it branches, to report progress and to be told to stop."""

    def __init__(self, clock: Clock, most: float) -> None:
        self._clock = clock
        self._most = most
        self.count = 0

    def look(self, event: Any) -> None:
        data = event.data_out
        gap = f"gap {data.mip_gap:.2%}" if np.isfinite(data.mip_gap) else "no gap known yet"
        progress.report(f"solving: {data.mip_node_count:,} nodes, {gap}")
        self.count += 1
        event.interrupt(not self._clock.seconds_left or self.count > self._most)


def _set_options(highs: highspy.Highs, options: dict[str, Any]) -> None:
    for name, value in options.items():
        highs.setOptionValue(name, value)


def _scale_for(largest: Floats) -> Floats:
    """Powers of two, which scale without rounding."""
    wanted = np.clip(largest, _SMALL, _LARGE)
    exponents = np.frexp(np.where(largest < _SMALL, 1.0, wanted))[1] - np.frexp(largest)[1]
    return np.where(largest == wanted, 1.0, np.ldexp(1.0, exponents.clip(-900, 900)))


def _check_span(program: Program, scale: Floats, is_dropped: Bools) -> None:
    """Refuse a row that would overflow in HiGHS, or lose entries by being scaled down."""
    rows = program.rows
    is_faulty = np.abs(rows.limit) * np.minimum(scale, 1) > _LARGEST_LIMIT / np.maximum(scale, 1)
    is_faulty[rows.entry_rows()[is_dropped]] |= scale[rows.entry_rows()[is_dropped]] < 1
    if is_faulty[1:].any():
        row = max(int(program.model_rows()[np.argmax(is_faulty[1:]) + 1]), 0)
        catalog = program.model.rows
        message = f"the numbers in {catalog.name(row)} differ too much in size for HiGHS"
        raise program.model.source.error("E053", message, catalog.family(row).where, _RESCALE)
