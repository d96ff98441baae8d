"""The short cut for plain statements must never change a model or its errors."""

from random import Random

import numpy as np
import pytest

from filpc.base.errors import Source
from filpc.syntax.parser import parse_statements
from tests.expand.helpers import expansion, ranges

NAMES = ["x", "y", "n", "é", "[x]", "[u]", "[v]", "m[1, 2]", "m[2,1]"]
ODD_NAMES = ["p", "e", "e1", "min", "set", "inf", "[inf]", "sum", "w", "is", "e\u0301", "[\u212b]"]
ODD_NAMES += ["m[3, 1]", "m[01, 1]", "m[1]", "m", "x[1]", "[m[1, 1]]", "q[1]", "m [1, 2]"]
NUMBERS = ["0", "1", "2.5", "40", "1e3", "007", "0.1", "1.0"]
JOINS = [" + ", " - ", "-", " +\n ", " ⊕ ", " ⊖ ", " − ", " + -", " - -", "--"]
ODD_NUMBERS = ["1e-400", "5.", ".5", "2e1", "1e+", "9" * 25, "1,5", "1.2.3"]


def random_text(rng):
    def pick(usual, odd):
        return rng.choice(odd if rng.random() < 0.01 else usual)

    def coefficient():
        a, b = sorted(rng.choices(range(-3, 4), k=2))
        number = pick(NUMBERS, ODD_NUMBERS)
        usual = [number, number, f"[{a}, {b}]", f"[{a},{b}]", f"({number} ± 1%)", f"({a} ± 5%)"]
        usual += [f"({a})", f"{number} ± 2", f"{number}+/-3%", f"({a} +/- 1)", f"[ {a},  {b} ]"]
        text = pick(usual, ["[2, 1]", "2 ± -1", "(2 ± 1", "2 ± 1 ± 1", "2 ± 1 %", "2%"])
        return text.replace("-", "−") if rng.random() < 0.1 else text

    def term():
        name = pick(NAMES, ODD_NAMES)
        product = coefficient() + rng.choice([" ", " ", "", "*", " ⊗ ", "  ", "·"]) + name
        return rng.choice([name, coefficient(), product, product])

    def side():
        text = pick(["", "", "-", "- "], ["+", "--"]) + term()
        for _ in range(rng.choice([0, 0, 1, 3])):
            text += pick(JOINS, ["\n - ", " ", " # c\n + ", " - - -", " +/- "]) + term()
        return text

    def row(number):
        relation = pick([" <= ", " >= ", " = ", "⪯", "\n ≥\n"], [" < ", " == "])
        sides = rng.choice(
            [[side(), side()]] * 4 + [[pick(NAMES, ODD_NAMES), "0"], ["0", "x"], ["0", "y", side()]]
        )
        if len(sides) == 3:
            relation = pick([" <= ", " >= "], [" = "])
        return pick(["", f"r{number}: ", f"r{number}:\n"], ["min: ", "r: "]) + relation.join(sides)

    def declaration(names):
        usual = ["", " >= 0", " real <= 5", " integer in [-2.5, inf]", " in [-inf, 3]", " binary"]
        return f"var {names}" + pick(usual, [" <= 5", " in [2, 1]", " free", ",\n z", ", in"])

    statements = [
        "param p = 2",
        "var m[1..2, 1..2]",
        declaration("x, y"),
        declaration(pick(["n,\n é"], ["n, é, e1", "n, é, set"])),
        rng.choice(["max ", "Min z = ", "max [z] =\n"]) + side(),
        "subject to",
        *map(row, range(rng.randint(1, 4))),
    ]
    return "".join(s + pick(["\n", "\n  ", " # note\n", ";\n"], [",\n", ";"]) for s in statements)


def summary(text, short_cut):
    problem, _, errors, warnings = expansion(text, short_cut=short_cut)
    messages = list(map(str, errors + warnings))
    if problem is None:
        return messages, []
    model = problem.model
    terms = model.terms
    products = np.stack([terms.side, terms.variable, terms.lo, terms.hi], axis=1).tolist()
    names = list(model.rows.names()), ranges(model), model.variables.kind.tolist()
    lines = [model.source.line_of(family.where.start) for family in model.rows.families]
    facts = [messages, model.maximize, names, lines, model.relation.tolist(), sorted(products)]
    return facts, [*model.constant_lo, *model.constant_hi]


@pytest.mark.parametrize("seed", range(4))
def test_the_short_cut_changes_nothing(seed):
    rng = Random(seed)
    models = taken = 0
    for _ in range(150):
        text = random_text(rng)
        (short, short_constants), (full, constants) = summary(text, True), summary(text, False)
        assert short == full, text
        assert short_constants == pytest.approx(constants, rel=1e-14), text
        models += bool(constants)
        taken += sum(not p.tokens for p in parse_statements(Source("", text), short_cut=True))
    assert models > 60
    assert taken > 450
