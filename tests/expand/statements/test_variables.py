from math import inf

import pytest

from tests.expand.helpers import expanded, expansion, only_error, ranges, rows


@pytest.mark.parametrize(
    ("statement", "ends"),
    [
        ("var x", (-inf, inf)),
        ("var [x] <= 0", (-inf, 0)),
        ("var x in [-10, 50]", (-10, 50)),
        ("var x real in [-Infinity, +∞]", (-inf, inf)),
        ("var x real >= 1 <= 3", (1, 3)),
        ("var x integer in [0.5, 0.3 / 0.1]", (1, 3)),
        ("var x binary", (0, 1)),
        ("var x in 10 ± 10%", (9, 11)),
        ("var x in [0, hi(p)]; param p = [1, 2]", (0, 2)),
        ("[x] ⪰ [0, 0]", (0, inf)),
        ("0 >= [x]", (-inf, 0)),
        ("[y], [x] <= 0", (-inf, 0)),
        ("[y], [x] are free", (-inf, inf)),
        ("var x in [-1, 2]; x >= 0", (0, 2)),
    ],
)
def test_ranges_and_signs(statement, ends):
    result = expansion(f"max [x]\nsubject to\n{statement}")
    assert (result.errors, result.warnings) == ([], [])
    assert ranges(result.problem.model)["x"] == ends
    assert list(rows(result.problem.model)) == ["objective"]


def test_declarations_with_like_bounds_keep_their_own_ranges():
    model = expanded("var a real >= 1.5; var b real <= 1.5; var c integer >= 1.5\nmax a")
    assert ranges(model) == {"a": (1.5, inf), "b": (-inf, 1.5), "c": (2, inf)}


def test_a_range_may_differ_by_member():
    model = expanded("var v[t in 1..2] in [-t, 2 t]\nmax v[1]\ns.t. v[2] >= 0")
    assert ranges(model) == {"v[1]": (-1, 2), "v[2]": (0, 4)}


def test_a_sign_outside_the_range_stays_a_row():
    assert rows(expanded("var x in [1, 2]\nmax x\ns.t. x <= 0"))["row1"] == "x <= 0"


@pytest.mark.parametrize(
    "statement",
    ["var x >= 1", "var x integer in [0.2, 0.8]", "var x real binary", "[x] >= 0; [x] is free"],
)
def test_contradictions_are_refused(statement):
    assert only_error(f"max [x]\nsubject to\n{statement}").code == "E029"


def test_a_variable_without_a_sign_suggests_a_near_name():
    (warning,) = expansion("max [ship1] + [shp1]\nsubject to\n[ship1] >= 0").warnings
    assert (warning.code, warning.fix) == ("W001", "ship1")
