"""The figures are those of A. Hosseinzadeh and M. Vaez-Ghasemi, "Solving Fully Interval Linear
Programming Problems Using Ranking Interval Numbers", Int. J. Industrial Mathematics 13(3), 2021."""

from fractions import Fraction

import pytest

from filpc.base.errors import FilpError
from filpc.interval_math.interval import Interval
from filpc.interval_math.ranking import Ranking
from tests.expand.helpers import expanded

# The four rankings of (3.6), and each interval's index under them in Table 1.
WEIGHTS = [
    "(1 + 2 i) / 100 for i in 0..9",
    "(1 + 2 i) / 2500 for i in 0..49",
    "(1 + 2 i) / 10000 for i in 0..99",
    "(1 + 5 i) / 24850 for i in 0..99",
]
TABLE_1 = {
    (4, 10): (8.1000, 8.0200, 8.0100, 8.0161),
    (4.5, 10): (8.2583, 8.1850, 8.1758, 8.1814),
    (5, 10): (8.4167, 8.3500, 8.3417, 8.3467),
    (5, 18): (13.8833, 13.7100, 13.6883, 13.7015),
    (5, 18.5): (14.2250, 14.0450, 14.0225, 14.0362),
    (5, 18.75): (14.3958, 14.2125, 14.1896, 14.2036),
    (2, 3): (2.6833, 2.6700, 2.6683, 2.6693),
    (2.2, 2.8): (2.6100, 2.6020, 2.6010, 2.6016),
    (2.4, 2.6): (2.5367, 2.5340, 2.5337, 2.5339),
    (30, 50): (43.6667, 43.4000, 43.3667, 43.3870),
    (37, 46): (43.1500, 43.0300, 43.0150, 43.0241),
    (38, 47): (44.1500, 44.0300, 44.0150, 44.0241),
    (50, 100): (84.1667, 83.5000, 83.4167, 83.4675),
    (52, 98): (83.4333, 82.8200, 82.7433, 82.7901),
    (60, 97): (85.2833, 84.7900, 84.7283, 84.7659),
    (2000.55, 3000.55): (2683.8833, 2670.5500, 2668.8833, 2669.8994),
    (2000.56, 3000.55): (2683.8865, 2670.5533, 2668.8867, 2669.9027),
    (2000.55, 3000.56): (2683.8902, 2670.5567, 2668.8900, 2669.9061),
    (-16, -10): (-11.9000, -11.9800, -11.9900, -11.9839),
    (-15.5, -10): (-11.7417, -11.8150, -11.8242, -11.8186),
    (-15, -10): (-11.5833, -11.6500, -11.6583, -11.6533),
    (-18, -4): (-8.4333, -8.6200, -8.6433, -8.6291),
    (-18, -4.5): (-8.7750, -8.9550, -8.9775, -8.9638),
    (-18, -5): (-9.1167, -9.2900, -9.3117, -9.2985),
}


@pytest.mark.parametrize("column", range(4))
def test_table_1(column):
    ranking = expanded(f"ranking weights {WEIGHTS[column]}\nmax [x]").ranking
    assert len(TABLE_1) == 24
    for interval, printed in TABLE_1.items():
        assert ranking.index(interval) == pytest.approx(printed[column], abs=5.1e-5)


@pytest.mark.parametrize(
    ("parts", "index"),
    [
        # The paper prints 5.5 for this one, but its own sum comes to 5.05.
        ([1, 2, 3, 5, 8, 12, 17, 23, 29], 5.05),
        ([1, 2, 3, 4, 5, 6, 8, 11, 15, 20, 35, 50, 80, 110, 150, 200, 300], 5.42125),
    ],
)
def test_example_3_1(parts, index):
    assert Ranking.from_weights(p / sum(parts) for p in parts).index(Interval(2, 6)) == index


def test_alpha_and_the_index_are_exact():
    ranking = expanded("ranking weights (1 + 12 i) / 550\n for i in 0..9\nmax [x]").ranking
    assert ranking.exact_alpha == Fraction(7, 10)
    assert ranking.index((-7, 3)) == 0


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ([1], "at least two"),
        ([-0.1, 0.4, 0.7], "w_0 is -0.1"),
        ([0.2, 0.7], "sum to 0.9"),
        ([0.2, 0.4, 0.4], "w_2 is 0.4"),
        ([float("nan"), 1], "not a finite number"),
    ],
)
def test_weights_that_break_the_papers_rules_are_refused(weights, message):
    with pytest.raises(FilpError, match=message):
        Ranking.from_weights(weights)


def test_only_the_first_weight_is_exempt_from_rising():
    assert Ranking.from_weights([0.5, 0.2, 0.3]).alpha == 0.4


@pytest.mark.parametrize("alpha", [-0.1, 1.1, float("inf")])
def test_alpha_lies_from_0_to_1(alpha):
    with pytest.raises(FilpError, match="E021"):
        Ranking(alpha)
