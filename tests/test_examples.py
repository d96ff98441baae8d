"""Each example's optimum, against a program that shares no code with the compiler."""

import csv
import warnings

import pyscipopt
import pytest

import filpc
from tests.judges.oracle import optimum
from tests.judges.random_models import Expression, Model, Row, Term, Variable, index
from tests.judges.solvers import SOLVERS, solve_file
from tests.support import EXAMPLES


def table(name):
    with (EXAMPLES / "data" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def paper(last_coefficient, right_sides):
    def side(*coefficients):
        return Expression(tuple(Term(c, f"x{j}") for j, c in enumerate(coefficients, 1)))

    lefts = [
        side((46, 137), (35, 152), (72, 183), (115, 218)),
        side((-75, 48), (-121, 162), (-183, 192), (82, 253)),
        side((-152, -39), (28, 179), last_coefficient),
    ]
    rows = tuple(
        Row(left, relation, Expression((), right))
        for left, relation, right in zip(lefts, ["<=", "<=", "="], right_sides, strict=True)
    )
    variables = Variable("x1"), Variable("x2"), Variable("x3"), Variable("x4", lower=0)
    objective = side((-145, -28), (31, 186), (-44, 127), (-62, 281))
    return optimum(Model("min", 0.7, variables, objective, rows))[1]


def solved(scip, objective, sense):
    scip.hideOutput()
    scip.setObjective(objective, sense)
    scip.optimize()
    assert scip.getStatus() == "optimal"
    return scip.getObjVal()


def interval_variable(scip, least, most, widest=None):
    lo, hi = scip.addVar(lb=least, ub=most), scip.addVar(lb=least, ub=most)
    scip.addCons(lo <= hi)
    if widest:
        scip.addCons(hi - lo <= widest)
    return lo, hi


def transport():
    scip = pyscipopt.Model()
    routes = [(route, interval_variable(scip, 0, None, 20)) for route in table("routes")]
    for plant in table("plants"):
        sent = sum(index(ship, 0.7) for route, ship in routes if route["plant"] == plant["plant"])
        scip.addCons(sent <= index((float(plant["cap_lo"]), float(plant["cap_hi"])), 0.7))
    for market in table("markets"):
        got = sum(index(ship, 0.7) for route, ship in routes if route["market"] == market["market"])
        scip.addCons(got >= float(market["need"]) * index((0.95, 1.05), 0.7))
    costs = (
        float(route["miles"]) * index((0.08 * lo, 0.1 * hi), 0.7) for route, (lo, hi) in routes
    )
    return solved(scip, sum(costs), "minimize")


def blend():
    scip = pyscipopt.Model()
    use = [scip.addVar(ub=stock) for stock in (100, 40, 100, 100, 5)]
    prices = (0.21, 0.26), (0.17, 0.2), (0.12, 0.16), (0.4, 0.52), (1.1, 1.45)
    fibres = (0.02, 0.02), (0.045, 0.055), (0.099, 0.121), (0.054, 0.066), (0, 0)

    def total(amounts):
        return sum(amount * x for amount, x in zip(amounts, use, strict=True))

    scip.addCons(sum(use) == 100)
    scip.addCons(total([0.08, 0.1, 0.14, 0.44, 0.6]) >= 18)
    scip.addCons(total(index(fibre, 0.6) for fibre in fibres) <= index((5, 6), 0.6))
    return solved(scip, total(index(price, 0.6) for price in prices), "minimize")


def water_with(buying):
    """The optimum if water is bought in the periods marked True, and sold in the others."""
    scip = pyscipopt.Model()
    inflows, prices = [(95, 115), (70, 90), (50, 74)], [(30, 36), (42, 50), (55, 70)]
    works = [((10, 14), (500, 640)), ((21, 29), (3600, 4200))]
    builds = [[scip.addVar(vtype="B") for _ in range(3)] for _ in works]
    net = stored = 0
    for t, (cheap, dear) in enumerate(prices):
        lo, hi = interval_variable(scip, *((0, 15) if buying[t] else (-20, 0)), 4)
        paid = (cheap * lo, dear * hi) if buying[t] else (dear * lo, cheap * hi)
        gain = index((-paid[1], -paid[0]), 0.6)
        water = index(inflows[t], 0.6) + index((lo, hi), 0.6) + stored
        for (flow, outlay), built in zip(works, builds, strict=True):
            water += index(flow, 0.6) * sum(built[: t + 1])
            gain += index((-outlay[1], -outlay[0]), 0.6) * built[t]
        for user in (row for row in table("water") if row["period"] == str(t + 1)):
            lo, hi = interval_variable(scip, float(user["least"]), float(user["most"]))
            gain += index((float(user["benefit_lo"]) * lo, float(user["benefit_hi"]) * hi), 0.6)
            water -= index((lo, hi), 0.6)
        stored = scip.addVar(ub=25)
        scip.addCons(stored <= water)
        net += 0.95**t * gain
    for built in builds:
        scip.addCons(sum(built) <= 1)
    return solved(scip, net, "maximize")


def water():
    return max(water_with([signs >> t & 1 for t in range(3)]) for signs in range(8))


JUDGES = {
    "paper-3-19": lambda: paper((-53, 138), [(-1400, 1500), (-26000, 20000), (100, 2100)]),
    "paper-3-21": lambda: paper((-153, 138), [(6300, 6300), (6200, 6200), (-1250, -1250)]),
    "transport": transport,
    "blend": blend,
    "water": water,
}


def test_every_example_has_a_judge():
    assert {path.stem for path in EXAMPLES.glob("*.filp")} == set(JUDGES)


def test_the_papers_optima():
    assert JUDGES["paper-3-19"]() == pytest.approx(507.120607)
    assert JUDGES["paper-3-21"]() == pytest.approx(-5962.190)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("name", JUDGES)
def test_a_solver_finds_the_optimum_in_the_file(name, solver, tmp_path):
    with warnings.catch_warnings(action="error"):
        filpc.load(EXAMPLES / f"{name}.filp").write(tmp_path / "model.lp")
    assert solve_file(solver, tmp_path / "model.lp").value == pytest.approx(JUDGES[name]())


@pytest.mark.parametrize("name", JUDGES)
def test_solve_finds_the_optimum(name):
    result = filpc.load(EXAMPLES / f"{name}.filp").solve()
    assert (result.status, result.objective.value) == ("optimal", pytest.approx(JUDGES[name]()))
