"""Old homes of two names, until their importers have moved."""

from filpc.solver.backends.highs import new_highs
from filpc.solver.outcome import Outcome

__all__ = ["Outcome", "new_highs"]
