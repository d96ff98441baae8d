"""What a solve comes to, over the columns and rows of a program."""

from typing import NamedTuple

from filpc.base.numbers import Floats


class Outcome(NamedTuple):
    """`status` is optimal, infeasible, unbounded or limit. `point` is feasible, if there is one.

    An unbounded problem improves without end from `point` along `ray`.
    """

    status: str
    point: Floats | None = None
    ray: Floats | None = None
