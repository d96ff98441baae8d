"""Outside readers must find the known optimum in every file."""

import shutil
import subprocess

import pytest

import filpc
from tests.judges import oracle
from tests.judges.gams import solve_gams
from tests.judges.lingo import solve_lingo
from tests.judges.random_models import random_model
from tests.judges.solvers import SOLVERS, solve_file
from tests.support import ALL_KINDS, CASES, assert_agrees, close_to, each_case, saved

ENCODINGS = ("auto", "sos1", "nonlinear")
ODD_MODELS = {
    "no rows": ("var x in [1, 4]\nmax [1, 2] x + [5, 7]", 13.2),
    "no variables": ("min [1, 3]", 2.4),
    "no objective terms": ("var x >= 0\nmax 0 x\nsubject to x <= 3", 0),
    "unused variables": ("var x\nvar t real\nvar n integer in [2, 5]\nvar b binary\nmin 3", 3),
    "cancelled terms": ("var t real\nvar y in [0, 2]\nmax y\nsubject to t - t + y <= 1", 1),
    "true empty row": ("var y real in [0, 2]\nmax y\nsubject to 1 <= 2", 2),
    "false empty row": ("var y real in [0, 2]\nmax y\nsubject to 0 y >= 2", None),
    "negative bounds": ("var a real <= -2\nvar b real in [-9, -3]\nmax a + b", -5),
    "fixed": ("var a real in [2, 2]\nvar n integer in [-3, -3]\nmin a + n", -1),
    "free integer": ("var n integer\nmin n\nsubject to n >= -150.5", -150),
    "integer bounds": ("var n integer >= 2\nvar m integer <= -1\nmin n - m", 3),
    "split integer": ("var n integer in [-4, 5]\nmin [1, 3] n", -6.4),
    "small and large": ("var t real in [0, 1/3]\nmax 3e12 t\nsubject to 2e-7 t <= 1", 1e12),
}


def is_maximum(text):
    return "\nMaximize\n" in filpc.parse(text).emit("lp", sign_encoding="sos1")


@each_case
@pytest.mark.parametrize("target", ["lp", "mps"])
@pytest.mark.parametrize("solver", SOLVERS)
def test_cases_in_four_solvers(case, target, solver, tmp_path):
    path = tmp_path / f"model.{target}"
    try:
        filpc.load(case.path).write(path)
    except filpc.FilpError as refusal:
        assert case.may_be_refused and not path.exists()
        assert all(way in str(refusal) for way in ("declare a range", "sos1", "--big-m"))
        return
    negated = target == "mps" and is_maximum(case.path.read_text(encoding="utf-8"))
    assert_agrees(solve_file(solver, path), case.status, case.value, negated)


@each_case
@pytest.mark.parametrize("target", ["lp", "mps"])
def test_cases_with_sos_sets_in_scip(case, target, tmp_path):
    path = tmp_path / f"model.{target}"
    filpc.load(case.path).write(path, sign_encoding="sos1", objsense=True)
    assert_agrees(solve_file("scip", path), case.status, case.value)


@each_case
def test_cases_in_gams_and_lingo(case, tmp_path):
    model = filpc.load(case.path)
    encodings = ENCODINGS if "_is_pos" in model.emit("gams") else ENCODINGS[:1]
    # A global solver need not finish on an unbounded nonlinear model.
    encodings = ["sos1"] if case.status == "unbounded" else encodings
    for encoding in encodings:
        model.write(tmp_path / f"{encoding}.gms", sign_encoding=encoding)
        model.write(tmp_path / f"{encoding}.lng", sign_encoding=encoding)
    outcomes = solve_gams(tmp_path.glob("*.gms")) + list(map(solve_lingo, tmp_path.glob("*.lng")))
    for outcome in outcomes:
        assert_agrees(outcome, case.status, case.value)
        if case.status == "optimal":
            result = model.decode(saved(tmp_path, outcome.printed, "printed.txt"))
            assert (result.status, result.verified) == ("optimal", True)
            assert result.objective.value == pytest.approx(case.value, rel=1e-5)


