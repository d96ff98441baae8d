"""The solvers by name. Each is imported when it is first used."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from filpc.program.linear_program import Program
    from filpc.solver.effort import Effort
    from filpc.solver.highs import Solver

SOLVERS = ("highs",)


def solver_for(
    program: "Program", effort: "Effort", integers: bool = True, node_limit: int | None = None
) -> "Solver":
    from filpc.solver.highs import Solver

    return Solver(program, effort.clock, integers, node_limit)
