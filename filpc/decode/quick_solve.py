"""The brief solves with which a solution file is put to the test."""

from filpc.base.clock import Clock
from filpc.base.errors import FilpError
from filpc.program.linear_program import Program
from filpc.solver.effort import Effort
from filpc.solver.outcome import Outcome
from filpc.solver.search import short_search

_ENTRIES_WORTH_SOLVING = 50_000


def is_small(program: Program) -> bool:
    return len(program.rows.value) <= _ENTRIES_WORTH_SOLVING


def quick_outcome(program: Program, seconds: float = 2.0) -> Outcome:
    try:
        return short_search(program, Effort(Clock(seconds)))
    except FilpError:
        return Outcome("limit")
