"""The optimum of a program, sign choices included."""

import numpy as np

from filpc.base import progress
from filpc.program import encodings
from filpc.program.bounds import prove_bounds
from filpc.program.clock import Clock
from filpc.program.highs import Outcome
from filpc.program.linear_program import Program
from filpc.program.search import Search, short_search

# Past this, the integrality tolerance lets whole units through, and a binary no longer helps.
_SAFE_BOUND = 1e6


def optimize(program: Program, clock: Clock) -> Outcome:
    progress.report("solving")
    if not program.pairs.size:
        return Search(program, clock).run()
    # A few signs are settled sooner by trying them than by proving their bounds.
    found = short_search(program, clock)
    if found.status != "limit" or not clock.seconds_left:
        return found
    sizes = prove_bounds(program, clock, found).sizes
    safe = np.flatnonzero(sizes.max(axis=1) <= _SAFE_BOUND)
    helped = encodings.with_binaries(program, program.pairs.take(safe), sizes[safe])
    progress.report("solving")
    return Search(program, clock, helped).run(known=found.point)
