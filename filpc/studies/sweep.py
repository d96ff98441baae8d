"""The optimum across alpha, and where the plan changes in kind."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from filpc.answer.answer import Answer
from filpc.base import progress
from filpc.base.clock import Clock
from filpc.base.errors import listing
from filpc.base.number_text import number_text
from filpc.base.numbers import Ints
from filpc.interval_math.arithmetic import Constant
from filpc.interval_math.ranking import Ranking
from filpc.model.interval_model import IntervalModel

_ZERO = 1e-9
_SIGN_WORDS = {1: "positive", -1: "negative", 0: "zero"}


class Step(NamedTuple):
    """The answer where `param` (alpha, gamma, or a param's name) is `at`.

    `changes` compares it with the last answer before it that has a plan.
    """

    answer: Answer
    changes: tuple[str, ...]
    param: str
    at: float


def sweep(
    solve_at: Callable[[Ranking], Answer],
    first: Ranking,
    last: Ranking,
    count: int,
    clock: Clock,
) -> list[Step]:
    """`count` even steps. If the clock runs out, the step that it stopped is the last."""
    steps: list[Step] = []
    last_plan: Constant | None = None
    for at in range(count):
        share = Fraction(at, max(count - 1, 1))
        ranking = Ranking(first.exact_alpha + share * (last.exact_alpha - first.exact_alpha))
        progress.set_stage(f"alpha {number_text(ranking.alpha, 6)} ({at + 1} of {count})")
        answer = solve_at(ranking)
        changes = []
        if steps and steps[-1].answer.status != answer.status:
            changes.append(f"turns {answer.status}")
        if last_plan is not None and answer.values is not None:
            changes += _sign_changes(answer.model, _signs(last_plan), _signs(answer.values))
        last_plan = answer.values or last_plan
        steps.append(Step(answer, tuple(changes), "alpha", ranking.alpha))
        if not clock.seconds_left:
            break
    progress.set_stage("")
    return steps


def _signs(values: Constant) -> Ints:
    return np.where(np.maximum(-values.lo, values.hi) <= _ZERO, 0, np.sign(values.lo + values.hi))


def _sign_changes(model: IntervalModel, before: Ints, after: Ints) -> Iterator[str]:
    for sign, word in _SIGN_WORDS.items():
        if changed := np.flatnonzero((after == sign) & (before != sign)).tolist():
            names = listing(map(model.variables.catalog.name, changed), len(changed), shown=3)
            yield f"{names} {'turns' if len(changed) == 1 else 'turn'} {word}"
