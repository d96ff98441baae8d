from decimal import Decimal

import numpy as np
import pytest

from filpc.interval_math.interval import Interval
from tests.expand.helpers import expansion, only_error, param

MODEL = """set I = {a, b}
param s = 1
param p[I] = (1, 2)
param d[1..3] default 0
param q[I, I] = 0
param twice = 2 s
max [x]
"""


class Frame:
    """The part of a pandas DataFrame that is read."""

    def items(self):
        return [("b", {"a": 7})]

    def iterrows(self):
        return [("a", {"b": 7})]


@pytest.mark.parametrize(
    ("name", "value", "expected"),
    [
        ("s", 2, ["2"]),
        ("s", (1, 2), ["[1, 2]"]),
        ("s", Interval(1, 2), ["[1, 2]"]),
        ("s", "4 ± 25%", ["[3, 5]"]),
        ("s", "[1,2]", ["[1, 2]"]),
        ("s", Decimal("1.5"), ["1.5"]),
        ("s", np.array([1, 2]), ["[1, 2]"]),
        ("p", [(1, 2), 3], ["[1, 2]", "3"]),
        ("p", {"a": (3, 4)}, ["[3, 4]", "2"]),
        ("p", np.array(3.0), ["3", "3"]),
        ("p", np.array([[1, 2], [3, 4]]), ["[1, 2]", "[3, 4]"]),
        ("d", (1, 2), ["[1, 2]"] * 3),
        ("d", {np.int64(1): 5, 3.0: 7}, ["5", "0", "7"]),
        ("q", np.arange(4).reshape(2, 2).T, ["0", "2", "1", "3"]),
        ("q", np.ma.array([[1, 2], [3, 4]]), ["1", "2", "3", "4"]),
        ("q", {("b", "a"): 5, "a": {"b": 6}}, ["0", "6", "5", "0"]),
        ("q", Frame(), ["0", "7", "0", "0"]),
    ],
)
def test_a_value_replaces_the_param(name, value, expected):
    assert list(param(expansion(MODEL, data={name: value}), name).values()) == expected


def test_other_params_follow():
    assert param(expansion(MODEL, data={"s": (1, 2)}), "twice") == {"": "[2, 4]"}


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("S", 1, "did you mean `s`"),
        ("I", ["a"], "only a `param`"),
        ("s", "1,5", "two ways"),
        ("s", None, "not a value"),
        ("s", float("nan"), "nan"),
        ("s", (2, 1), "give [1, 2]"),
        ("p", (1, 2), "a pair may be"),
        ("p", {"aa": 1}, "did you mean `a`"),
        ("d", [1, 2], "shape"),
        ("d", {1: 1, "1": 2}, "two keys"),
        ("d", np.ma.array([1, 2, 3], mask=[0, 1, 0]), "masked"),
        ("d", np.array([1j, 2, 3]), "not a value"),
    ],
)
def test_a_faulty_value_is_refused(name, value, words):
    error = only_error(MODEL, data={name: value})
    assert error.code == "E006"
    assert words in str(error)


@pytest.mark.parametrize(
    ("data", "name", "expected"),
    [
        ({"p[b]": "4 ± 1"}, "p", ["1", "[3, 5]"]),
        ({"p[a]": 7, "p": [5, 6], ' p[ "b" ]': 8}, "p", ["7", "8"]),
        ({"q[b, a]": 3, "q[a,b]": 2}, "q", ["0", "2", "3", "0"]),
        ({"d[2]": 1}, "d", ["0", "1", "0"]),
    ],
)
def test_single_members(data, name, expected):
    result = expansion(MODEL, data=data)
    assert list(param(result, name).values()) == expected
    assert result.scope.replaced_params == (name,)


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("s[1]", "no members"),
        ("q[a]", "one label for each"),
        ("p[c]", "not in I"),
        ("p", "'p[a]=5'"),
    ],
)
def test_faulty_members(key, words):
    assert words in str(only_error(MODEL, data={key: "1"}))
