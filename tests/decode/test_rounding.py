import pytest

import filpc
from filpc.decode import rounding
from filpc.solver.outcome import Outcome
from tests.judges.solvers import solve_file
from tests.support import saved

STOCK = """var make, sell, keep real >= 0
max 3 sell + keep
subject to
  balance: make = sell + keep
  make <= 1234567.8; sell <= 1000000.4"""


def through(solver, text, folder):
    model = filpc.parse(text)
    model.write(folder / "m.lp")
    return model.decode(solve_file(solver, folder / "m.lp").solution_path)


def typed(text, solution, folder):
    return filpc.parse(text).decode(saved(folder, solution, "s.txt"))


@pytest.mark.parametrize(
    ("solver", "most"),
    [("glpk", 4321987), ("glpk", 4321982), ("glpk", 5000003), ("cbc", 123456789)],
)
@pytest.mark.parametrize(
    "limit", ["in [0, {}]\nmax q\nsubject to q >= 0", ">= 0\nmax q\nsubject to 2 q <= 2 * {} + 1"]
)
def test_a_rounded_integer_is_restored(solver, most, limit, tmp_path):
    result = through(solver, f"var q integer {limit.format(most)}", tmp_path)
    assert (result.status, result.verified, result["q"].lo) == ("optimal", True, most)
    assert f"q is {most}, not" in result.notes[0]


def test_a_balance_is_restored(tmp_path):
    result = through("glpk", STOCK, tmp_path)
    assert [result[name].lo for name in ("make", "sell", "keep")] == [
        1234567.8,
        1000000.4,
        234567.4,
    ]
    assert result.status == "optimal" and "solved again" in result.notes[0]


def test_intervals_of_either_sign_are_restored(tmp_path):
    text = """ranking alpha 0.7; var x, y in [-9e6, 9e6]; var t real
    max x - y + [1, 2] t
    subject to hi(x) <= 1234567.8; lo(y) >= -7654321.9; t + hi(x) <= 11.1"""
    found, exact = through("glpk", text, tmp_path), filpc.parse(text).solve()
    assert found.objective.value == pytest.approx(exact.objective.value, rel=1e-11)


def test_a_value_is_never_verified_outside_its_range(tmp_path):
    real = "var q real in [0, 4321987]\nmax q\nsubject to q >= 0"
    result = through("glpk", real, tmp_path)
    assert result["q"].lo == 4321987 and "4321990" in result.notes[0]
    result = typed(real, "q 4.32199e6", tmp_path)
    assert result["q"].lo == 4321987 and "the end of its range" in result.notes[1]
    result = typed(real.replace("real", "integer"), "q 4321990", tmp_path)
    assert result.status == "invalid"
    assert [found.message for found in result.violations] == [
        "is 4321990, and is outside its range"
    ]


def test_rounding_excuses_no_rows_that_cannot_hold_together(tmp_path):
    text = "var x, y real\nmin x\nsubject to x - y >= 0.4; y - x >= 0.4"
    result = typed(text, "x 100000\ny 100000", tmp_path)
    assert result.status == "invalid" and "no plan that rounds" in result.notes[0]


def test_digits_that_cannot_be_restored_are_spoken_of(tmp_path, monkeypatch):
    monkeypatch.setattr(rounding, "quick_outcome", lambda *_: Outcome("limit"))
    assert "balance fails by 3" in through("glpk", STOCK, tmp_path).notes[0]
    text = "var q integer >= 0\nmax q\nsubject to q <= 4321982"
    assert "q may be off by 5" in through("glpk", text, tmp_path).notes[0]


def test_digits_that_do_not_matter_draw_no_note(tmp_path):
    result = through("glpk", "var x, y real in [0, 5]\nmax x + y\nsubject to 3 x <= 2", tmp_path)
    assert (result.status, result["y"].lo, list(result.notes)) == ("optimal", 5, [])
