"""What a solver's outcome says of the model: a checked plan, or the variables that run away."""

from dataclasses import replace

import numpy as np

from filpc.answer.answer import Answer, Rule, about_variable
from filpc.answer.check import Check, Precision
from filpc.base.clock import Clock
from filpc.base.numbers import Floats
from filpc.expand.as_written import Problem
from filpc.interval_math.arithmetic import Constant
from filpc.program.linear_program import Program
from filpc.solver.outcome import Outcome


def answer_of(
    problem: Problem, rule: Rule, program: Program, outcome: Outcome, clock: Clock
) -> Answer:
    model = program.model
    if outcome.ray is not None:
        return _unbounded(program, rule, outcome.ray)
    if outcome.point is None:
        answer = Answer(model, rule, outcome.status)
    else:
        values = Constant(*program.layout.ends(outcome.point))
        answer = Check(problem, rule, values, Precision()).answer(outcome.status)
    if outcome.status != "limit":
        return answer
    cause = "Ctrl-C" if clock.interrupted else "the time limit"
    found = "no feasible point yet" if outcome.point is None else "a point that may not be optimal"
    return replace(answer, notes=(f"The search was stopped by {cause}, with {found}.",))


def _unbounded(program: Program, rule: Rule, ray: Floats) -> Answer:
    lo, hi = program.layout.ends(ray)
    sizes = np.maximum(-lo, hi)
    runaway = tuple(
        about_variable(program.model, at, f"{'rises' if hi[at] > 0 else 'falls'} without end")
        for at in np.flatnonzero(sizes > 1e-9 * sizes.max()).tolist()
    )
    return Answer(program.model, rule, "unbounded", runaway=runaway)
