"""Best and worst case, their range, two-step, and the sweep."""

import json
from dataclasses import replace
from math import inf
from random import Random

import pytest

import filpc
from filpc import pipeline
from tests.judges import oracle
from tests.judges.gams import solve_gams
from tests.judges.lingo import solve_lingo
from tests.judges.random_models import (
    Expression,
    Model,
    Row,
    Term,
    Variable,
    random_model,
    random_range_model,
)
from tests.judges.solvers import SOLVERS, solve_file
from tests.support import CASES, assert_agrees, close_to, filpc_cli

NEHI, DRUGS = CASES / "range-nehi.filp", CASES / "range-drugs.filp"


def as_number(sense, status, value):
    best = -inf if sense == "min" else inf
    return {"optimal": value, "unbounded": best, "infeasible": -best}[status]


def extremes(known, scenarios):
    """The best and the worst optimal value."""
    values = [as_number(known.sense, *oracle.crisp_optimum(crisp)) for crisp in scenarios]
    return (min(values), max(values))[:: 1 if known.sense == "min" else -1]


def ends_of(known, result):
    return tuple(result.objective)[:: 1 if known.sense == "min" else -1]


def with_data(known, data):
    """The crisp model that the JSON's data describe."""

    def side(row, constant):
        terms = tuple(Term((c, c), name) for name, c in row["coefficients"].items())
        return Expression(terms, (constant, constant))

    rows = [
        Row(side(data[name], 0), row.relation, Expression((), (data[name]["rhs"],) * 2))
        if (name := f"r{at}") in data
        else row
        for at, row in enumerate(known.rows, start=1)
    ]
    objective = side(data["z"], data["z"]["constant"]) if "z" in data else known.objective
    return replace(known, objective=objective, rows=tuple(rows))


def assert_data_bring_about_each_end(known, result):
    for key, part in result.parts.items():
        if part.status == "optimal":
            crisp = with_data(known, result.to_dict()[key]["data"])
            assert oracle.crisp_optimum(crisp) == ("optimal", close_to(part.objective.value))
            assert oracle.holds(crisp, {name: value.lo for name, value in part.variables.items()})


@pytest.mark.parametrize(
    ("path", "method", "ends"),
    [
        (DRUGS, "range", (8294.566839, 10723.977939)),
        (NEHI, "range", (5.055319, 17.461538)),
        (NEHI, "two-step", (5.176744, 16.797619)),
    ],
)
def test_published_values(path, method, ends):
    run = filpc_cli("solve", path, "--method", method, "--json")
    content = json.loads(run.out)
    assert (run.status, content["verified"], content["objective"]["value"]) == (0, True, None)
    assert (content["objective"]["lo"], content["objective"]["hi"]) == close_to(ends)


@pytest.mark.parametrize(("method", "value"), [("best", 10723.977939), ("worst", 8294.566839)])
def test_each_end_in_every_target(method, value, tmp_path):
    model = filpc.load(DRUGS)
    for suffix in ("lp", "mps", "gms", "lng"):
        model.write(tmp_path / f"model.{suffix}", method=method)
    for solver in SOLVERS:
        assert_agrees(solve_file(solver, tmp_path / "model.lp"), "optimal", value)
        solution = solve_file(solver, tmp_path / "model.mps").solution_path
        result = model.decode(solution, method=method)
        assert (result.verified, result.objective.value) == (True, pytest.approx(value, rel=1e-4))
    assert_agrees(solve_gams([tmp_path / "model.gms"])[0], "optimal", value)
    assert_agrees(solve_lingo(tmp_path / "model.lng"), "optimal", value)


@pytest.mark.parametrize("first_seed", range(0, 120, 30))
def test_range_with_free_variables(first_seed, tmp_path):
    worst_at_an_end = 0
    for seed in range(first_seed, first_seed + 30):
        known = random_range_model(seed)
        model = filpc.parse(known.text())
        result = model.solve(method="range")
        best, worst = extremes(known, oracle.endpoint_scenarios(known))
        robust = as_number(known.sense, *oracle.robust_optimum(known))
        assert ends_of(known, result) == close_to((best, robust))
        # Where the two differ, data between the ends are worse than any ends; the JSON has them.
        worst_at_an_end += robust == close_to(worst)
        assert_data_bring_about_each_end(known, result)

        assert "Binary" not in model.emit("lp", method="worst")
        model.write(tmp_path / "worst.lp", method="worst")
        assert_agrees(solve_file("scip", tmp_path / "worst.lp"), *oracle.robust_optimum(known))
        plan = {name: value.lo for name, value in result.parts["worst"].variables.items()}
        samples = (oracle.sampled_scenario(known, Random(at)) for at in range(20 if plan else 0))
        assert all(oracle.holds(sample, plan) for sample in samples)
    assert worst_at_an_end > 15


def test_the_worst_data_may_lie_between_the_ends():
    result = filpc.parse("var x real in [-1, 1]\nmin z = [-1, 1] x").solve(method="range")
    assert tuple(result.objective) == (-1, 0)
    assert result.to_dict()["worst"]["data"]["z"]["coefficients"] == {"x": 0}


def equality_model(seed):
    rng = Random(seed)
    names = ("x1", "x2", "x3")
    widths = iter(rng.sample([1] * 6 + [0] * 6, 12))

    def datum(least, most):
        lo = rng.randint(least, most)
        return lo, lo + next(widths) / 2

    def side():
        return Expression(tuple(Term(datum(1, 7), name) for name in names))

    rows = [Row(side(), rng.choice(("=", "=", "<=")), Expression((), datum(8, 12))) for _ in "ab"]
    variables = tuple(Variable(name, "real", 0) for name in names)
    return Model(rng.choice(("min", "max")), None, variables, side(), tuple(rows))


