"""Optima of the budget, the worst case and the two steps, from crisp models spelled out."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations, product
from math import floor, inf

from .oracle import Answer, crisp_optimum
from .random_models import Expression, Interval, Model, Row, Term, Variable

# A row's left side less its right side. The constant has the name "".
Difference = dict[str, Interval]
NOTHING = Expression()


def difference(left: Expression, right: Expression = NOTHING) -> Difference:
    merged: Difference = {}
    for side, is_right in ((left, False), (right, True)):
        for term in (*side.terms, Term(side.constant, "")):
            lo, hi = term.coefficient
            lo, hi = (-hi, -lo) if term.subtracted != is_right else (lo, hi)
            known = merged.get(term.variable, (0, 0))
            merged[term.variable] = known[0] + lo, known[1] + hi
    return merged


def crisp(values: Mapping[str, float]) -> Expression:
    terms = tuple(Term((value, value), name) for name, value in values.items() if name)
    return Expression(terms, (values.get("", 0),) * 2)


def as_cost(sense: str, answer: Answer) -> float:
    """Larger is worse, whatever the sense."""
    status, value = answer
    if value is None:
        return inf if status == "infeasible" else -inf
    return value if sense == "min" else -value


def budget_optimum(model: Model, gamma: float) -> Answer:
    """The optimum with one row for each choice of deviations that the budget allows."""
    bound = Expression((Term((1, 1), "(bound)"),))
    objective = Row(model.objective, "<=" if model.sense == "min" else ">=", bound)
    rows = tuple(
        Row(crisp(values), row.relation, NOTHING)
        for row in (objective, *model.rows)
        for values in _deviated(difference(row.left, row.right), gamma)
    )
    variables = (*model.variables, Variable("(bound)", "real"))
    return crisp_optimum(Model(model.sense, None, variables, bound, rows))


def _deviated(data: Difference, gamma: float) -> Iterator[dict[str, float]]:
    wide = [name for name, (lo, hi) in data.items() if lo != hi]
    for whole in combinations(wide, min(floor(gamma), len(wide))):
        rest = [(name,) for name in wide if name not in whole and gamma % 1] or [()]
        for partly in rest:
            sizes = dict.fromkeys(whole, 1.0) | dict.fromkeys(partly, gamma % 1)
            for signs in product((-1, 1), repeat=len(sizes)):
                moves = {name: sizes[name] * sign for name, sign in zip(sizes, signs, strict=True)}
                yield {
                    name: (lo + hi) / 2 + moves.get(name, 0) * (hi - lo) / 2
                    for name, (lo, hi) in data.items()
                }


def worst_cost(model: Model) -> float:
    """The worst optimum over both ends of each equality. A variable with an interval has a sign."""
    is_negative = {v.name: v.upper <= 0 and v.lower < 0 for v in model.variables} | {"": False}

    def end(data: Difference, is_upper: bool) -> Expression:
        return crisp({name: ends[is_upper != is_negative[name]] for name, ends in data.items()})

    choices = [
        dict.fromkeys(
            Row(end(difference(row.left, row.right), is_upper), row.relation, NOTHING)
            for is_upper in {"<=": [True], ">=": [False], "=": [False, True]}[row.relation]
        )
        for row in model.rows
    ]
    objective = end(difference(model.objective), model.sense == "min")
    crisp_models = (replace(model, objective=objective, rows=rows) for rows in product(*choices))
    return max(as_cost(model.sense, crisp_optimum(own)) for own in crisp_models)


def meets_for_some_data(model: Model, point: Mapping[str, float], tolerance: float = 1e-6) -> bool:
    at = {name: (value, value) for name, value in point.items()}
    for row in model.rows:
        (left_lo, left_hi), (right_lo, right_hi) = row.left.at(at), row.right.at(at)
        if row.relation != ">=" and left_lo > right_hi + tolerance:
            return False
        if row.relation != "<=" and left_hi < right_lo - tolerance:
            return False
    return True


def step_optimum(
    model: Model, is_upper: bool, earlier: Mapping[str, float] | None, in_a_box: bool = False
) -> Answer:
    """A step of Huang's method for max, `<=` rows and x >= 0, tied to an earlier plan if given.

    `in_a_box` asks every mix of that plan and this one to meet each row with its kindest data.
    """
    costs = difference(model.objective)
    gains = {v.name: costs.get(v.name, (0, 0))[0] >= 0 for v in model.variables}

    def chosen(name: str, ends: Interval) -> float:
        if not name:
            return ends[not is_upper]
        return (min if gains[name] == is_upper else max)(ends, key=abs)

    rows = [
        Row(crisp({name: chosen(name, ends) for name, ends in data.items()}), row.relation, NOTHING)
        for row in model.rows
        for data in [difference(row.left, row.right)]
    ]
    rows += [
        Row(crisp({name: 1, "": -value}), ">=" if gains[name] == is_upper else "<=", NOTHING)
        for name, value in (earlier or {}).items()
        if costs.get(name, (0, 0)) != (0, 0)
    ]
    for row in model.rows if earlier and in_a_box else ():
        kindest = {name: lo for name, (lo, _) in difference(row.left, row.right).items()}
        names = [name for name in kindest if name]
        for kept in (own for size in range(len(names)) for own in combinations(names, size)):
            constant = kindest[""] + sum(kindest[name] * earlier[name] for name in kept)
            others = {name: kindest[name] for name in names if name not in kept}
            rows.append(Row(crisp(others | {"": constant}), "<=", NOTHING))
    objective = crisp({name: ends[is_upper] for name, ends in costs.items()})
    return crisp_optimum(replace(model, objective=objective, rows=tuple(rows)))
