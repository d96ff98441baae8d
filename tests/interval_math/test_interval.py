import pytest

from filpc.interval_math.interval import Interval


def test_arithmetic_follows_definition_2_3():
    a, b = Interval(-1, 2), Interval(3, 5)
    assert a + b == Interval(2, 7)
    assert a - a == Interval(-3, 3)
    assert 1 - a == Interval(-1, 2)
    assert a * b == Interval(-5, 10)
    assert -2 * a == Interval(-4, 2)
    assert 15 / b == Interval(3, 5)
    assert (a.mid, a.width, str(a), tuple(a)) == (0.5, 3, "[-1, 2]", (-1, 2))


def test_a_divisor_cannot_hold_zero():
    with pytest.raises(ZeroDivisionError):
        Interval(1, 2) / Interval(0, 1)


@pytest.mark.parametrize("ends", [(2, 1), (float("nan"), 1)])
def test_the_ends_are_in_order(ends):
    with pytest.raises(ValueError, match="lo <= hi"):
        Interval(*ends)