def test_range_with_interval_equalities():
    finite = 0
    for seed in range(30):
        known = equality_model(seed)
        result = filpc.parse(known.text()).solve(method="range")
        rng = Random(seed)
        samples = [oracle.sampled_scenario(known, rng) for _ in range(10)]
        best, worst = extremes(known, [*oracle.endpoint_scenarios(known), *samples])
        found_best, found_worst = ends_of(known, result)
        assert found_worst == close_to(worst)
        if abs(worst) < inf:
            assert found_best == close_to(best)
            finite += 1
        assert_data_bring_about_each_end(known, result)
    assert finite >= 10


def test_best_case_with_integers_and_any_sign():
    shape = {"bounded": True, "variables": 2, "rows": 1, "equalities": False}
    models = [random_model(seed, kinds=("real", "integer"), **shape) for seed in range(40)]
    small = [m for m in models if sum(lo != hi for lo, hi in oracle.interval_data(m)) <= 4]
    assert len(small) >= 10
    for known in small:
        best, _ = extremes(known, oracle.endpoint_scenarios(known))
        result = filpc.parse(known.text()).solve(method="best")
        value = result.objective and result.objective.value
        assert as_number(known.sense, result.status, value) == close_to(best)


def test_an_infinite_end_is_reported_as_such():
    model = filpc.parse("var x real >= 0\nmax x\nsubject to\n[0, 1] x <= 5\nx >= [2, 9]")
    content = model.solve(method="range").to_dict()
    assert (content["best"]["status"], content["worst"]["status"]) == ("unbounded", "infeasible")
    assert (content["objective"]["lo"], content["objective"]["hi"]) == (None, None)
    assert [found["name"] for found in content["worst"]["conflict"]] == ["row1", "row2"]


@pytest.mark.parametrize(
    ("declaration", "rows", "reason"),
    [
        ("var x real", "balance: [1, 2] x = 3", "may take either sign"),
        ("var x real", "balance: x = [-1, 1]; hi([-1, 1] x) >= 0.5", "may take either sign"),
        ("var x integer >= 0", "balance: [1, 2] x = 3", "the integer x"),
        ("var x real >= 0", "balance[i in 1..13]: [1, 2] x = i", "the limit is 2\\^12"),
    ],
)
def test_a_worst_case_that_is_not_known_is_refused(declaration, rows, reason):
    model = filpc.parse(f"{declaration}\nmin x\nsubject to {rows}")
    with pytest.raises(filpc.FilpError, match=f"balance.*{reason}"):
        model.solve(method="range")
    with pytest.raises(filpc.FilpError, match="no single program, since balance"):
        model.emit("lp", method="worst")


def test_two_step_gives_the_published_box_and_finds_its_infeasible_corner():
    result = filpc.load(NEHI).solve(method="two-step")
    assert (*result["x1"], *result["x2"]) == pytest.approx((3.63, 5.79, 3.45, 4.76), abs=0.005)
    assert result.box_is_feasible is False
    assert result.constraints["row1"].slack < 0
    assert "row1" in result.notes[0]


def test_two_step_brings_min_and_at_least_to_its_form():
    turned = filpc.parse("""min [1, 1.2][x2] - [3, 3.5][x1]
    subject to
      -[1, 1.1][x1] - [1.6, 1.8][x2] >= -[11.6, 12]
      [2, 3][x2] + [5, 7] >= [3, 4][x1]
      [x1], [x2] >= 0""").solve(method="two-step")
    assert tuple(turned.objective) == close_to((-16.797619, -5.176744))


def test_two_step_can_give_a_feasible_box():
    model = filpc.parse("max [1, 2][x]\nsubject to [1, 2][x] <= [4, 6]; [x] >= 0")
    result = model.solve(method="two-step")
    assert (tuple(result["x"]), tuple(result.objective)) == ((2, 6), (2, 12))
    assert result.box_is_feasible


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("cap: x = 3", "cap is an equality"),
        ("cap: [-1, 2] x >= 3", r"cap gives x the coefficient \[-1, 2\]"),
        ("cap: hi([1, 2] x) <= 3", "cap has a variable inside"),
        ("var y real\nx + y <= 3", "y may be negative"),
    ],
)
def test_two_step_refuses_the_rest_by_name(row, reason):
    with pytest.raises(filpc.FilpError, match=reason):
        filpc.parse(f"var x >= 0\nmax x\nsubject to\n{row}").solve(method="two-step")


def test_a_sweep_agrees_with_the_oracle_and_expands_once(monkeypatch):
    expansions = []
    expand = pipeline.expand
    monkeypatch.setattr(pipeline, "expand", lambda *a: expansions.append(a) or expand(*a))
    for seed in range(10):
        known = random_model(seed)
        sweep = filpc.parse(known.text()).sweep(0.1, 0.9, 5)
        assert [step.alpha for step in sweep] == [0.1, 0.3, 0.5, 0.7, 0.9]
        for step in sweep:
            status, value = oracle.optimum(replace(known, alpha=step.alpha))
            assert (step.status, step.objective and step.objective.value) == (
                status,
                close_to(value),
            )
    assert len(expansions) == 10


def test_a_sweep_marks_changes():
    text = """var x real in [-1, 1]
    var y real in [0, 1]
    max [-3, 7] y + Ind([-1, 1]) x
    subject to y >= [-7, 2]"""
    sweep = filpc.parse(text).sweep(0.2, 1, 3)
    assert [step.changes for step in sweep] == [(), ("x, y turn positive",), ("turns infeasible",)]
    assert "x, y turn positive" in sweep.report()
    assert len(sweep.to_csv().splitlines()) == 4
