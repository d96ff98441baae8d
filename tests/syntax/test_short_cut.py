"""The short cut for plain statements must never change a tree or an error."""

from random import Random

import pytest

from filpc.base.errors import Source
from filpc.syntax.long_sums import scaled_names
from filpc.syntax.parser import parse, parse_statements
from tests.expand.helpers import expansion, only_error, ranges
from tests.support import ROOT

NAMES = ["x", "y", "n", "é", "[x]", "[u]", "[v]", "m[1, 2]", "m[2,1]"]
RARE_NAMES = ["p", 'k["a b"]', "k[c]"]
ODD_NAMES = ["p", "e", "e1", "min", "set", "inf", "[inf]", "sum", "w", "is", "e\u0301", "[\u212b]"]
ODD_NAMES += ["m[3, 1]", "m[01, 1]", "m[1]", "m", "x[1]", "[m[1, 1]]", "q[1]", "m [1, 2]"]
ODD_NAMES += ["if x", "let", "then", "max", "abs(x)", "lo (x)", "Σ", "mİn", "subject to", "s.t."]
NUMBERS = ["0", "1", "2.5", "40", "1e3", "007", "0.1", "1.0"]
JOINS = [" + ", " - ", "-", " +\n ", " ⊕ ", " ⊖ ", " − ", " + -", " - -", "--"]
ODD_NUMBERS = ["1e-400", "5.", ".5", "2e1", "1e+", "9" * 25, "1,5", "1.2.3"]
CHARACTERS = ["", *"+-*/±%=<:;,.#()[] \t\n0e\u0301\u200b，۵"]
SEEDS = 4


def random_text(rng, longest=3):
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
        name = pick(RARE_NAMES if rng.random() < 0.1 else NAMES, ODD_NAMES)
        product = coefficient() + rng.choice([" ", " ", "", "*", " ⊗ ", "  ", "·"]) + name
        longer = product + rng.choice([" ", " * ", "/", " / "]) + rng.choice([coefficient(), "p"])
        return rng.choice([name, coefficient(), *[product] * 4, *[longer] * (longest > 2)])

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
        'var m[1..2, 1..2], k[{"a b", c}]',
        declaration("x, y"),
        declaration(pick(["n,\n é"], ["n, é, e1", "n, é, set", "n,\n max"])),
        rng.choice(["max ", "Min z = ", "max [z] =\n"]) + side(),
        "subject to",
        *map(row, range(rng.randint(1, 4))),
    ]
    return "".join(s + pick(["\n", "\n  ", " # note\n", ";\n"], [",\n", ";"]) for s in statements)


def mutated(rng, text):
    """The text with a few spaces lost, or with a character put in or taken out."""
    for _ in range(rng.choice([0, 1, 2, 4])):
        if rng.random() < 0.7:
            at = rng.choice([at for at, character in enumerate(text) if character.isspace()])
            text = text[:at] + text[at + 1 :]
        else:
            at = rng.randrange(len(text))
            text = text[:at] + rng.choice(CHARACTERS) + text[at + rng.randint(0, 1) :]
    return text


def reading(text, short_cut):
    """Each statement's error, or its node with every class, offset and number."""
    statements = list(parse_statements(Source("", text), short_cut))
    taken = sum(not tokens for tokens, _, _ in statements)
    return [str(error) if error else repr(node) for _, node, error in statements], taken


@pytest.mark.parametrize("seed", range(SEEDS))
def test_the_short_cut_builds_the_trees_and_errors_of_the_grammar(seed):
    rng = Random(seed)
    taken = 0
    for _ in range(150):
        text = mutated(rng, random_text(rng))
        (short, count), (full, _) = reading(text, True), reading(text, False)
        assert short == full, text
        taken += count
    assert taken > 450


def facts(text, short_cut):
    problem, _, errors, warnings = expansion(text, short_cut=short_cut)
    if problem is None:
        return list(map(str, errors + warnings))
    model, terms = problem.model, problem.model.terms
    arrays = terms.side, terms.variable, terms.lo, terms.hi, model.constant_lo, model.constant_hi
    return [list(map(str, warnings)), ranges(model), *(array.tolist() for array in arrays)]


@pytest.mark.parametrize("seed", range(SEEDS))
def test_the_short_cut_gives_the_same_numbers(seed):
    rng = Random(seed)
    models = sums = 0
    for _ in range(60):
        text = random_text(rng, longest=2)
        short = facts(text, True)
        assert short == facts(text, False), text
        models += isinstance(short[0], list)
        rows = parse(Source("", text), short_cut=True).statements
        sums += sum(bool(scaled_names(s)) for row in rows for s in getattr(row, "sides", ()))
    assert models > 20 and sums > 8


@pytest.mark.parametrize("comment", [0, 30_000])
def test_plus_minus_is_refused_whatever_the_length(comment):
    text = (ROOT / "tests/faults/syntax/plus-minus.filp").read_text() + "#" * comment
    assert only_error(text, short_cut=None).code == "E016"
