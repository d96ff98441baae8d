import numpy as np
import pytest

from filpc.base import numbers


@pytest.mark.parametrize(
    ("value", "magnitude", "clean"),
    [
        (0.3 * -7 + 0.7 * 3, 4.2, 0),
        (13.799999999999999, 13.8, 13.8),
        (1.0000000000000002e-30, 1e-30, 1e-30),
        (3.0000000000000004e20, 3e20, 3e20),
        (1e-20, 1e-20, 1e-20),
        (np.inf, np.inf, np.inf),
        (0, 0, 0),
    ],
)
def test_denoised(value, magnitude, clean):
    assert numbers.denoised(np.array([value], float), np.array([magnitude], float))[0] == clean


def test_rounded_up():
    values = np.array([241.3, 0.01234, 999.1, 250, 0, np.inf])
    assert numbers.rounded_up(values, 2).tolist() == [250, 0.013, 1000, 250, 0, np.inf]


def test_expand_ranges():
    ranges = numbers.expand_ranges(np.array([5, 9, -1]), np.array([2, 0, 3]))
    assert ranges.tolist() == [5, 6, -1, 0, 1]


@pytest.mark.parametrize("size", [0, 1, 1000])
@pytest.mark.parametrize("step", [1, 1 << 58])
def test_stable_order(size, step):
    keys = np.random.default_rng(size).integers(0, 9, size) * step
    assert numbers.stable_order(keys).tolist() == sorted(range(size), key=keys.__getitem__)


def test_runs_and_totals():
    keys = np.array([0, 0, 2, 3, 3])
    assert numbers.run_starts(keys).tolist() == [0, 2, 3]
    assert numbers.totals(keys, np.arange(5.0), 5).tolist() == [1, 0, 2, 7, 0]
