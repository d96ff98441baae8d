"""From an outside solver's solution to a checked answer."""

import re
from dataclasses import replace

import numpy as np

from filpc.answer.answer import Answer, Finding, about_variable
from filpc.answer.check import TOLERANCE, Check
from filpc.base.clock import Clock
from filpc.base.errors import FilpError, Source, Span, listing, nearest, shorten
from filpc.base.number_text import number_text
from filpc.base.numbers import Floats, Texts
from filpc.decode.solution_files import Entry, Solution, read_solution
from filpc.expand.as_written import Problem
from filpc.interval_math.arithmetic import Constant
from filpc.methods.method import Submodel
from filpc.methods.one_program import OneProgram
from filpc.model.interval_model import OBJECTIVE, IntervalModel
from filpc.program.linear_program import Pairs, Program
from filpc.program.parts import Part, Shape
from filpc.solver.effort import Effort
from filpc.solver.highs import Outcome
from filpc.solver.search import short_search
from filpc.write.naming.names import Names

_CHOICE_PARTS = (Part.IS_POS, Part.IS_NEG, Part.NEG_ABS)
_ROW_PARTS = [part for part in Part if part >= Part.ORD]
_ENTRIES_WORTH_SOLVING, _SECONDS_OF_SOLVING = 50_000, 2.0
# Twice the gap at which solvers stop by default.
_USUAL_GAP = 2e-4
_SAME_INPUTS = "decode with the model, data, --set, --alpha and --method that it was written with"


def decode(problem: Problem, submodel: Submodel, source: Source) -> Answer:
    model, solution = problem.model, read_solution(source)
    _, method, program = submodel
    if solution.status not in ("optimal", "feasible"):
        return _without_point(program, method, solution)
    point, values = _Matcher(program, solution, source).values()
    crisp = Pairs.of(program.layout, program.layout.shape == Shape.CRISP_SPLIT)
    cancelled = np.zeros(len(values.lo))
    cancelled[crisp.variable] = np.maximum(crisp.sizes_at(point).min(axis=1), 0)
    check = Check(problem, method, values, solution.precision, cancelled)
    answer = check.answer(solution.status, _with_both_parts(program, point))
    mismatch = _objective_mismatch(check, model, solution)
    if mismatch and answer.verified:
        raise source.error("E061", mismatch, source.line_span(1), _SAME_INPUTS)
    if mismatch:
        return replace(answer, notes=(f"{mismatch[0].upper()}{mismatch[1:]}.",))
    if answer.verified and (better := _better_value(program, check)) is not None:
        note = (
            f"This point is not optimal: there is one with the value {number_text(better, 10)}."
            " The solver stopped early or erred, or its file was written from other data."
        )
        return replace(answer, status="feasible", notes=(note,))
    if answer.status == "feasible":
        return replace(answer, notes=("The file does not say that this point is optimal.",))
    return answer


def _without_point(program: Program, method: OneProgram, solution: Solution) -> Answer:
    status = solution.status
    note = f"{solution.solver} reports that the model is {status}. `filpc solve` names the cause."
    if status == "none":
        status = _quick_outcome(program).status
        note = f"{solution.solver}'s file holds no solution. "
        if status in ("infeasible", "unbounded"):
            note += f"The model is {status}; `filpc solve` names the cause."
        else:
            status = "invalid"
            note += "It may have stopped early, or found its file infeasible or unbounded."
    return Answer(program.model, method, status, notes=(note,))


def _better_value(program: Program, check: Check) -> float | None:
    """The value of a clearly better point, if the model is small and one is found at once.

    A solution from before the data changed can pass every other check.
    """
    value = check.objective.value
    if len(program.rows.value) > _ENTRIES_WORTH_SOLVING or value is None:
        return None
    point = _quick_outcome(program).point
    if point is None:
        return None
    found = program.objective_at(point)
    gain = program.cost_sign * (value - found)
    return found if gain > _USUAL_GAP * abs(value) + check.tolerances[OBJECTIVE] else None


def _quick_outcome(program: Program) -> Outcome:
    try:
        return short_search(program, Effort(Clock(_SECONDS_OF_SOLVING)))
    except FilpError:
        return Outcome("limit")


def _with_both_parts(program: Program, point: Floats) -> tuple[Finding, ...]:
    sizes = program.pairs.sizes_at(point)
    broken = sizes.min(axis=1) > TOLERANCE * np.maximum(sizes.max(axis=1), 1)
    message = "has both a negative and a positive part: the solver broke its sign choice"
    variables = program.pairs.variable[broken].tolist()
    return tuple(about_variable(program.model, variable, message) for variable in variables)


