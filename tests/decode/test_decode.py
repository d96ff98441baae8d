import json
from pathlib import Path
from random import Random

import pytest

import filpc
from tests.judges.solvers import SOLVERS, solve_file
from tests.support import CASES, close_to, each_case, filpc_cli, read_case, saved

STORED = sorted(set((Path(__file__).parent / "solutions").glob("*.*.*")))
WITH_POINTS = [path for path in STORED if "infeasible" not in path.name]
PAPER = CASES / "paper-3-19.filp"
# The point that the paper prints as (3.22).
PRINTED_POINT = "x1 = [0, 89.12946]\nx2 = [11.45378, 11.45378]\nx3 = [-61.38407, 0]\nx4 = [0, 0]"
PRINTED_COLUMNS = "x1_pos_hi 89.12946\nx2_pos_lo 11.45378\nx2_pos_hi 11.45378\nx3_neg_lo -61.38407"


def case_of(solution):
    return read_case(CASES / f"{solution.name.partition('.')[0]}.filp")


def decoded(model, text, folder, **options):
    return model.decode(saved(folder, text, "solution.txt"), **options)


@each_case
@pytest.mark.parametrize("target", ["lp", "mps"])
def test_compile_solve_decode(case, target, tmp_path):
    encoding, solvers = ("sos1", ["scip"]) if case.may_be_refused else ("auto", SOLVERS)
    filpc.load(case.path).write(tmp_path / f"m.{target}", sign_encoding=encoding)
    for solver in solvers:
        solution = solve_file(solver, tmp_path / f"m.{target}").solution_path
        run = filpc_cli("decode", case.path, solution, "--json")
        content = json.loads(run.out)
        if case.status == "unbounded":
            # SCIP's file holds some feasible point, and no status.
            assert content["status"] == "feasible"
            continue
        if case.status == "infeasible":
            assert (run.status, content["status"]) == (3, case.status)
            continue
        assert (run.status, content["verified"]) == (0, True)
        assert content["status"] == ("feasible" if solver == "scip" else "optimal")
        assert content["objective"]["value"] == pytest.approx(case.value, rel=2e-5)


@pytest.mark.parametrize("solution", STORED, ids=lambda path: path.name)
def test_stored_solutions(solution):
    case = case_of(solution)
    result = filpc.load(case.path).decode(solution)
    if case.value is None:
        assert result.status == "infeasible" and "infeasible" in result.notes[0]
        return
    silent = ("scip.sol", "gurobi.sol", "lp_solve.txt", ".slx", ".asc")
    says_optimal = not solution.name.endswith(silent)
    assert (result.status, result.verified) == ("optimal" if says_optimal else "feasible", True)
    assert result.objective.value == pytest.approx(case.value, rel=2e-5)


@pytest.mark.parametrize("solution", WITH_POINTS, ids=lambda path: path.name)
def test_a_cut_off_file_never_gives_another_answer(solution, tmp_path):
    case, text = case_of(solution), solution.read_text()
    model, messages = filpc.load(case.path), []
    for length in range(0, len(text), max(len(text) // 40, 1)):
        try:
            result = decoded(model, text[:length], tmp_path)
        except filpc.FilpError as refusal:
            messages.append(str(refusal))
            continue
        if result.verified:
            assert result.objective.value == pytest.approx(case.value, rel=2e-5)
    assert any("cut off" in message for message in messages)


@pytest.mark.parametrize("solution", WITH_POINTS, ids=lambda path: path.name)
def test_a_file_from_another_model_is_refused(solution):
    run = filpc_cli("decode", CASES / "both-sides.filp", solution)
    assert run.status == 1 and "another model" in run.err


def test_a_file_of_integer_columns_only_is_refused():
    path = STORED[0].parent / "partial" / "mixed-kinds.cplex-discrete.sol"
    with pytest.raises(filpc.FilpError, match="only integer columns"):
        filpc.load(case_of(path).path).decode(path)


def test_the_same_names_with_other_data_are_refused(tmp_path):
    text = "param c = 2\nvar x real in [0, 4]\nmax c x"
    filpc.parse(text).write(tmp_path / "m.lp")
    solution = solve_file("highs", tmp_path / "m.lp").solution_path
    with pytest.raises(filpc.FilpError, match="objective as 8, but its values give 12"):
        filpc.parse(text, {"c": 3}).decode(solution)


@pytest.mark.parametrize("text", [PRINTED_POINT, PRINTED_COLUMNS])
@pytest.mark.parametrize("model", ["paper-3-19", "paper-3-21"])
def test_the_papers_printed_point_is_rejected(model, text, tmp_path):
    run = filpc_cli("decode", CASES / f"{model}.filp", saved(tmp_path, text, "p.txt"), "--json")
    content = json.loads(run.out)
    assert (run.status, content["status"], content["verified"]) == (3, "invalid", False)
    assert [found["name"] for found in content["violations"]] == ["row1", "row3"]
    assert content["objective"]["value"] == pytest.approx(-2727.43, abs=0.005)


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("x = [-1, 2]", "zero in its interior"),
        ("x = [3, 2]", "lower end above"),
        ("x = [2, 11]", "outside its range"),
        ("x_neg_lo -1\nx_neg_hi -1\nx_pos_lo 5\nx_pos_hi 5", "both a negative and a positive"),
        ("n 1.5", "whole number"),
        ("t = [1, 2]\nn 1", "one number"),
        ("t 5\nn 1e-8", "fails by 5"),
    ],
)
def test_each_kind_of_fault_fails_the_check(text, fault, tmp_path):
    model = filpc.parse("""ranking alpha 0.7
    var x in [-10, 10]; var n integer >= 0; var t real
    max x + n + t
    subject to t <= 1e9 n""")
    assert decoded(model, "x = [1, 2]\nn 1\nt 5", tmp_path).verified
    result = decoded(model, text, tmp_path)
    assert result.status == "invalid"
    assert any(fault in found.message for found in result.violations)


