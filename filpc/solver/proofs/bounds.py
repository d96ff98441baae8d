"""Proving the bounds that a binary sign choice needs, by the cheapest step that works.

1. The declared range, and propagation through the rows.
2. LPs over the relaxation.
3. The same with the row "the objective is no worse than at a known feasible point", which keeps
   every optimal solution.
"""

from contextlib import suppress
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING

import numpy as np

from filpc.base import progress
from filpc.base.errors import FilpError
from filpc.base.numbers import Bools, Floats, Ints, rounded_up
from filpc.program.linear_program import Program
from filpc.solver.effort import Effort
from filpc.solver.proofs.propagation import propagated_sizes

if TYPE_CHECKING:
    from filpc.solver.highs import Outcome

# Solvers take 1e-5 for a whole number, so a bound of this size lets a part of 0.1 through.
WORTH_TIGHTENING = 1e4
_SMALL_PROGRAM = 10_000
_DIGITS = 3
_SOLVER_MARGIN = 1e-6
# A bound becomes a coefficient. One of 0.001 leads GLPK's presolve to infeasible points.
_LEAST = 0.1


class Proof(Enum):
    DECLARED = "its declared range"
    PROPAGATED = "propagation through the rows"
    RELAXATION = "an LP over the relaxation"
    CUTOFF = "an LP over the points no worse than a known feasible one"
    INFEASIBLE = "any bound will do, as the model is infeasible"
    PROMISED = "promised with --big-m"


PROOFS = list(Proof)


@dataclass(eq=False, repr=False)
class SignBounds:
    """For each pair, the largest size of its negative and its positive part, and the proof's
    number in PROOFS. `found` is what step 3's search for a feasible point came to."""

    sizes: Floats
    proofs: Ints
    found: "Outcome | None" = None

    @property
    def loose(self) -> Bools:
        return self.sizes > WORTH_TIGHTENING

    def rests_on(self, proof: Proof) -> Bools:
        result: Bools = self.proofs == PROOFS.index(proof)
        return result

    def tighten(self, sizes: Floats, proof: Proof) -> None:
        """Take those of `sizes` that improve on a loose bound."""
        better = self.loose & (sizes < self.sizes)
        self.sizes[better], self.proofs[better] = sizes[better], PROOFS.index(proof)

    def tighten_outward(self, sizes: Floats, proof: Proof) -> None:
        """The same for computed sizes; rounding keeps a solver's version out of the files."""
        self.tighten(rounded_up(np.maximum(sizes * (1 + _SOLVER_MARGIN), _LEAST), _DIGITS), proof)


def prove_bounds(program: Program, effort: Effort, found: "Outcome | None" = None) -> SignBounds:
    """A bound that cannot be proven is infinite. `found` is a short search's outcome, if made."""
    pairs, columns = program.pairs, program.columns
    declared = np.stack([-columns.lower[pairs.negative], columns.upper[pairs.positive]], axis=1)
    bounds = SignBounds(np.maximum(declared, _LEAST), np.zeros(declared.shape, np.int64), found)
    if not bounds.loose.any():
        return bounds
    progress.report("proving bounds: propagation")
    sizes = propagated_sizes(program, declared)
    bounds.tighten_outward(sizes, Proof.PROPAGATED)
    # The LPs also tell an infeasible model, which is what a variable with no room left suggests.
    if (
        bounds.loose.any()
        or len(program.rows.value) < _SMALL_PROGRAM
        or not sizes.any(axis=1).all()
    ):
        from filpc.solver.proofs.bound_lps import tighten_by_lps

        # Where HiGHS fails, the bounds that it would have given stay unproven.
        with suppress(FilpError):
            tighten_by_lps(program, bounds, effort)
    return bounds
