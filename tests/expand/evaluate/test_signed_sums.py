"""An interval times a crisp sum of proven sign, against trying every plan."""

from itertools import product
from random import Random

import pytest

import filpc
from tests.expand.helpers import expanded, only_error

HEAD = "var a, b binary\nvar n integer in [-1, 2]\n"
PLANS = list(product((0, 1), (0, 1), range(-1, 3)))


def random_product(rng):
    """Its text, and its interval at each plan."""
    weights = [rng.randint(-3, 3) for _ in range(3)]
    sums = [sum(w * v for w, v in zip(weights, plan, strict=True)) for plan in PLANS]
    constant = rng.choice([rng.randint(0, 1) - min(sums), -rng.randint(0, 1) - max(sums)])
    lo, hi = sorted(rng.sample(range(-4, 5), 2))
    text = "[{}, {}] ({} + ({}) a + ({}) b + ({}) n)".format(lo, hi, constant, *weights)
    return text, [sorted((lo * (constant + s), hi * (constant + s))) for s in sums]


@pytest.mark.parametrize("seed", range(12))
def test_optima_equal_those_of_all_plans(seed):
    rng = Random(seed)
    (goal, gains), (row, loads), (more, extra) = (random_product(rng) for _ in range(3))
    loads = [(x[0] - 2 * y[1], x[1] - 2 * y[0]) for x, y in zip(loads, extra, strict=True)]
    limit = sorted(hi for _, hi in loads)[len(loads) // 2]
    model = filpc.parse(
        f"{HEAD}let more = {more}\nmax {goal}\nsubject to {row} - 2 more <= {limit}"
    )
    for method, of_gain, of_load in [("ind", 0.75, 0.75), ("best", 1, 0), ("worst", 0, 1)]:
        best = max(
            gain[0] + of_gain * (gain[1] - gain[0])
            for gain, load in zip(gains, loads, strict=True)
            if load[0] + of_load * (load[1] - load[0]) <= limit
        )
        result = model.solve(method=method, alpha=0.75)
        assert result.verified and result.objective.value == pytest.approx(best)


def test_only_the_members_that_need_it_are_kept_whole():
    model = expanded(f"{HEAD}min 0\nsubject to r[k in -1..1]: [2, 3] (a + k) <= 9")
    shared = model.shared
    assert [column.tolist() for column in (shared.side, shared.lo, shared.hi)] == [[2], [-3], [-2]]
    assert (shared.constant.tolist(), model.terms.lo[shared.term].tolist()) == ([1], [-1])


def test_an_end_of_the_product_is_an_ordinary_sum():
    model = expanded(f"{HEAD}min hi([2, 3] (0.3 - 0.1 a - 0.2 b))")
    assert len(model.shared) == 0
    assert model.terms.lo.tolist() == pytest.approx([-0.3, -0.6])


@pytest.mark.parametrize("total", ["1 - a - b", "1 - x", "1 - r", "[1, 2] - a", "3 - [1, 2] a"])
def test_without_a_proof_it_is_refused(total):
    text = f"{HEAD}var x in [0, 1]\nvar r real >= 0\nmin [2, 3] ({total})"
    assert only_error(text).code == "E025"
