import pytest

from .outcome import Refused
from .solvers import SOLVERS, solve_file

LP = """\
Maximize
 obj: + 1.23456789012345 x + 1 y
Subject To
 c: + 3 x + 1 y <= 10
Bounds
 0 <= y <= 0.1
End
"""
MIP = LP.replace("End", "General\n x\nEnd")
MPS = """\
NAME model FREE
ROWS
 N obj
 L c
COLUMNS
 x obj -1 c 3
RHS
 RHS c 10
ENDATA
"""


def solve(solver, folder, text):
    path = folder / ("model.mps" if text.startswith("NAME") else "model.lp")
    path.write_text(text)
    return solve_file(solver, path)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    ("text", "value"),
    [(LP, 1.23456789012345 * 3.3 + 0.1), (MIP, 1.23456789012345 * 3 + 0.1), (MPS, -10 / 3)],
    ids=["lp", "mip", "mps"],
)
def test_optimum_in_full_precision(solver, text, value, tmp_path):
    outcome = solve(solver, tmp_path, text)
    assert (outcome.status, outcome.value) == ("optimal", pytest.approx(value, rel=1e-13))
    assert outcome.solution_path.parent == tmp_path.resolve()
    assert "x" in outcome.solution_path.read_text().split()


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("text", [LP, MIP], ids=["lp", "mip"])
@pytest.mark.parametrize(("relation", "status"), [("<= -10", "infeasible"), (">= 10", "unbounded")])
def test_no_optimum(solver, text, relation, status, tmp_path):
    outcome = solve(solver, tmp_path, text.replace("<= 10", relation))
    assert outcome.status in (status, "infeasible or unbounded")
    assert outcome.value is None


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    "text",
    [LP.replace(" x", " x[1]"), MPS.replace("c 3", "nowhere 3"), "not a model\n"],
    ids=["square brackets", "unknown row", "prose"],
)
def test_complaints_are_raised(solver, text, tmp_path):
    with pytest.raises(Refused):
        solve(solver, tmp_path, text)


def test_missing_solver_skips_except_in_ci(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("CI", raising=False)
    with pytest.raises(pytest.skip.Exception, match="glpsol is not installed"):
        solve("glpk", tmp_path, LP)
    monkeypatch.setenv("CI", "true")
    with pytest.raises(pytest.fail.Exception, match="cbc is not installed"):
        solve("cbc", tmp_path, LP)
