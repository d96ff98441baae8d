"""One short use of each library. `.ci/run` runs these at the lowest versions allowed, too."""

import json
import zipfile

import pytest

import filpc
from tests.support import EXAMPLES, filpc_cli, filpc_process, saved

PAPER = EXAMPLES / "paper-3-19.filp"
OPTIMUM = pytest.approx(507.120607)


@pytest.mark.parametrize("solver", ["highs", "scip", "gurobi"])
def test_a_solver_prints_nothing_into_the_json(solver):
    run = filpc_process("solve", PAPER, "--json", "--solver", solver)
    if "E057" in run.err:
        pytest.skip(f"{solver}'s licence does not run here")
    assert json.loads(run.out)["objective"]["value"] == OPTIMUM


def test_files_reports_and_frames(tmp_path):
    model = filpc.load(PAPER)
    assert all("x1_pos_hi" in model.emit(target) for target in ("gams", "lingo", "lp", "mps"))
    result = model.solve(risk=10)
    result.plot(tmp_path / "plan.png")
    assert (tmp_path / "plan.png").read_bytes().startswith(b"\x89PNG")
    assert "507.120607" in result.report() and len(result.frame("x1")) == 1
    assert "--sign-encoding" in filpc_cli("completion", "bash").out


def test_a_workbook_that_we_wrote_is_data_again(tmp_path):
    text = "set K = {a, b}\nvar x[K] real in [0, 3]\nmax sum(k in K) x[k]"
    filpc.parse(text).solve().to_xlsx(tmp_path / "plan.xlsx")
    assert zipfile.is_zipfile(tmp_path / "plan.xlsx")
    again = 'set K = {a, b}\nparam p[K] from "plan.xlsx" sheet "x" by K: hi\nvar y real in [0, 1]'
    model = filpc.load(saved(tmp_path, f"{again}\nmax sum(k in K) p[k] y"))
    assert model.solve().objective.value == 6


def test_the_language_server_loads():
    assert filpc_process("lsp").status == 0