@pytest.mark.parametrize("name", ODD_MODELS)
def test_odd_models_in_every_reader(name, tmp_path):
    text, value = ODD_MODELS[name]
    text, status = f"ranking alpha 0.7\n{text}", "infeasible" if value is None else "optimal"
    model = filpc.parse(text)
    for suffix in ("lp", "mps", "gms", "lng"):
        model.write(tmp_path / f"model.{suffix}")
    for solver in SOLVERS:
        assert_agrees(solve_file(solver, tmp_path / "model.lp"), status, value)
        outcome = solve_file(solver, tmp_path / "model.mps")
        assert_agrees(outcome, status, value, is_maximum(text))
        assert model.decode(outcome.solution_path).verified == (value is not None)
    assert_agrees(solve_gams([tmp_path / "model.gms"])[0], status, value)
    assert_agrees(solve_lingo(tmp_path / "model.lng"), status, value)
    result = model.solve()
    assert (result.status, result.objective and result.objective.value) == (status, close_to(value))


@pytest.mark.parametrize("first_seed", range(0, 240, 40))
def test_random_models_agree_with_the_oracle(first_seed, tmp_path):
    written = 0
    for seed in range(first_seed, first_seed + 40):
        known = random_model(seed, kinds=ALL_KINDS if seed % 2 else ("interval",))
        status, value = oracle.optimum(known)
        model, solver = filpc.parse(known.text()), SOLVERS[seed // 2 % 4]
        path = tmp_path / f"{seed}.{'mps' if seed % 3 else 'lp'}"
        try:
            model.write(path)
            written += 1
        except filpc.FilpError as refusal:
            assert refusal.diagnostics[0].code == "E050"
            if status == "unbounded":
                # SCIP 10 misjudges some unbounded models that have SOS1 sets.
                continue
            model.write(path, sign_encoding="sos1")
            solver = "scip"
        negated = path.suffix == ".mps" and known.sense == "max"
        outcome = solve_file(solver, path)
        assert_agrees(outcome, status, value, negated)
        if status == "optimal":
            result = model.decode(outcome.solution_path)
            assert result.verified, seed
            assert result.objective.value == pytest.approx(value, rel=1e-4, abs=1e-3)
    assert written >= 25


def test_random_models_in_gams_and_lingo(tmp_path):
    known = [random_model(seed, kinds=ALL_KINDS, bounded=True) for seed in range(18)]
    for at, model in enumerate(known):
        for suffix in ("gms", "lng"):
            path = tmp_path / f"{at}.{suffix}"
            filpc.parse(model.text()).write(path, sign_encoding=ENCODINGS[at % 3])
    for at, outcome in enumerate(solve_gams(tmp_path / f"{at}.gms" for at in range(len(known)))):
        assert_agrees(outcome, *oracle.optimum(known[at]))
        assert_agrees(solve_lingo(tmp_path / f"{at}.lng"), *oracle.optimum(known[at]))


@pytest.mark.parametrize("program", ["gams", "runlingo"])
def test_in_the_real_program_if_it_is_licensed(program, tmp_path):
    if shutil.which(program) is None:
        pytest.skip(f"no licensed {program} is on PATH")
    model = filpc.load(CASES / "paper-3-19.filp")
    name = "paper-3-19.gms" if program == "gams" else "paper-3-19.lng"
    model.write(tmp_path / name)
    words = (
        [name, "lo=3"]
        if program == "gams"
        else [saved(tmp_path, f"TAKE {name}\nGO\nQUIT\n", "a.ltf")]
    )
    done = subprocess.run(
        [program, *words], cwd=tmp_path, capture_output=True, text=True, timeout=120
    )
    printed = tmp_path / "paper-3-19.gams.sol"
    if not printed.exists() and "filpc end" not in done.stdout and "licens" in done.stdout.lower():
        pytest.skip(f"{program} has no valid licence")
    result = model.decode(printed if program == "gams" else saved(tmp_path, done.stdout, "out.txt"))
    assert result.verified
    assert result.objective.value == pytest.approx(507.120607, rel=1e-4)
