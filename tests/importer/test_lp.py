from math import inf

import pytest

from tests.importer.helpers import meaning, refusal

LP = """Maximize
 gain: 3 x + 2 y
Subject To
 cap: x + y <= 8
Bounds
 x <= 4
End
"""
PLAIN = meaning(LP)
GUROBI = "\\ LP format - for model browsing. Use MPS format to capture full model detail.\n"
PULP = "\\* plan *\\\n" + LP.replace(" gain", "gain")
KEYWORDS = "st end bin gen bounds integer semi sos max min free inf infinity subject such e1 nan"


def with_rows(rows):
    return LP.replace("cap: x + y <= 8", rows)


@pytest.mark.parametrize(
    ("old", "spellings"),
    [
        ("Maximize", "max|MAXIMISE|Maximum|max:"),
        ("Subject To", "st|S.T.|st.|such that|subject  to:|SubjectTo|st\nLazy Constraints"),
        ("Bounds", "bound|BOUNDS"),
        ("<= 8", "=< 8|< 8|<=+8.|<=\n 0.8e1|<= 8;|<= 8 \\ hours|<= 5 + 3"),
        ("3 x", "3x|+ 3 * x|- -3 x|x + 2 x|3\n x|.3E+1x|3 x + [ ]/2"),
        ("cap:", "|1st :|end:|cap[a-b,1]:|cap:\n"),
        ("x <= 4", "4 >= x|0<=x<=4|4 >= x >= 0|x <= 9\n x <= 4|x <= 4 y <= +Infinity"),
        ("End", "Generals\nBinaries\nsemi\nSOS\nend"),
        ("\n", " |\n\n|\n\\ st end\n"),
    ],
)
def test_spellings_that_change_nothing(old, spellings):
    for new in spellings.split("|"):
        assert meaning(LP.replace(old, new)) == PLAIN, new


@pytest.mark.parametrize(
    ("objective", "terms", "constant"),
    [
        ("10 + x - 4", {"x": 1}, 6),
        ("x - x + 2 y + 10", {"y": 2}, 10),
        ("", {}, 0),
        ("x\n\\* constant term = -1.5e+01 *\\", {"x": 1}, -15),
    ],
)
def test_objectives(objective, terms, constant):
    assert meaning(LP.replace("3 x + 2 y", objective))["objective"] == (True, terms, constant)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("x - 3 >= 5", [(8, {"x": 1}, inf)]),
        ("2 + x = 2 y - 1 + 3 x", [(-3, {"x": -2, "y": -2}, -3)]),
        ("5 >= x + y", [(-inf, {"x": 1, "y": 1}, 5)]),
        ("r: 2 <= x + 1\n - y <= 7.5", [(1, {"x": 1, "y": -1}, 6.5)]),
        ("7 >= x >= -2", [(-2, {"x": 1}, 7)]),
        ("-inf <= x <= 3", [(-inf, {"x": 1}, 3)]),
        ("x <= 1e+30", [(-inf, {"x": 1}, inf)]),
        ("r: x <= 7\n - x >= -2", [(-inf, {"x": 1}, 7), (-2, {"x": -1}, inf)]),
        ("x <= 7 + 1\n - y >= 2", [(-inf, {"x": 1}, 8), (2, {"y": -1}, inf)]),
        ("r: <= 3\n 0 >= 1\n - x = 2", [(-inf, {}, 3), (1, {}, inf), (2, {"x": -1}, 2)]),
        ("x <= z\n r: z <= 1", [(-inf, {"x": 1, "z": -1}, 0), (-inf, {"z": 1}, 1)]),
    ],
)
def test_rows(text, rows):
    assert meaning(with_rows(text))["rows"] == rows


@pytest.mark.parametrize("text", ["x >= 1 y <= 2", "1 <= x\n - y <= 2"])
def test_rows_that_could_be_cut_elsewhere_draw_a_warning(text):
    assert meaning(with_rows(text), "W011")["rows"][0][0] == 1


@pytest.mark.parametrize(
    ("text", "column", "codes"),
    [
        ("x free", (-inf, inf, False), ""),
        ("- inf <= x <= -2", (-inf, -2, False), ""),
        ("x >= -1e30", (-inf, inf, False), ""),
        ("x = 2", (2, 2, False), ""),
        ("x <= -2", (0, -2, False), "W011"),
        ("x <= 2\n x free", (-inf, inf, False), "W011"),
        ("X <= 2", (0, inf, False), "W013"),
        ("General\n x", (0, inf, True), ""),
        ("Integers\n x", (0, inf, True), "W011"),
        ("x >= 1\nint x", (1, inf, True), ""),
        ("x = 1\nBinary\n x", (1, 1, True), ""),
        ("x <= 3\nbin\n x", (0, 1, True), "W011"),
        ("General\nBinarys\n x", (0, inf, True), "W013"),
    ],
)
def test_bounds_and_kinds(text, column, codes):
    assert meaning(LP.replace("x <= 4", text), *codes.split())["columns"]["x"] == column


