"""The solvers by name. Each is imported when it is first used."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from filpc.program.linear_program import Program
    from filpc.solver.backends.backend import Backend
    from filpc.solver.effort import Effort
    from filpc.solver.solver import Solver

# A solver's class is in the file of its name under backends/.
SOLVERS = {"highs": "Highs"}


def solver_for(
    program: "Program", effort: "Effort", integers: bool = True, node_limit: int | None = None
) -> "Solver":
    from filpc.solver.solver import Solver

    return Solver(_backend(effort.solver), program, effort, integers, node_limit)


def _backend(name: str) -> "type[Backend]":
    backend: type[Backend] = getattr(import_module(f"filpc.solver.backends.{name}"), SOLVERS[name])
    return backend
