import pickle

import pytest

import filpc
from tests.report.models import HALF_FEASIBLE, SHOP


def test_the_members_of_a_result():
    result = filpc.parse(SHOP).solve()
    assert result["takings"] == result.expressions["takings"] == filpc.Interval(72, 144)
    assert result["output", 2] == filpc.Interval(21, 21)
    assert result.constraints["labour[1]"].price == 0.875
    assert (result.bound, result.gap, result.width_gain) == (126, 0, 0)
    assert (result.gamma, result.risk) == (None, None)
    assert filpc.Constraint(filpc.Interval(0, 1), filpc.Interval(1, 2), 0.0).price is None


@pytest.mark.parametrize(
    ("text", "method", "key", "advice"),
    [
        (SHOP, "ind", "taking", "did you mean takings"),
        (SHOP, "ind", "make", r'result.frame\("make"\)'),
        (HALF_FEASIBLE, "range", "x", r'result.parts\["best"\]'),
        (HALF_FEASIBLE, "worst", "x", "the status is infeasible"),
    ],
)
def test_a_missing_name_says_where_to_look(text, method, key, advice):
    with pytest.raises(KeyError, match=advice):
        filpc.parse(text).solve(method=method)[key]


def test_models_and_results_can_be_pickled():
    model = pickle.loads(pickle.dumps(filpc.parse(SHOP)))
    outcomes = model.solve(method="range", risk=10), model.sweep(steps=2), model.compare(risk=10)
    for outcome in outcomes:
        copy = pickle.loads(pickle.dumps(outcome))
        assert (copy.to_dict(), copy.report()) == (outcome.to_dict(), outcome.report())