@pytest.mark.parametrize("name", KEYWORDS.split())
@pytest.mark.parametrize("objective", ["obj: x", "\n  x", "y + 1\n + 2 x"])
def test_keywords_as_names(name, objective):
    text = f"Minimize {objective}\nSubject To\n x + y >= 1\n c: x >= 0\n c: - x <= 2\nBounds\n"
    text += " x free\n x <= 7\n -1 <= x\nGenerals\n x\nBinaries\n y\nEnd\n"
    assert str(meaning(text.replace("x", name))) == str(meaning(text)).replace("'x'", repr(name))


def test_a_list_that_only_its_writer_could_read_is_refused():
    text = "min\n x + bin\nst\n x >= 1\ngeneral\nbin\nx\nend\n"
    assert "could be a column or" in refusal(text).message
    assert meaning(text.replace("\nbin\nx", "\nbin\n x"))["columns"]["x"] == (0, 1, True)


@pytest.mark.parametrize("name", ["x[1,a-b]", "x(a,'b')", "ship.a#1", "~r_1", ".x", "قیمت"])
def test_names(name):
    assert name in meaning(LP.replace(" x", f" {name}"))["objective"][1]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        *((GUROBI + LP, name) for name in ("2x", "new-york", "a:b")),
        *((PULP, name) for name in ("2x", "at_08:00")),
        (LP, "x/2"),
    ],
)
def test_odd_names_are_kept_with_a_warning(text, name):
    model = meaning(text.replace(" x", f" {name}"), "W011")
    assert model["rows"] == [(-inf, {name: 1, "y": 1}, 8)]


def test_a_file_that_was_edited_after_its_writer():
    assert meaning(GUROBI + LP.replace("x + y <= 8", "x+y<=8")) == PLAIN
    assert meaning(PULP.replace("3 x", "3x"), "W011") == PLAIN


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("Maximize", "Maximze", 1, "not the start"),
        ("Subject To\n", "", 3, "found `cap:`"),
        ("3 x + 2 y", "3 x 2 y", 2, "found `2`"),
        ("3 x", "3,5 x", 2, "found `,5`"),
        ("3 x", "1/2 x", 2, "found `/2`"),
        ("3 x", "1e999 x", 2, "too large"),
        ("x + y", "x − y", 4, "found `−`"),
        ("x + y", "x +", 4, "a number or a name"),
        ("<= 8", "", 5, "found `Bounds`"),
        ("<= 8", "<=", 5, "a right side"),
        ("<= 8", "<= 8 hours", 4, "`hours` stands only on the right"),
        ("<= 8", "<= 8%", 4, "`%` stands only on the right"),
        ("<= 8", "<= 1.000.000", 4, "found `1.000.000`"),
        ("<= 8", ">= 1 <= 8", 4, "second relation"),
        ("cap:", "cap: 1 >=", 4, "second relation"),
        ("<= 8", "= inf", 4, "infinite limit"),
        ("x <= 4", "2 x <= 4", 6, "expected a bound"),
        ("x <= 4", "x + y <= 4", 6, "expected a bound"),
        ("x <= 4", "1 <= x >= 4", 6, "expected a bound"),
        ("x <= 4", "x >= inf", 6, "infinite limit"),
        ("End", "Generls\n x\nEnd", 7, "found `Generls`"),
        ("End", "General\n x <= 3\nEnd", 8, "name of a column"),
        ("2 y\n", "2 y\n other: x\n", 3, "several objectives"),
        ("Subject", "Minimize\n x\nSubject", 3, "several objectives"),
        ("2 y\n", "[ x ^ 2 ] / 2\n", 2, "quadratic terms"),
        ("x + y", "x * y", 4, "quadratic terms"),
        ("cap:", "cap: y = 1 ->", 4, "indicator rows"),
        ("<= 8", "= S1", 4, "SOS sets"),
        ("End", "SOS\n s: S1:: x:1 y:2\nEnd", 7, "SOS sets"),
        ("End", "Semi-Continuous\n x\nEnd", 7, "semi-continuous columns"),
        ("End", "General Constraints\n g: x = MAX ( y , 1 )\nEnd", 7, "general constraints"),
    ],
)
def test_what_is_not_understood_is_refused_with_its_line(old, new, line, said):
    fault = refusal(LP.replace(old, new))
    assert said in fault.message and fault.line == line
