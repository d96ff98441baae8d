"""A side that is written out has the terms that the evaluator gives it."""

from random import Random

from tests.expand.helpers import expansion, rows

HEAD = """param p = [2, 3]
param c[{a, "b c"}] = (4, [-1, 1])
var x, y, m[1..2, {a, b}]
min 0
subject to
"""
CONSTANTS = ["2", "0.5", "[1, 2]", "[-3, -1]", "(4 ± 1)", "(-8 ± 5%)", "p", "c[a]", 'c["b c"]', "0"]
VARIABLES = ["x", "[y]", "m[1, a]", "m[2, b]", "(-x)", "m[3, a]", "m[1]"]


def outcome(text):
    problem, _, errors, _ = expansion(HEAD + text)
    if problem is None:
        return [error.code for error in errors]
    return list(rows(problem.model).values())


def test_the_same_terms_and_the_same_errors():
    rng, models = Random(0), 0

    def term():
        factors = rng.choices(CONSTANTS, k=rng.randint(1, 2))
        factors += rng.choices(VARIABLES, [9, 9, 9, 9, 4, 1, 1], k=rng.choice([0, 1, 1, 1, 1, 1]))
        rng.shuffle(factors)
        joints = rng.choices([" ", " * ", " / "], [2, 6, 1], k=len(factors))
        return factors[0] + "".join(map("".join, zip(joints, factors[1:], strict=False)))

    for _ in range(120):
        side = f"{term()} {rng.choice('+-')} {term()}"
        # A row with an index goes to the evaluator.
        literal = outcome(f"r: {side} <= 1")
        assert literal == outcome(f"r[k in 1..1]: {side} <= 1"), side
        models += len(literal) == 2
    assert models > 60
