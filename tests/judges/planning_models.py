"""Seeded models of the shapes that the worst case and the two-step methods take."""

from dataclasses import replace
from math import inf
from random import Random

from .random_models import Expression, Interval, Model, Row, Term, Variable


def balance_model(seed: int, most_rows: int = 4, scale: float = 1) -> Model:
    """Equalities with interval data. Some can buy their way out, which bounds their prices."""
    rng = Random(seed)
    count, in_factors = rng.randint(1, most_rows), rng.choice((0, 0, 0.3, 0.8))
    ranges = [(0, inf)] * 4 + [(0, 30), (1, 25), (-inf, 0), (-20, 0), (-inf, inf)]
    variables = [Variable(f"x{j}", "real", *rng.choice(ranges)) for j in range(count + 3)]
    point = {
        v.name: (min(max(rng.randint(-9, 9), v.lower + 3), v.upper - 3),) * 2 for v in variables
    }

    def factor(variable: Variable, centre: float) -> Interval:
        is_wide = rng.random() < in_factors and (variable.lower, variable.upper) != (-inf, inf)
        return centre, centre + is_wide * rng.randint(1, 4) / 8

    costs = [
        Term(factor(v, rng.randint(-1, 8) * (1 if v.lower >= 0 else -1)), v.name) for v in variables
    ]
    rows, may_buy, reach = [], rng.choice((0, 0.5, 1)), rng.choice((3, 40))
    for at, relation in enumerate(["="] * count + rng.choices(("<=", ">="), k=rng.randint(0, 2))):
        held = rng.sample(variables[: count + 3], 3)
        terms = [Term(factor(v, rng.choice((-3, -2, -1, 1, 2, 4))), v.name) for v in held]
        centre = Expression(tuple(terms)).at(point)[0] + {"<=": 9, "=": 0, ">=": -9}[relation]
        for name, sign in ((f"more{at}", 1), (f"less{at}", -1)):
            if rng.random() < may_buy:
                variables.append(Variable(name, "real", 0))
                terms.append(Term((sign, sign), name))
                costs.append(Term((rng.randint(5, 30),) * 2, name))
        ends = (centre - rng.randint(0, reach)) * scale, (centre + rng.randint(1, reach)) * scale
        rows.append(Row(Expression(tuple(terms)), relation, Expression((), ends)))
    variables = [replace(v, lower=v.lower * scale, upper=v.upper * scale) for v in variables]
    sense = rng.choice(("min", "max"))
    objective = tuple(replace(term, subtracted=sense == "max") for term in costs)
    return Model(sense, None, tuple(variables), Expression(objective, (3, 4)), tuple(rows))


def step_model(seed: int) -> Model:
    """max, `<=` rows and x >= 0. No coefficient spans zero, and some variables have no cost."""
    rng = Random(seed)
    variables = tuple(Variable(f"x{j}", "real", 0, 40) for j in range(rng.randint(2, 4)))

    def datum(signs: tuple[int, ...], least: float = 1) -> Interval:
        near, sign = rng.uniform(least, 6 * least), rng.choice(signs)
        ends = (round(sign * end, 3) for end in (near, near * rng.choice((1, 1.1, 1.3))))
        lo, hi = sorted(ends)
        return lo, hi

    def terms(share: float, signs: tuple[int, ...]) -> tuple[Term, ...]:
        held = [v for at, v in enumerate(variables) if not at or rng.random() < share]
        return tuple(Term(datum(signs), v.name) for v in held)

    rows = tuple(
        Row(Expression(terms(0.9, (1, 1, -1))), "<=", Expression((), datum((1,), 10)))
        for _ in range(rng.randint(2, 4))
    )
    return Model("max", None, variables, Expression(terms(0.8, (1, 1, -1))), rows)


def disguised(model: Model, seed: int) -> Model:
    """The same model as a minimisation of -z, with some variables negated, some rows turned round,
    and some terms moved to the other side."""
    rng = Random(seed)
    negated = {v.name for v in model.variables if rng.random() < 0.5}

    def terms(side: Expression, is_moved: bool) -> tuple[Term, ...]:
        return tuple(
            replace(t, subtracted=t.subtracted ^ is_moved ^ (t.variable in negated))
            for t in side.terms
        )

    rows = []
    for row in model.rows:
        cut = rng.randint(1, len(row.left.terms))
        left = Expression(terms(row.left, False)[:cut])
        right = Expression(terms(row.left, True)[cut:], row.right.constant)
        rows.append(Row(right, ">=", left) if rng.random() < 0.5 else Row(left, "<=", right))
    variables = tuple(
        replace(v, lower=-v.upper, upper=0) if v.name in negated else v for v in model.variables
    )
    return Model("min", None, variables, Expression(terms(model.objective, True)), tuple(rows))
