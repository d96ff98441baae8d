"""Each spelling of the language, and where a statement ends."""

import pytest

from filpc.base import limits
from tests.expand.helpers import expanded, expansion, marked, only_error, ranges, rows

HEAD = "ranking alpha 0.7\nvar x, y >= 0\nmax x\nsubject to\n"


def read(text):
    return list(rows(expanded(HEAD + text)).values())[1:]


@pytest.mark.parametrize(
    ("relation", "spellings"), [("<=", "<= ≤ ⪯ ≼ ⩽ ≦"), (">=", ">= ≥ ⪰ ≽ ⩾ ≧"), ("=", "= == ~ ∼")]
)
def test_relations(relation, spellings):
    for spelling in spellings.split():
        assert read(f"x {spelling} 1") == [f"x {relation} 1"]


@pytest.mark.parametrize(
    ("written", "meaning"),
    [
        ("[1,2] ⊗ [x] ⊕ 3·y ⊖ 2×[x]", "[1, 2] x + 3 y + -2 x"),
        ("2x − 3∗y – 1", "2 x + -3 y + -1"),
        ("2\u00a0x\u202f+\u200b y", "2 x + y"),
        ("[−2, −1e−1][x]", "[-2, -0.1] x"),
        ("x ⊘ [1, 2] + y ÷ 4", "[0.5, 1] x + 0.25 y"),
        ("1/2 x + x [1, 2]", "0.5 x + [1, 2] x"),
        ("4 ± 2 x + 4 +/- 2 y + 600 ± 5%", "[2, 6] x + [2, 6] y + [570, 630]"),
        ("x + 2 * 3 ± 1", "x + [4, 8]"),
        ("x - 4 ± 10%", "x + [-4.4, -3.6]"),
        ("x - 2^2 + 2^3^2 y + 2^-1 x", "x + 512 y + 0.5 x + -4"),
        (".5 x + 5. y + 1E2", "0.5 x + 5 y + 100"),
        ("x + 2(3)", "x + 6"),
        ("x + IND([0, 10]) + lo([1, 2]) + Width([1, 3])", "x + 10"),
    ],
)
def test_operators(written, meaning):
    assert read(f"{written} <= 1") == [f"{meaning} <= 1"]


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("x <= 1; y <= 2;", ["x <= 1", "y <= 2"]),
        ("x <= 1,\ny <= 2,", ["x <= 1", "y <= 2"]),
        ("x +  # more\n\n y <=\n 2", ["x + y <= 2"]),
        ("x\n + y\n <= 2", ["x + y <= 2"]),
        ("r:\n 2 (x\n + y) <= 2", ["2 x + 2 y <= 2"]),
        ("x <= 4\n-x + y <= 3", ["x <= 4", "-1 x + y <= 3"]),
        ("1 <= x <= 2", ["1 <= x", "x <= 2"]),
        ("sum(i in 1..2)\n i x <= 2", ["x + 2 x <= 2"]),
        ("a: x <= 1;\ns.t. b: y <= 1;", ["x <= 1", "y <= 1"]),
    ],
)
def test_where_a_statement_ends(text, meaning):
    assert read(text) == meaning


@pytest.mark.parametrize("sense", ["max", "MAX", "Maximize", "maximise", "min", "MINIMISE"])
@pytest.mark.parametrize(("head", "name"), [("", "objective"), ("z =", "z"), ("[z] =", "z")])
def test_objectives(sense, head, name):
    model = expanded(f"{sense} {head} 2[x]\n + [y],\nS.T.: [x], [y] >= 0")
    assert (model.maximize, rows(model)) == (sense[1] in "aA", {name: "2 x + y"})


NAMES = "alpha weights end st name free real from by for lo set var min 產量 قیمت मूल्य"


@pytest.mark.parametrize("name", NAMES.split())
def test_few_words_are_reserved(name):
    model = expanded(f"var x, {name} >= 0\nmax 2 {name}\nsubject to\n{name} <= 1\n{name}: x <= 2")
    assert rows(model) == {"objective": f"2 {name}", "row1": f"{name} <= 1", name: "x <= 2"}


def test_accents_and_spaces_are_read_however_they_were_typed():
    text = 'set S = {"São Paulo"}\nvar é[S]\nmax e\u0301["Sa\u0303o\u00a0Paulo"]'
    assert list(ranges(expanded(text))) == ["é[São Paulo]"]


@pytest.mark.parametrize(
    "side",
    [
        "(" * (limits.BRACKET_DEPTH + 1) + "x" + ")" * (limits.BRACKET_DEPTH + 1),
        "- " * 5000 + "x",
        "2^" * 5000 + "2 x",
        "".join(f"sum(i{n} in 1..1) " for n in range(2000)) + "x",
    ],
    ids=["brackets", "signs", "powers", "sums"],
)
def test_nesting_past_the_limit_is_refused(side):
    assert only_error(f"{HEAD}{side} <= 1").code == "E004"


def test_nesting_up_to_the_limit_is_read():
    depth = limits.BRACKET_DEPTH
    assert read("(0 + 1 * " * depth + "x" + ")" * depth + " <= 1") == ["x <= 1"]


def test_a_row_of_100_000_terms():
    row = " + ".join(f"[1, 2][v{n}]" for n in range(100_000))
    model = expanded(f"{HEAD}{row} <= 1", short_cut=None)
    assert (len(model.variables), model.terms.hi.sum()) == (100_002, 200_001)


def test_one_run_finds_every_error_and_no_echo():
    text = (
        "set S = {a}\nparam p[S] = {1, 2}\nvar v[S]\nmax p v\nsubject to\n"
        "[2, 1] v[a] <= 1\n(v[a] <= 2\nw <= [u]\n"
    )
    result = expansion(text)
    assert [(e.line, marked(e)) for e in result.errors] == [
        (2, "{"),
        (6, "[2, 1]"),
        (7, "("),
        (8, "w"),
    ]
    assert result.warnings == []
