import json
import re
from dataclasses import replace
from random import Random

import pytest

import filpc
from filpc.solver import search
from tests.judges import oracle
from tests.judges.random_models import random_model
from tests.support import ALL_KINDS, CASES, EXAMPLES, close_to, each_case, filpc_cli


def assert_solves_like_the_oracle(known, **options):
    status, value = oracle.optimum(known)
    result = filpc.parse(known.text()).solve(**options)
    found = result.objective and result.objective.value
    assert (result.status, found) == (status, close_to(value)), known.text()
    assert result.verified == (status == "optimal")
    assert (result.bound, result.gap) == (found, 0 if result.verified else None)
    return result


@each_case
def test_cases(case):
    run = filpc_cli("solve", case.path, "--json")
    content = json.loads(run.out)
    assert (run.status, content["status"]) == (0 if case.value is not None else 3, case.status)
    assert (content["objective"] or {}).get("value") == close_to(case.value)
    assert content["verified"] == (case.value is not None)


@pytest.mark.parametrize("first_seed", range(1000, 1600, 100))
def test_random_models(first_seed):
    statuses = set()
    for seed in range(first_seed, first_seed + 100):
        known = random_model(seed, kinds=ALL_KINDS if seed % 2 else ("interval",))
        result = assert_solves_like_the_oracle(known)
        statuses.add(result.status)
        assert bool(result.runaway) == (result.status == "unbounded")
        if result.status == "infeasible":
            assert_is_a_least_conflict(known, result.conflict)
        if result.status == "optimal":
            point = {name: tuple(value) for name, value in result.variables.items()}
            assert tuple(result.objective) == close_to(known.objective.at(point))
    assert statuses == {"optimal", "infeasible", "unbounded"}


def assert_is_a_least_conflict(known, conflict):
    rows = [known.rows[int(found.name[1:]) - 1] for found in conflict if found.kind == "row"]
    assert oracle.optimum(replace(known, rows=tuple(rows)))[0] == "infeasible"
    for row in rows:
        fewer = tuple(other for other in rows if other is not row)
        assert oracle.optimum(replace(known, rows=fewer))[0] != "infeasible"


def test_random_models_with_binaries_for_their_signs(monkeypatch):
    monkeypatch.setattr(search, "_NODES_OF_A_SHORT_SEARCH", 1)
    for seed in range(80):
        assert_solves_like_the_oracle(random_model(seed, kinds=ALL_KINDS, variables=5))


@pytest.mark.parametrize("nodes", [1, 400])
def test_huge_ranges_do_not_leak(nodes, monkeypatch):
    monkeypatch.setattr(search, "_NODES_OF_A_SHORT_SEARCH", nodes)
    compared = 0
    for seed in range(80):
        known = random_model(seed)
        status, value = oracle.optimum(known)
        if status == "optimal":
            huge = [
                replace(v, lower=max(v.lower, -1e9), upper=min(v.upper, 1e9))
                for v in known.variables
            ]
            if tuple(huge) == known.variables:
                continue
            result = filpc.parse(replace(known, variables=tuple(huge)).text()).solve()
            assert (result.verified, result.objective.value) == (True, close_to(value))
            compared += 1
    assert compared > 30


def test_a_leak_through_the_users_own_binary_is_branched_on():
    text = "var x real in [0, 5]\nvar y real >= 0\nvar b binary\nmax 10 x - 20 b - y\n"
    result = filpc.parse(f"{text}subject to x + y <= 1e9 b").solve()
    assert (result.status, result.objective.value, result["b"].lo) == ("optimal", 30, 1)


def test_tiny_numbers_are_not_taken_for_zero():
    result = filpc.parse("var x real >= 0\nmax 1e-9 x\nsubject to 1e-13 x <= 1e-12").solve()
    assert result["x"].lo == pytest.approx(10)


def test_only_the_variables_that_run_away_are_named():
    text = "var a, b real\nvar c real in [0, 1]\nvar d real >= 0\nmin a + c\nsubject to a + b = 1"
    runaway = filpc.parse(text).solve().runaway
    assert [(r.name, r.message.split()[0]) for r in runaway] == [("a", "falls"), ("b", "rises")]


def market_split():
    """A small model that takes hours to finish, and has feasible points at once."""
    rng = Random(0)
    lines = ["set J = 1..50", "var x[J] binary", "var over[1..6], under[1..6] real >= 0"]
    lines += ["min sum(i in 1..6) (over[i] + under[i])", "subject to"]
    for i in range(1, 7):
        weights = [rng.randrange(100) for _ in range(50)]
        terms = " + ".join(f"{weight} x[{j}]" for j, weight in enumerate(weights, start=1))
        lines.append(f"{terms} + under[{i}] - over[{i}] = {sum(weights) // 2}")
    return "\n".join(lines)


def test_alpha_reaches_ind_inside_the_model():
    model = filpc.parse("var t real >= 0\nmax t\nsubject to t <= Ind([0, 10])")
    assert [model.solve(alpha=a).objective.value for a in (0.2, 0.9)] == [2, 9]
    with pytest.raises(filpc.FilpError, match="E020"):
        model.solve()


def test_an_alpha_for_one_solve_does_not_stay():
    model = filpc.load(CASES / "paper-3-19.filp")
    assert model.solve(alpha=filpc.Ranking(0.8)).alpha == 0.8
    assert model.solve().objective.value == close_to(507.120607)


def test_results_go_by_the_users_names():
    result = filpc.load(EXAMPLES / "transport.filp").solve()
    assert result["ship[Seattle,Topeka]"] == result["ship", "Seattle", "Topeka"]
    assert result.constraints["supply[Seattle]"].slack >= 0
    with pytest.raises(KeyError, match=r"did you mean ship\[Seattle,Topeka\]"):
        result["ship[Seatle,Topeka]"]


@pytest.mark.parametrize(
    "text",
    [
        "var x; var y real >= 0\nmax [1, 2] x\nsubject to 4000 x - 0.0001 y = 30000",
        "var x, a, b real >= 0\nmax x + 5e-8 a - 1e-8 b\nsubject to x <= 1; a - b <= 1",
    ],
)
def test_a_slow_gain_without_end_is_unbounded(text):
    assert filpc.parse(f"ranking alpha 0.7\n{text}").solve().status == "unbounded"


def test_free_integers_do_not_stall_the_search():
    model = filpc.parse("""ranking alpha 0.3
    var m, n integer
    max -7 m
    subject to
      5 m + [-4, -1] n + [-2, 1] >= [8, 11] m + [56, 59]
      [9, 12] n <= [6, 9] n + [22, 27]
      -2 m + [-1, 0] n <= [25, 30]""")
    result = model.solve(time_limit=60)
    assert (result.status, result.objective.value) == ("optimal", 105)
    assert "m_is_pos" in model.emit("lp")


def test_parts_that_cancel_cost_no_digits():
    for seed in range(60):
        known = replace(random_model(seed, kinds=("real", "interval")), alpha=0.5)
        status, value = oracle.optimum(known)
        if status == "optimal":
            text = re.sub(r"(?m)real$", "real in [-1e11, 1e11]", known.text())
            result = filpc.parse(text).solve()
            assert (result.verified, result.objective.value) == (True, close_to(value)), text
