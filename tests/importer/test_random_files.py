"""Seeded random programs in untidy LP and MPS, against what was meant and against three solvers."""

from math import inf
from random import Random

import pytest

from tests.importer.helpers import meaning, solved
from tests.judges.solvers import solve_file
from tests.support import assert_agrees, saved

ENDS = [(0, inf), (0, 7), (-3, 5), (2, 2), (-inf, 4), (-inf, -1), (1, inf), (-inf, inf)]


def random_program(rng):
    """Every column is also held by a row, so that none is unbounded."""
    names = rng.sample(
        ["x", "y2", "rye(1,2)", "name", "RANGES", "ship.a", "k_9"], rng.randint(2, 6)
    )
    columns = {name: (*rng.choice(ENDS), rng.random() < 0.3) for name in names}

    def terms(chosen):
        return {name: rng.choice([1, -1, 2, -3, 0.5, 12.25]) for name in chosen}

    rows = []
    for _ in range(rng.randint(1, 3)):
        low, high = rng.randint(-30, 2), rng.randint(2, 30)
        lower, upper = rng.choice([(low, inf), (-inf, high), (low, high), (high / 8, high / 8)])
        rows.append((lower, terms(rng.sample(names, rng.randint(2, len(names)))), upper))
    for name in names:
        rows += [(-9, {name: 1}, inf), (-inf, {name: 1}, 9)]
    return {"objective": (False, terms(names), 0), "rows": rows, "columns": columns}


def number(rng, value):
    return rng.choice(["{:g}", "{:.3f}", "{:.4e}", "{:.4E}"]).format(value).lower()


def as_lp(rng, program):
    """It leaves the program as it is written: with ranged rows split."""

    def total(terms):
        signed = (f"{'+-'[v < 0]} {number(rng, abs(v))} {name}" for name, v in terms.items())
        return "".join(term + rng.choice([" ", "  ", "\n  "]) for term in signed)

    lines = [rng.choice(["Minimize", "min", "MINIMIZE"]), f" obj: {total(program['objective'][1])}"]
    lines.append(rng.choice(["Subject To", "st", "s.t."]))
    rows, program["rows"] = program["rows"], []
    for lower, terms, upper in rows:
        sides = (
            {">=": (lower, inf), "<=": (-inf, upper)} if lower < upper else {"=": (lower, upper)}
        )
        for relation, (low, high) in sides.items():
            if (low, high) != (-inf, inf):
                program["rows"].append((low, terms, high))
                side = number(rng, high if relation == "<=" else low)
                lines.append(f" c{len(lines)}: {total(terms)}{relation} {side}")
    lines += ["\\ the bounds", "Bounds"]
    for name, (lower, upper, _) in program["columns"].items():
        short = {(0, inf): "", (-inf, inf): f" {name} free", (upper, upper): f" {name} = {upper}"}
        lines.append(short.get((lower, upper), f" {lower} <= {name} <= {upper:+}"))
    integers = [name for name, column in program["columns"].items() if column[2]]
    lines += ["Generals", " " + rng.choice([" ", "\n "]).join(integers)] if integers else []
    return "\n".join([*lines, "End\n"])


def as_mps(rng, program):
    gap = rng.choice([" ", " " * 12])

    def line(*fields):
        return "".join(gap + field for field in fields)

    def pairs(owner, entries):
        words = [word for row, value in entries for word in (row, number(rng, value))]
        width = rng.choice([2, 4])
        return [line(owner, *words[at : at + width]) for at in range(0, len(words), width)]

    lines, sides, ranges = ["NAME t FREE", "* a remark", "ROWS", " N obj"], [], []
    rows = {f"c{at}": row for at, row in enumerate(program["rows"])}
    for row, (lower, _, upper) in rows.items():
        kind, side = ("L", upper) if lower == -inf else ("G" if lower < upper else "E", lower)
        if 0 < (width := upper - lower) < inf:
            ways = [
                ("L", upper, -width),
                ("G", lower, width),
                ("E", lower, width),
                ("E", upper, -width),
            ]
            kind, side, width = rng.choice(ways)
            ranges.append((row, width))
        lines.append(line(kind, row))
        sides.append((row, side))
    lines.append("COLUMNS")
    bounds = []
    for name, (lower, upper, is_integer) in program["columns"].items():
        entries = [(row, terms[name]) for row, (_, terms, _) in rows.items() if name in terms]
        entries = pairs(name, [("obj", program["objective"][1][name]), *entries])
        markers = [" m 'MARKER' 'INTORG'", *entries, " m 'MARKER' 'INTEND'"]
        lines += markers if is_integer else entries
        ends = [("LO", str(lower)) if lower > -inf else ("MI",)]
        ends.append(("UP", str(upper)) if upper < inf else ("PL",))
        ends = {(-inf, inf): [("FR",)], (2, 2): [("FX", "2")]}.get((lower, upper), ends)
        bounds += [line(kind, "bnd", name, *value) for kind, *value in ends]
    lines += ["RHS", *pairs("rhs", sides), "RANGES", *pairs("rng", ranges), "BOUNDS", *bounds]
    return "\n".join([*lines, "ENDATA\n"])


@pytest.mark.parametrize("write", [as_lp, as_mps])
def test_a_file_reads_as_it_was_meant(write):
    for seed in range(150):
        rng = Random(seed)
        program = random_program(rng)
        assert meaning(write(rng, program)) == program, seed


@pytest.mark.parametrize("write", [as_lp, as_mps])
@pytest.mark.parametrize("seed", range(8))
def test_the_imported_model_has_the_optimum_that_solvers_find(write, seed, tmp_path):
    rng = Random(seed)
    path = saved(tmp_path, write(rng, random_program(rng)), f"old.{write.__name__[3:]}")
    value, _ = solved(path)
    verdict = (value, None) if isinstance(value, str) else ("optimal", value)
    for solver in ("scip", "glpk", "cbc"):
        assert_agrees(solve_file(solver, path), *verdict)
