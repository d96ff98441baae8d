"""Bounds, gaps and first plans."""

from dataclasses import replace

import pytest

import filpc
from filpc.solver import search
from filpc.solver.backends.highs import Highs
from tests.judges import oracle
from tests.judges.random_models import Expression, Row, Term, random_model
from tests.solver.programs import storage
from tests.solver.test_solve import assert_solves_like_the_oracle
from tests.support import ALL_KINDS, close_to

# SCIP and HiGHS give this for the file of 168 hours.
WEEK = 59385.16517


@pytest.fixture
def runs(monkeypatch):
    """For each run of HiGHS, whether it had integers."""
    calls, run = [], Highs.run
    monkeypatch.setattr(Highs, "run", lambda own, *a: calls.append(own._is_mip) or run(own, *a))
    return calls


def test_a_week_of_storage(tmp_path):
    result = storage(tmp_path, 168).solve()
    assert (result.verified, result.objective.value, result.gap) == (True, close_to(WEEK), 0)


def test_within_two_percent_takes_no_branching(tmp_path, runs):
    result = storage(tmp_path, 168).solve(gap=0.02)
    assert (result.status, result.verified, any(runs)) == ("optimal", True, False)
    assert result.bound <= WEEK <= result.objective.value
    assert result.gap == pytest.approx(1 - result.bound / result.objective.value)
    assert 0 < result.gap <= 0.02 and any("% of the optimum" in note for note in result.notes)


@pytest.mark.parametrize("work", [0, search._WORK_OF_A_SHORT_SEARCH])
def test_the_optimum_lies_between_plan_and_bound(solver, work, monkeypatch):
    monkeypatch.setattr(search, "_WORK_OF_A_SHORT_SEARCH", work)
    open_gaps = 0
    for seed in range(12):
        known = random_model(seed, kinds=ALL_KINDS if seed % 2 else ("interval",), bounded=True)
        known = replace(known, objective=replace(known.objective, constant=(-300, -250)))
        status, best = oracle.optimum(known)
        result = filpc.parse(known.text()).solve(gap=0.3, solver=solver)
        assert result.status == status
        if best is not None:
            value, sign = result.objective.value, 1 if known.sense == "min" else -1
            assert sign * result.bound - 1e-6 <= sign * best <= sign * value + 1e-6
            assert result.gap == close_to(abs(value - result.bound) / abs(value))
            assert result.verified and result.gap <= 0.3
            open_gaps += result.gap > 0
    assert open_gaps


def test_rows_of_one_variable_keep_their_meaning_when_split(monkeypatch):
    monkeypatch.setattr(search, "_WORK_OF_A_SHORT_SEARCH", 0)
    for seed in range(40):
        known = random_model(seed, kinds=("interval", "real"), bounded=True, rows=1)
        lone = Row(
            Expression((Term((seed % 5 - 3, 2), "x1"),)),
            ("<=", ">=", "=")[seed % 3],
            Expression((), (seed % 7 - 3, seed % 7 - 3 + seed % 2)),
        )
        assert_solves_like_the_oracle(replace(known, rows=(*known.rows, lone)))


def test_a_large_unbounded_model_takes_one_solve(runs):
    result = filpc.parse("""set P = 1..80
    var ship[P, P] real >= 0
    max sum(p in P, m in P) (p + m) ship[p, m]
    subject to
      need[m in P]: sum(p in P) ship[p, m] >= 10
      cap[p in P where p > 1]: sum(m in P) ship[p, m] <= 20""").solve()  # fmt: skip
    assert (result.status, len(runs)) == ("unbounded", 1)
    assert result.runaway and all(found.name.startswith("ship[1,") for found in result.runaway)