def _objective_mismatch(check: Check, model: IntervalModel, solution: Solution) -> str | None:
    stated, found = solution.objective, check.objective.value
    if stated is None or found is None:
        return None
    margin = check.tolerances[OBJECTIVE] + (solution.precision.relative + TOLERANCE) * abs(stated)
    # An MPS file holds a maximisation negated.
    if abs(found - stated) <= margin or (model.maximize and abs(found + stated) <= margin):
        return None
    return (
        f"the file gives the objective as {number_text(stated, 10)}, but its values give "
        f"{number_text(found, 10)} here, so it is cut off, changed, or from another model"
    )


class _Matcher:
    """Finds the column or the variable that each name of a solution stands for."""

    def __init__(self, program: Program, solution: Solution, source: Source) -> None:
        self._program = program
        self._solution = solution
        self._source = source
        self._names = Names(program.model, program.layout)
        self._column_names = _decoded(self._names.of(program.columns.owner, program.columns.part))
        self._variable_count = len(program.layout.shape)

    def values(self) -> tuple[Floats, Constant]:
        """The columns' values, and each variable's interval."""
        program, count = self._program, self._program.columns.size
        exact, folded = self._places()
        lo, hi = np.full((2, count + self._variable_count), np.nan)
        seen: set[int] = set()
        for entry in self._solution.entries:
            place = exact.get(entry.name, folded.get(entry.name.lower()))
            if entry.hi is not None and place is not None and 0 <= place < count:
                is_whole = program.columns.part[place] == Part.WHOLE
                place = count + program.columns.owner[place] if is_whole else None
            if place is None:
                raise self._unknown(entry)
            if place in seen:
                raise self._error("E060", f"`{entry.name}` is given twice", entry, "remove one")
            if place >= 0:
                seen.add(place)
                lo[place], hi[place] = entry.value, entry.value if entry.hi is None else entry.hi
        is_whole = ~np.isnan(lo[count:])
        missing = np.flatnonzero(np.isnan(lo[:count]) & ~is_whole[program.columns.owner])
        if len(missing) and not self._solution.omits_zeros:
            raise self._lacking(missing.tolist())
        point = np.nan_to_num(lo[:count])
        given = zip((lo[count:], hi[count:]), program.layout.ends(point), strict=True)
        return point, Constant(*(np.where(is_whole, *ends) for ends in given))

    def _places(self) -> tuple[dict[str, int], dict[str, int]]:
        """By exact and by lower-case name: columns from 0, then variables; -1 for the rest."""
        program, names, count = self._program, self._names, self._program.columns.size
        split = np.flatnonzero(program.layout.is_split)
        spare = [names.of(split, part) for part in _CHOICE_PARTS] + [names.stems[-1:]]
        if self._solution.solver == "CBC" and self._lists_rows():
            spare += [names.of(np.arange(len(names.stems)), part) for part in _ROW_PARTS]
            spare += [names.stems[self._variable_count :]]
        places = {name: -1 for texts in spare for name in _decoded(texts)}
        if self._solution.solver in ("plain", "GAMS", "LINGO"):
            stems = _decoded(names.stems[: self._variable_count])
            places |= {name: at for at, name in enumerate(stems, start=count)}
        places |= {name: at for at, name in enumerate(self._column_names)}
        folded = {name.lower(): at for name, at in places.items()}
        if self._solution.solver == "plain":
            own = program.model.variables.catalog.names()
            places = {name: at for at, name in enumerate(own, start=count)} | places
        return places, folded

    def _lists_rows(self) -> bool:
        """With `-printingOptions all`, CBC numbers the rows from 0 and then the columns."""
        return len(re.findall(r"(?m)^[ *]*0 ", self._source.text)) > 1

    def _unknown(self, entry: Entry) -> FilpError:
        message = (
            f"this model's program has no column `{shorten(entry.name)}`, "
            "so the solution is from another model"
        )
        near = nearest(entry.name, self._column_names) if self._solution.solver == "plain" else None
        return self._error(
            "E061", message, entry, f"did you mean {near}?" if near else _SAME_INPUTS
        )

    def _lacking(self, columns: list[int]) -> FilpError:
        names = listing(map(self._column_names.__getitem__, columns), len(columns))
        message = f"the solution has no value for {names}, so it is cut off or from another model"
        return self._source.error("E061", message, self._source.line_span(1), _SAME_INPUTS)

    def _error(self, code: str, message: str, entry: Entry, help: str) -> FilpError:
        where = Span(entry.offset, entry.offset + len(entry.name))
        return self._source.error(code, message, where, help)


def _decoded(texts: Texts) -> list[str]:
    return [text.decode() for text in texts.tolist()]
