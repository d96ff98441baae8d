from dataclasses import replace

import pytest

import filpc
from tests.judges import oracle
from tests.judges.random_models import random_model
from tests.judges.solvers import solve_file
from tests.support import close_to

STEP = 1e-3
WORKSHOP = """var chairs, tables real >= 0
max 3 chairs + 5 tables
subject to
  wood: chairs + 2 tables <= 10 ± 1
  hours: chairs + tables <= 8
  spare: chairs <= 100"""


def shifted(model, at, step):
    row = model.rows[at]
    right = replace(row.right, constant=tuple(end + step for end in row.right.constant))
    return replace(model, rows=(*model.rows[:at], replace(row, right=right), *model.rows[at + 1 :]))


def signed(variable):
    return replace(variable, lower=0) if variable.lower < 0 < variable.upper else variable


@pytest.mark.parametrize("sense", ["min", "max"])
@pytest.mark.parametrize("method", ["ind", "best", "worst"])
def test_prices_match_finite_differences(method, sense):
    def optimum(model):
        if method == "ind":
            return oracle.optimum(model)[1]
        objective = filpc.parse(model.text()).solve(method=method).objective
        return objective and objective.value

    priced = 0
    for seed in range(50 if method == "worst" else 20):
        kinds = ("interval", "real") if method == "ind" else ("real",)
        known = random_model(seed, kinds=kinds, bounded=True, equalities=method != "worst")
        known = replace(known, sense=sense, variables=tuple(map(signed, known.variables)))
        result = filpc.parse(known.text()).solve(method=method)
        for at, row in enumerate(result.constraints.values()):
            below, above = (optimum(shifted(known, at, step)) for step in (-STEP, STEP))
            if below is not None and above is not None:
                value = result.objective.value
                slopes = sorted([(value - below) / STEP, (above - value) / STEP])
                assert slopes[0] - 1e-4 <= row.price <= slopes[1] + 1e-4, (seed, at)
                priced += row.price != 0
    assert priced >= 3


@pytest.mark.parametrize("options", [{"alpha": 0.7}, {"method": "budget", "gamma": 0.5}])
def test_a_workshops_prices_from_solve_and_decode(options, tmp_path):
    model = filpc.parse(WORKSHOP)
    model.write(tmp_path / "m.mps", **options)
    solution = solve_file("highs", tmp_path / "m.mps").solution_path
    for result in (model.solve(**options), model.decode(solution, **options)):
        assert [row.price for row in result.constraints.values()] == close_to([2, 1, 0])


def test_integers_and_signs_are_held():
    text = """var open binary
    var x real in [-10, 10]
    min 7 open + [1, 3] x
    subject to
      need: x >= -4
      site: open >= 0.5"""
    result = filpc.parse(text).solve(alpha=1)
    assert [row.price for row in result.constraints.values()] == [1, 0]
