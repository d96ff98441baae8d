import re
from collections import Counter
from math import inf
from random import Random

import pytest

from . import oracle
from .random_models import (
    Expression,
    Model,
    Row,
    Term,
    Variable,
    random_model,
    random_range_model,
)


def side(*terms, constant=(0, 0)):
    """Each term is (lo, hi, name); a name such as "-x" is subtracted."""
    made = (Term((lo, hi), name.lstrip("-"), name[0] == "-") for lo, hi, name in terms)
    return Expression(tuple(made), constant)


def row(terms, relation, constant, *right):
    return Row(side(*terms), relation, side(*right, constant=constant))


X, Y = Variable("x"), Variable("y")
BOTH_SIDES = Model(
    "max",
    0.8,
    (Variable("x", lower=0), Variable("y", lower=0)),
    side((2, 5, "x"), (1, 3, "y"), constant=(10, 20)),
    (
        row([(3, 4, "x")], "<=", (6, 9), (1, 2, "y")),
        row([(1, 1, "x"), (2, 3, "y")], "<=", (20, 24)),
        row([(1, 1, "-x"), (1, 1, "y")], "<=", (3, 3)),
    ),
)
PAPER = Model(
    "min",
    0.7,
    (Variable("a"), Variable("b"), Variable("c"), Variable("d", lower=0)),
    side((-145, -28, "a"), (31, 186, "b"), (-44, 127, "c"), (-62, 281, "d")),
    (
        row([(46, 137, "a"), (35, 152, "b"), (72, 183, "c"), (115, 218, "d")], "<=", (-1400, 1500)),
        row(
            [(-75, 48, "a"), (-121, 162, "b"), (-183, 192, "c"), (82, 253, "d")],
            "<=",
            (-26000, 20000),
        ),
        row([(-152, -39, "a"), (28, 179, "b"), (-53, 138, "c")], "=", (100, 2100)),
    ),
)
MIXED_KINDS = Model(
    "max",
    0.7,
    (
        Variable("x", "interval", 0, 50),
        Variable("t", "real", -20, 20),
        Variable("n", "integer", 0, inf),
        Variable("open", "binary"),
    ),
    side((4, 6, "x"), (1, 3, "-t"), (0.5, 0.7, "n"), (30, 40, "-open")),
    (
        row([(1, 1, "x")], "<=", (0, 0), (50, 50, "open")),
        row([(1, 2, "x"), (-1, 2, "t"), (0.2, 0.3, "n")], "<=", (100, 120)),
    ),
)
INFEASIBLE_BY_SIGN = Model(
    "max",
    0.55,
    (X, Variable("y", lower=0)),
    side((-176, -16, "-x"), (-60, 66, "y")),
    (
        row([(-117, -63, "-x"), (-26, 54, "y")], "<=", (-220, -180)),
        row([(80, 118, "x"), (27, 73, "y")], "<=", (-425, 545)),
        row([(0, 158, "x"), (-116, -38, "-y")], "<=", (130, 800)),
        row([(-183, 7, "x"), (53, 107, "y")], "<=", (-515, 355), (-93, 41, "x")),
        row([(-109, -1, "x"), (-11, 163, "-y")], "<=", (225, 925)),
    ),
)
UNBOUNDED = Model(
    "max",
    0.7,
    (X, Y),
    side((1, 2, "x"), (1, 2, "y")),
    (row([(1, 2, "x"), (3, 4, "-y")], "<=", (5, 5)),),
)
# Model 24 of Mishmast Nehi, Ashayerinasab and Allahdadi, Oper. Res. Int. J. 20 (2020).
NEHI = Model(
    "max",
    None,
    (Variable("x", "real", 0), Variable("y", "real", 0)),
    side((3, 3.5, "x"), (1, 1.2, "-y")),
    (
        row([(1, 1.1, "x"), (1.6, 1.8, "y")], "<=", (11.6, 12)),
        row([(3, 4, "x"), (2, 3, "-y")], "<=", (5, 7)),
    ),
)


@pytest.mark.parametrize(
    ("model", "status", "value"),
    [
        (BOTH_SIDES, "optimal", 60.68940092),
        (PAPER, "optimal", 507.120607),
        (MIXED_KINDS, "optimal", 349),
        (INFEASIBLE_BY_SIGN, "infeasible", None),
        (UNBOUNDED, "unbounded", None),
    ],
)
def test_known_optima(model, status, value):
    assert oracle.optimum(model) == (status, value and pytest.approx(value, rel=1e-8))


def test_known_range():
    values = [oracle.crisp_optimum(scenario)[1] for scenario in oracle.endpoint_scenarios(NEHI)]
    assert len(values) == 2**8
    assert (min(values), max(values)) == pytest.approx((5.055319, 17.461538))
    assert oracle.robust_optimum(NEHI) == ("optimal", pytest.approx(5.055319))
    sampled = oracle.crisp_optimum(oracle.sampled_scenario(NEHI, Random(0)))[1]
    assert min(values) < sampled < max(values)


def test_holds_checks_rows_and_ranges():
    lower_ends = next(oracle.endpoint_scenarios(NEHI))
    assert oracle.holds(lower_ends, {"x": 3, "y": 2})
    assert not oracle.holds(lower_ends, {"x": 3.001, "y": 2})
    assert not oracle.holds(lower_ends, {"x": -1, "y": 2})


def test_text():
    assert BOTH_SIDES.text().splitlines() == [
        "ranking alpha 0.8",
        "var x >= 0",
        "var y >= 0",
        "max z = [2, 5] x + [1, 3] y + [10, 20]",
        "subject to",
        "  r1: [3, 4] x <= [1, 2] y + [6, 9]",
        "  r2: x + [2, 3] y <= [20, 24]",
        "  r3: - x + y <= 3",
    ]


def test_random_models_repeat_and_mix_their_statuses():
    assert random_model(7) == random_model(7) != random_model(8)
    statuses = Counter(oracle.optimum(random_model(seed))[0] for seed in range(100))
    assert statuses["optimal"] > 50
    assert min(statuses["infeasible"], statuses["unbounded"]) >= 5


def test_random_model_options():
    for seed in range(50):
        kinds = ("real", "integer")
        model = random_model(seed, kinds=kinds, bounded=True, variables=3, rows=2, equalities=False)
        assert (len(model.variables), len(model.rows)) == (3, 2)
        assert all(v.kind in kinds and v.upper - v.lower < inf for v in model.variables)
        assert all(row.relation != "=" for row in model.rows)


def test_no_random_row_reads_as_a_sign():
    for seed in range(500):
        text = random_model(seed, variables=1).text()
        assert not re.search(r": (x1 \S+ 0|0 \S+ x1)$", text, re.M)


def test_range_models_are_quick_to_enumerate():
    for seed in range(50):
        model = random_range_model(seed)
        assert 1 <= sum(lo < hi for lo, hi in oracle.interval_data(model)) <= 7
