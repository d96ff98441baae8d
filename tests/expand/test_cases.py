"""The models in cases/language, in `solve` and in outside solvers."""

import re

import pytest

import filpc
from tests.judges.solvers import SOLVERS, solve_file
from tests.support import CASES, assert_agrees, close_to


@pytest.mark.parametrize("path", sorted(CASES.glob("language/*.filp")), ids=lambda path: path.stem)
def test_the_expected_optimum(path, tmp_path):
    expected = re.search(
        r"expect(?: of --method (\w+))?: (?:optimal )?(\S+)", path.read_text("utf-8")
    )
    method, value = expected[1] or "ind", float(expected[2])
    model = filpc.load(path)
    result = model.solve(method=method)
    assert result.verified and result.objective.value == close_to(value)
    model.write(tmp_path / "model.lp", method=method)
    for solver in SOLVERS:
        assert_agrees(solve_file(solver, tmp_path / "model.lp"), "optimal", value)
