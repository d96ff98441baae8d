"""pandas and xarray objects in `data=`."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from filpc.data.objects.intervals import intervals
from tests.expand.helpers import expansion, only_error, param

MODEL = """set Plants = {a, b}; set T = 1..3; set R = {(a, 1), (b, 2)}; max 0
param p[Plants] = 0; param d[T] default 9; param q[Plants, T] = 0; param r[R] = 0
param n[i in Plants, j in Plants] = 0
"""
BA = ["b", "a"]
ENDS = pd.DataFrame({"lo": [3, 1], "hi": [4, 2]}, BA)
WIDE = pd.DataFrame([[6, 5, 4], [3, 2, 1]], BA, [3, 2, 1])
SPARSE = pd.DataFrame([[1, np.nan], [np.nan, 2]], ["a", "b"], [1, 2])
SIX = list("123456")
PAIRS = ["[1, 2]", "[3, 4]"]


@pytest.mark.parametrize(
    ("name", "value", "expected"),
    [
        ("p", ENDS.lo, ["1", "3"]),
        ("p", ENDS.lo.astype("Int64"), ["1", "3"]),
        ("p", ENDS, PAIRS),
        ("p", ENDS.assign(mid=0), PAIRS),
        ("p", ENDS.reset_index(), PAIRS),
        ("p", ENDS.lo.reset_index(), ["1", "3"]),
        ("p", pd.Series(pd.arrays.IntervalArray.from_arrays(ENDS.lo, ENDS.hi), BA), PAIRS),
        ("p", pd.Series(["3..4", (1, 2)], BA), PAIRS),
        ("p", pd.arrays.IntervalArray.from_tuples([(1, 2), (3, 4)]), PAIRS),
        ("p", pd.IntervalIndex.from_tuples([(1, 2), (3, 4)]), PAIRS),
        ("p", pd.Interval(1, 2), ["[1, 2]"] * 2),
        ("p", {"b": pd.Interval(3, 4)}, ["0", "[3, 4]"]),
        ("p", intervals(np.array([1, 3]), [2, 4]), PAIRS),
        ("p", intervals(ENDS.lo, ENDS.hi.sort_index()), PAIRS),
        ("p", intervals(0, ENDS.hi), ["[0, 2]", "[0, 4]"]),
        ("p", xr.DataArray([3, 1], {"k": BA}), ["1", "3"]),
        ("p", xr.DataArray([3, 1]), ["3", "1"]),
        ("p", xr.DataArray([[3, 4], [1, 2]], {"k": BA}, ["k", "end"]), PAIRS),
        ("p", xr.DataArray([[4, 2], [3, 1]], {"end": ["hi", "lo"], "k": BA}), PAIRS),
        ("p", ENDS.to_xarray(), PAIRS),
        ("d", pd.Series([1, None], [3, 1], "Float64"), ["9", "9", "1"]),
        ("q", WIDE, SIX),
        ("q", WIDE.astype(str), SIX),
        ("q", WIDE.stack(), SIX),
        ("q", WIDE.stack().reset_index(), SIX),
        ("q", WIDE.T.rename_axis(index="t", columns="plant"), SIX),
        ("q", xr.DataArray(WIDE), SIX),
        ("q", xr.DataArray(WIDE, dims=["plant", "T"]).T, SIX),
        ("q", xr.DataArray([[4, 5, 6], [1, 2, 3]], {"k": BA}, ["k", "t"]), SIX),
        ("n", xr.DataArray([[4, 2], [3, 1]], {"j": BA, "i": BA}), list("1234")),
        ("r", SPARSE, ["1", "2"]),
        ("r", intervals(SPARSE, 2 * SPARSE), ["[1, 2]", "[2, 4]"]),
        ("r", xr.DataArray(SPARSE), ["1", "2"]),
    ],
)
def test_values_go_by_label(name, value, expected):
    result = expansion(MODEL, data={name: value})
    assert (list(param(result, name).values()), result.warnings) == (expected, [])


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("p", pd.Series([1, 2]), "plain array"),
        ("p", pd.Series([1, np.nan], BA), "p[a] is nan"),
        ("p", pd.Series([1, 2], ["a", None]), "missing"),
        ("p", pd.Series([1, 2], ["a", "a"]), "two keys"),
        ("p", pd.Series(pd.to_timedelta([1, 2], "h"), BA), "durations"),
        ("p", ENDS.rename(columns={"lo": "min"}), "`lo` and `hi`"),
        ("p", (ENDS.lo, ENDS.hi), "filpc.intervals(lo, hi)"),
        ("d", (np.ones(3), np.ones(3)), "filpc.intervals(lo, hi)"),
        ("p", intervals(ENDS.hi, ENDS.lo), "for p[a], [2, 1]"),
        ("p", intervals(ENDS.lo[:1], ENDS.hi[1:]), "different members"),
        ("q", WIDE.T, "transpose"),
        ("q", SPARSE, "q[a,2] is nan"),
        ("q", xr.DataArray([[1, 2]], {"k": ["a"]}, ["k", "t"]), "no labels"),
    ],
)
def test_what_does_not_fit_is_refused(name, value, words):
    error = only_error(MODEL, data={name: value})
    assert error.code == "E006" and words in str(error)


def test_two_arrays_for_two_members_keep_their_reading_with_a_warning():
    result = expansion(MODEL, data={"p": (np.array([1, 2]), np.array([3, 4]))})
    assert list(param(result, "p").values()) == PAIRS
    (warning,) = result.warnings
    assert warning.code == "W022" and "filpc.intervals(lo, hi)" in warning.help


@pytest.mark.parametrize(
    ("members", "expected"),
    [
        (["b", 7, 2.5, "b"], ["b", "7", "2.5"]),
        ({"b", "a"}, ["a", "b"]),
        (range(1, 3), ["1", "2"]),
        ([], []),
        (np.array([[1, 2], [3, 4]]), ["1,2", "3,4"]),
        ([("a", 1), ("b", 2)], ["a,1", "b,2"]),
        (pd.Index(BA), BA),
        (pd.Series(["b", "a", "b"], dtype="category"), BA),
        (pd.MultiIndex.from_tuples([("b", 2), ("a", 1)]), ["b,2", "a,1"]),
        (pd.Index([("b", 2)], tupleize_cols=False), ["b,2"]),
        (pd.DataFrame({"k": BA, "t": [2.0, 1.0]}), ["b,2", "a,1"]),
        (pd.date_range("2027-03-01", periods=2), ["2027-03-01", "2027-03-02"]),
        (pd.period_range("2027-03", periods=1, freq="M"), ["2027-03"]),
        (np.array(["2027-03-01T01"], "M8[ns]"), ["2027-03-01 01:00:00"]),
        (xr.DataArray([1, 2], {"k": BA}).k, BA),
    ],
)
def test_a_set_is_filled(members, expected):
    assert (
        list(param(expansion("set P; param c[P] = 1; max 0", data={"P": members}), "c")) == expected
    )


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ({}, "has no members"),
        ({"P": "ab"}, "not a list"),
        ({"P": ENDS[[]]}, "not a list"),
        ({"P": ENDS.to_xarray()}, "not a list"),
        ({"P": iter("ab")}, "only once"),
        ({"P": ["a", ("b", 1)]}, "differ in length"),
        ({"P": ["a", float("nan")]}, "missing"),
        ({"p": ["a"]}, "did you mean `P`"),
        ({"P": ["a"]}, "`c` has no values"),
    ],
)
def test_a_set_that_is_not_filled(data, words):
    assert words in str(only_error("set P; param c[P]; max 0", data=data))
