import re
import subprocess
import sys
from random import Random

import pytest

import filpc
from filpc.base.errors import FilpError, Source
from filpc.editor.format import formatter
from filpc.editor.format.formatter import format_source
from filpc.syntax.grammar import scanner
from filpc.syntax.parser import parse
from tests.editor.models import MODEL_FILES, ROOT, file_id, program
from tests.judges.random_models import random_model

NOTATIONS = (None, "ascii", "unicode")


def formatted(text, notation=None):
    return format_source(Source("model.filp", text), notation)


def comments(text):
    return [m.group().rstrip() for m in scanner().finditer(text) if m.lastgroup == "COMMENT"]


def check_properties(text, notation, folder=ROOT):
    result = formatted(text, notation)
    assert formatted(result, notation) == result
    assert formatted(result) == result
    assert comments(result) == comments(text)
    assert program(result, folder) == program(text, folder)
    return result


def ruffled(text, rng, tries):
    """The text with other spaces, line breaks and comments, wherever it still parses."""
    for number in range(tries):
        at = rng.choice([m.start() for m in scanner().finditer(text)])
        gap = rng.choice(["  ", "\t", "\n", "\n\n\n", f" # {number}\n", f"\n # {number}, ;\n", ";"])
        changed = text[:at] + (gap + text[at:] if rng.random() < 0.8 else text[at:].lstrip())
        if not parse(Source("", changed)).errors:
            text = changed
    return text


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("", ""),
        ("\n\n# only this  \n\n\n", "# only this\n"),
        ("max  z=2x+3*y/4", "max z = 2 x + 3 * y / 4\n"),
        ("Min [ z ]=- [ -1,2 ] [ x ] - -y,", "Min [z] = -[-1, 2][x] - -y\n"),
        ("param a=600±5 %;param b=2 ^ - a", "param a = 600 ± 5%\nparam b = 2^-a\n"),
        ("set T=1 .. 12\nset U={ a,1. ..3 }", "set T = 1..12\nset U = {a, 1. ..3}\n"),
        ("max a[ j ]+a  [x]+2  e1+2e1+hi (x)", "max a[j] + a [x] + 2 e1 + 2e1 + hi(x)\n"),
        ("max x(3)+2(x)+y(4)", "max x(3) + 2 (x) + y(4)\n"),
        ("max + -x + sum (i in I)- y[i]", "max + -x + sum(i in I) -y[i]\n"),
        ("s.t. r [i in I] :x<=1", "s.t.\n  r[i in I]: x <= 1\n"),
        ("subject  to\n\n\n\nx is  free\n var y", "subject to\n\n  x is free\nvar y\n"),
        ("s.t.\nx <= 1\n-x <= 3", "s.t.\n  x <= 1\n  -x <= 3\n"),
        ("s.t.\nx is free; -x <= 3; y <= 1", "s.t.\n  x is free;\n  -x <= 3\n  y <= 1\n"),
        ("set +\nx <= 3", "set +\n    x <= 3\n"),
        ("param a = 1; from <= 3", "param a = 1;\nfrom <= 3\n"),
        ("x +\ny <=\n1 +\nz", "x\n    + y\n    <= 1 +\n    z\n"),
        ("max z\n= x + # a\n# b\n\ny", "max z =\n    x  # a\n    # b\n    + y\n"),
        ("param A[I] = ((1, 2)\n,(3, 4))", "param A[I] = ((1, 2),\n              (3, 4))\n"),
        ("set S = {\na,\n   b,\n   }", "set S = {\n  a,\n  b,\n}\n"),
        ("var x # a\nvar long# b\nvar y", "var x     # a\nvar long  # b\nvar y\n"),
        ("s.t.\n# a\nx <= 1\n# b\n\n  # c", "s.t.\n  # a\n  x <= 1\n  # b\n\n# c\n"),
        ("let a[t in T]=if t>1 then-x[t]else(3)", "let a[t in T] = if t > 1 then -x[t] else (3)\n"),
        ("check c :card (A∪B)>max (i in I)-a[i]", "check c: card(A ∪ B) > max(i in I) -a[i]\n"),
        ("set S;set U=A diff{a}\ninter B", "set S\nset U = A diff {a}\n    inter B\n"),
        ("var x，y；max ۲（x）＃ 注，", "var x, y\nmax 2 (x)  # 注，\n"),
        ("var x  first  stage>=0", "var x first stage >= 0\n"),
        ("param p[I]={a:1}±5 %", "param p[I] = {a: 1} ± 5%\n"),
        ("x + if a > 1 then y +\nz <= 1", "x + if a > 1 then y\n    + z <= 1\n"),
        (
            'param p[I,J] from"a.ods"sheet"A"\nrange"B3:F9"by k across:cell',
            'param p[I, J] from "a.ods" sheet "A"\n    range "B3:F9" by k across: cell\n',
        ),
        ('set S = {"a  #b"} #c', 'set S = {"a  #b"}  #c\n'),
    ],
)
def test_layout(written, expected):
    assert formatted(written) == expected
    assert formatted(expected) == expected


ASCII = """\
set R = I * J union (K inter L) diff {union}
let e = if a <= 2 then a * y
param a = 4 +/- 2
var x in [-inf, inf]
var y >= 0
s.t.
  sum[i in I where i <= 2 and i != 1]: a * x[2 * i] - sum(j in {inf}) y[j] <= 5
  x, y >= 0
"""
UNICODE = """\
set R = I × J ∪ (K ∩ L) ∖ {union}
let e = if a ≤ 2 then a ⊗ y
param a = 4 ± 2
var x in [-∞, ∞]
var y ≥ 0
s.t.
  sum[i in I where i ≤ 2 and i ≠ 1]: a ⊗ x[2 × i] - ∑(j in {inf}) y[j] ⪯ 5
  x, y ⪰ 0
"""