def test_the_tolerance_follows_the_files_precision(tmp_path):
    model = filpc.parse("var x, y real\nmax x\nsubject to 3 x - 3 y = 1; y = 100000")
    assert decoded(model, "x 100000\ny 100000", tmp_path).verified
    assert not decoded(model, "x 100000.000\ny 100000.000", tmp_path).verified
    assert decoded(model, "x 100000.333\ny 100000.000", tmp_path).verified


def test_plain_lines_may_use_the_models_own_names(tmp_path):
    text = 'set S = {"a b", "c,d"}\nvar x[S] real in [0, 9]\nmax sum(s in S) x[s]'
    result = decoded(filpc.parse(text), '# mine\nx[a b] = 2\nx["c,d"], 3.5\n', tmp_path)
    assert (result.status, result.objective.value) == ("feasible", close_to(5.5))


def test_lingos_own_report(tmp_path):
    # Laid out after the vendor's sample logs, since LINGO cannot run in the tests.
    report = """  Global optimal solution found.
  Objective value:                              8.000000

                       Variable           Value        Reduced Cost
                          WIDGET        4.000000            0.000000

                            Row    Slack or Surplus      Dual Price
                      OBJECTIVE        8.000000            1.000000
"""
    result = decoded(filpc.parse("var widget real in [0, 4]\nmax 2 widget"), report, tmp_path)
    assert (result.status, result["widget"].lo) == ("optimal", 4)


def test_mutated_solution_files_never_crash(tmp_path):
    rng, outcomes = Random(0), set()
    pieces = ["", "\n", " ", "nan", "1e999", "-", "#", "[", '"', "9" * 5000, "é", "<", "{", "0"]
    models = {path: filpc.load(case_of(path).path) for path in STORED}
    for _ in range(600):
        path = rng.choice(STORED)
        text = path.read_text()
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(pieces) + text[at + rng.choice((0, 1, 5, 60)) :]
        try:
            result = decoded(models[path], text, tmp_path)
            json.dumps(result.to_dict(), allow_nan=False)
            outcomes.add(result.report().split()[1].strip(","))
        except filpc.FilpError as refusal:
            outcomes.add(refusal.diagnostics[0].code)
    assert outcomes >= {"optimal", "invalid", "E060", "E061", "E062"}


def test_a_solution_from_before_the_data_changed_is_not_called_optimal(tmp_path):
    text = "param cap = 4\nvar x real >= 0\nmax x\nsubject to x <= cap"
    filpc.parse(text).write(tmp_path / "m.lp")
    solution = solve_file("highs", tmp_path / "m.lp").solution_path
    result = filpc.parse(text, {"cap": 9}).decode(solution)
    assert result.status == "feasible" and "one with the value 9" in result.notes[0]


@pytest.mark.parametrize("text", ["n 5000004", "t 1900"])
def test_large_constants_excuse_no_violation(text, tmp_path):
    rows = "n <= 5000000; 1e9 + t <= 1e9 + 5"
    model = filpc.parse(f"var n integer; var t real\nmax n + t\nsubject to {rows}")
    assert decoded(model, text, tmp_path).status == "invalid"


def test_parts_that_cancel_widen_the_tolerance(tmp_path):
    model = filpc.parse("ranking alpha 0.5\nvar t real\nmax [1, 2] t\nsubject to 3 t <= 2")
    assert decoded(model, "t_neg -10000\nt_pos 10000.7", tmp_path).verified
    assert not decoded(model, "t_pos 0.7", tmp_path).verified


@pytest.mark.parametrize(
    ("said", "status"),
    [("optimal solution found", "optimal"), ("time limit reached", "feasible"), ("unbounded",) * 2],
)
def test_the_status_line_of_scips_own_shell(said, status, tmp_path):
    (stored,) = (path for path in STORED if path.name == "awkward-names.scip.sol")
    text = f"solution status: {said}\n{stored.read_text()}"
    assert decoded(filpc.load(case_of(stored).path), text, tmp_path).status == status