def test_notation_switches_both_ways():
    assert formatted(ASCII, "unicode") == formatted(UNICODE) == UNICODE
    assert formatted(UNICODE, "ascii") == formatted(ASCII) == ASCII


def test_ascii_changes_symbols_but_not_names_labels_or_comments():
    written = 'größe ⊕ Σ(i in {∞, “a"≤”}) 1e−3·x ⊘ 2 ⊖ [−1, 2] ∼ 0  # ⪯\n'
    expected = 'größe + sum(i in {∞, "a""≤"}) 1e-3 * x / 2 - [-1, 2] = 0  # ⪯\n'
    assert formatted(written, "ascii") == expected


def test_an_unknown_notation_is_refused():
    with pytest.raises(ValueError, match="latex"):
        formatted("max x", "latex")


def test_long_statements_wrap_where_they_run_on():
    names = [f"x{j}" for j in range(60)] + ["set", "min", "param"]
    total = " + ".join(f"[1, 2] {name}" for name in names)
    numbers = ", ".join(map(str, range(80)))
    text = (
        f"ranking alpha 0.5\nvar {', '.join(reversed(names))} real >= 0\nset S = {{{numbers}}}\n"
        f"param c[S] = ({numbers})\nparam d = {numbers.replace(',', ' +')}\nmax z = {total}\n"
        f"subject to\na: {total} <= {total}\n0 <= 2 ({total}) <= 9\n"
    )
    assert max(map(len, check_properties(text, None).splitlines())) <= 100


def test_long_conditions_and_sets_wrap_where_they_run_on():
    a, b, s = "a" * 30, "b" * 30, "S" * 30
    choice = f"if {a} > 1 and {b} > 1 or {a} + {b} < 2 then {a} + {b} else {b} - {a}"
    text = (
        f"param {a} = 2\nparam {b} = 3\nset {s} = 1..3\nvar x real\n"
        f"set U = {s} union {s} inter {s} diff {s} ∪ {s}\nparam p = {choice}\n"
        f"let e = x + {choice}\n"
        f"check c: {a} > 1 and {b} > 1 and {a} < {b} or {a} = 0\nmax x + {choice}\n"
        f"s.t.\nr: x + ({choice}) <= e + {choice}\n"
    )
    assert max(map(len, check_properties(text, None).splitlines())) <= 100


def test_a_long_data_statement_wraps_before_its_clause():
    name = "n" * 40
    assert formatted(f'param {name}[S] from "{name}.csv" by key: [lo, hi]') == (
        f'param {name}[S]\n    from "{name}.csv" by key: [lo, hi]\n'
    )


def test_a_sum_leaves_its_header_only_in_a_row_or_objective():
    total = f"sum({'i' * 40} in I) {'a' * 60}"
    assert formatted(f"max {total}").count("\n") == 2
    assert formatted(f"param p = {total}").count("\n") == 1


def test_a_text_that_does_not_parse_gives_all_its_errors():
    with pytest.raises(FilpError) as raised:
        formatted("max x\nsubject to\n  x < 1\n  y <= (2\n")
    assert [diagnostic.line for diagnostic in raised.value.diagnostics] == [3, 4]


def test_a_layout_that_changes_the_meaning_is_never_returned(monkeypatch):
    monkeypatch.setattr(formatter, "_would_join", lambda *statements: False)
    with pytest.raises(FilpError, match="would change"):
        formatted("max x; -x + y <= 3")


@pytest.mark.parametrize("notation", NOTATIONS)
@pytest.mark.parametrize("path", MODEL_FILES, ids=file_id)
def test_models_keep_their_program_and_comments(path, notation):
    check_properties(path.read_text(encoding="utf-8"), notation, path.parent)


@pytest.mark.parametrize("path", MODEL_FILES, ids=file_id)
def test_ruffled_models_settle_and_keep_their_comments(path):
    rng = Random(path.name)
    text = ruffled(path.read_text(encoding="utf-8"), rng, 60)
    for notation in NOTATIONS:
        result = formatted(text, notation)
        assert formatted(result, notation) == result
        assert comments(result) == comments(text)
        assert not re.search(r"[ \t]\n|\n\n\n", result)


@pytest.mark.parametrize("seed", range(30))
def test_random_models_keep_their_program(seed):
    kinds = ("interval", "real", "integer", "binary")
    text = random_model(seed, kinds=kinds, variables=2 + seed, rows=3).text()
    squeezed = re.sub(r" *([-+,=:]|[<>]=) *", r"\1", text).replace("+-", "+ -")
    result = check_properties(squeezed, NOTATIONS[seed % 3])
    assert result == formatted(text, NOTATIONS[seed % 3])
    assert max(map(len, result.splitlines())) <= 100


@pytest.mark.parametrize("seed", range(6))
def test_the_written_file_stays_the_same(seed):
    text = random_model(seed, bounded=True, variables=12, rows=3).text()
    result = formatted(text, "unicode")
    assert result != text
    assert filpc.parse(result).emit("lp") == filpc.parse(text).emit("lp")


def test_the_work_grows_in_step_with_the_model():
    def calls(terms):
        text = "max " + "+".join(f"[1,2]x{j}" for j in range(terms))
        events = []
        sys.setprofile(lambda *event: events.append(None))
        try:
            formatted(text, "unicode")
        finally:
            sys.setprofile(None)
        return len(events)

    formatted("max x")
    assert calls(2000) < 11 * calls(200)


def test_the_formatter_loads_no_heavy_library():
    code = "import sys, filpc.editor.format.formatter; print({'numpy', 'pygls'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
