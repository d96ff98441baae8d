from math import inf

import pytest

from tests.importer.helpers import meaning, read, refusal

MPS = """NAME plan
ROWS
 N cost
 L oven
COLUMNS
 bread cost -3 oven 2
RHS
 rhs oven 10
ENDATA
"""
PLAIN = meaning(MPS)


def ending(lines, text=MPS):
    return text.replace("ENDATA", f"{lines}\nENDATA")


def fixed(*lines):
    layout = " {:2} {:8}  {:8}  {:>12}   {:8}  {:>12}"
    cards = (
        line if "|" not in line else layout.format(*line.split("|"), *[""] * 5) for line in lines
    )
    return "\n".join(cards) + "\n"


@pytest.mark.parametrize("word", ["MAX", "max", "MAXIMIZE", "Maximise", "MIN", "MINIMIZE"])
@pytest.mark.parametrize(
    "form", ["OBJSENSE {}", "OBJSENSE\n    {}", "OBJSENSE\n{}", " objsense\n\n\t{} ", "*SENSE:{}"]
)
def test_every_spelling_of_the_sense(form, word):
    sense = form.format(word) + "\n"
    for text in (sense + MPS, MPS.replace("ROWS", sense + "ROWS"), ending(sense)):
        assert meaning(text)["objective"] == (word[1] in "Aa", {"bread": -3}, 0)


def test_objsense_outranks_a_comment():
    assert not meaning(f"*SENSE:Maximize\nOBJSENSE MIN\n{MPS}", "W011")["objective"][0]


@pytest.mark.parametrize(
    "name", ["name", "NAME", "OBJSENSE", "OBJNAME", "ROWS", "RHS", "BOUNDS", "ENDATA", "SOS", "$x"]
)
@pytest.mark.parametrize("indent", ["\n ", "\n"])
def test_a_section_s_name_may_name_anything(name, indent):
    text = ending("BOUNDS\n UP bnd bread 4").replace("\n ", indent)
    assert meaning(text.replace("bread", name))["columns"] == {name: (0, 4, False)}
    for old in ("oven", "rhs"):
        assert meaning(text.replace(old, name))["rows"] == PLAIN["rows"]


def test_the_objective_among_several_free_rows():
    text = MPS.replace(" N cost", " N spare\n N cost").replace("RHS", " bread spare 9\nRHS")
    assert meaning(text, "W012")["objective"][1] == {"bread": 9}
    for naming in ("OBJNAME cost\n", "OBJNAME\n cost\n", "OBJNAME\ncost\n"):
        assert meaning(naming + text)["objective"] == PLAIN["objective"]


@pytest.mark.parametrize(
    ("kind", "width", "ends"),
    [
        *(("L", width, (6, 10)) for width in (4, -4)),
        *(("G", width, (10, 14)) for width in (4, -4)),
        ("E", 4, (10, 14)),
        ("E", -4, (6, 10)),
        ("L", 0, (10, 10)),
        ("L", 9.9, (0.1, 10)),
        ("E", "1e30", (10, inf)),
    ],
)
def test_ranges(kind, width, ends):
    text = MPS.replace(" L ", f" {kind} ").replace("RHS", f"RANGES\n r oven {width}\nRHS")
    assert meaning(text)["rows"][0][::2] == ends


@pytest.mark.parametrize(
    ("bounds", "column", "codes"),
    [
        ("UP 4", (0, 4, False), ""),
        ("LO -2,UP -1", (-2, -1, False), ""),
        ("UP -1,MI", (-inf, -1, False), ""),
        ("UP -1", (-inf, -1, False), "W011"),
        ("UP -1,LO 0", (0, -1, False), ""),
        ("FX 1D1", (10, 10, False), ""),
        ("FR", (-inf, inf, False), ""),
        ("MI -1e30", (-inf, inf, False), ""),
        ("LO 2,PL", (2, inf, False), ""),
        ("LO -Inf,UP 1e+20", (-inf, inf, False), ""),
        ("BV", (0, 1, True), ""),
        ("BV 1", (0, 1, True), ""),
        ("FX 1,BV", (1, 1, True), ""),
        ("BV,UP 3", (0, 1, True), "W011"),
        ("LI 2", (2, inf, True), ""),
        ("ui 7", (0, 7, True), ""),
        ("UP 4,UP 5", (0, 5, False), "W011"),
    ],
)
@pytest.mark.parametrize("set_name", ["bnd", ""])
def test_bounds(bounds, column, codes, set_name):
    lines = "".join(f"\n {b[:2]} {set_name} bread {b[2:]}" for b in bounds.split(","))
    assert meaning(ending(f"BOUNDS{lines}"), *codes.split())["columns"] == {"bread": column}


@pytest.mark.parametrize(
    ("bound", "ends", "other"),
    [
        ("", (0, 1), "lp_solve"),
        (" LO b bread 2", (2, inf), "GLPK"),
        (" MI b bread", (-inf, inf), "GLPK"),
        (" PL b bread", (0, inf), ""),
        (" LI b bread 0", (0, inf), ""),
        (" UP b bread 9", (0, 9), ""),
    ],
)
def test_the_default_bounds_of_marked_integers(bound, ends, other):
    text = MPS.replace(" bread", " m 'MARKER' 'INTORG'\n bread")
    text = text.replace("RHS", " m 'MARKER' 'INTEND'\n cake cost 1\nRHS")
    program, warnings = read(ending(f"BOUNDS\n{bound}", text))
    assert [column[1:] for column in program.columns] == [(*ends, True), (0, inf, False)]
    assert [other in warning.message for warning in warnings] == [True] * bool(other)


def test_only_the_first_set_counts():
    sets = " two oven 7\nRANGES\n a oven 1\n b oven 2\nBOUNDS\n UP a bread 3\n LO b bread 1"
    model = meaning(ending(sets), "W012", "W012", "W012")
    assert (model["rows"][0][::2], model["columns"]["bread"]) == ((9, 10), (0, 3, False))


def test_the_constant_has_the_sign_that_its_writer_meant():
    text = ending(" rhs cost 5")
    assert meaning(text, "W011")["objective"][2] == -5
    assert meaning(f"OBJSENSE MAX\n{text}")["objective"][2] == -5
    assert meaning(f"* Problem: p\n* Class: LP\n{text}", "W011")["objective"][2] == 5


def test_an_indented_star_before_an_entry():
    assert meaning(MPS.replace("RHS", " * oven 2\nRHS")) == PLAIN
    assert "*cake" in meaning(MPS.replace("RHS", " *cake oven 2\nRHS"), "W011")["columns"]


def test_repeated_and_scattered_entries():
    text = MPS.replace("RHS", " cake oven 1\n bread oven 5\nRHS")
    assert meaning(text, "W011")["rows"] == [(-inf, {"bread": 7, "cake": 1}, 10)]


@pytest.mark.parametrize(
    ("old", "new", "codes"),
    [
        ("\n", " $ a remark 1\n", ""),
        ("\n", "\n* a remark\n\n  * another\n$ a third\n", ""),
        (" ", "\t", ""),
        ("rhs", "", ""),
        ("NAME plan\n", "", ""),
        ("NAME", "Written on Monday\nNAME", "W012"),
        ("ROWS", "OBJSENSE\nROWS", "W012"),
        (" L oven", "LAZYCONS\n L oven", ""),
        ("ENDATA", "SOS\nQUADOBJ\n bread bread 0\nENDATA", ""),
        ("ENDATA", "ENDATA\nThat is all", "W012"),
    ],
)
def test_layouts_that_change_nothing(old, new, codes):
    assert meaning(MPS.replace(old, new), *codes.split()) == PLAIN


@pytest.mark.parametrize("card_number", ["", "PLAN0001"])
def test_the_fixed_layout_has_names_with_spaces_and_blank_fields(card_number):
    text = fixed(
        *("ROWS", "N|my cost", "L|oven 1", "G|2", "COLUMNS"),
        *("|rye loaf|my cost|-3|oven 1|2", "||2|1", "|x 1|oven 1|1.000000000000000e+00"),
        *("RHS", "||oven 1|10|2|1", "BOUNDS", "BV|set 1|rye loaf", "UP||x 1|4", "ENDATA"),
    )
    lines = (f"{line:72}{card_number}" if line[0] == " " else line for line in text.splitlines())
    assert meaning("\n".join(lines)) == {
        "objective": (False, {"rye loaf": -3}, 0),
        "rows": [(-inf, {"rye loaf": 2, "x 1": 1}, 10), (1, {"rye loaf": 1}, inf)],
        "columns": {"rye loaf": (0, 1, True), "x 1": (0, 4, False)},
    }


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("ROWS", "OBJSENSE UP\nROWS", 2, "`UP` is not a sense"),
        ("ROWS", "OBJSENS\n MAX\nROWS", 3, "`MAX` is not understood"),
        ("ROWS", "OBJNAME oven\nROWS", 2, "not a row of type N"),
        ("ROWS\n", "", 2, "`N` is not understood"),
        (" L ", " X ", 4, "not a type of row"),
        (" L oven", " L oven\n G oven", 5, "two rows named `oven`"),
        ("oven 2", "stove 2", 6, "`stove` is not a row"),
        ("oven 2", "oven", 6, "too few or too many"),
        ("oven 2", "oven 1e999", 6, "infinite"),
        *(("10", number, 8, "not a number") for number in ("1,5", "1_0", "nan", "۱۰", "1e")),
        ("10", "-1e30", 8, "infinite limit"),
        ("rhs oven", "rhs Oven", 8, "`Oven` is not a row"),
        ("RHS", "RSH", 7, "not a section"),
        ("RHS", " m 'MARKER' 'INT'\nRHS", 7, "not a type of marker"),
        ("RHS", " m 'MARKER' 'INTORG'\n bread oven 1\nRHS", 8, "inside and outside"),
        ("ENDATA", "BOUNDS\n XX b bread 1\nENDATA", 10, "not a type of bound"),
        ("ENDATA", "BOUNDS\n UP b bread\nENDATA", 10, "too few"),
        ("ENDATA", "BOUNDS\n SC b bread 4\nENDATA", 10, "semi-continuous"),
        ("ENDATA", "QMATRIX\n bread bread 1\nENDATA", 9, "quadratic terms"),
        ("ENDATA", "ENDATA\nNAME q\nQUADOBJ\n bread bread 1\nENDATA", 11, "quadratic terms"),
        ("ENDATA", "QCMATRIX oven\n bread bread 1\nENDATA", 9, "quadratic rows"),
        ("ENDATA", "SOS\n S1 s\n bread 1\nENDATA", 9, "SOS sets"),
        ("ENDATA", "INDICATORS\n IF oven bread 1\nENDATA", 9, "indicator rows"),
    ],
)
def test_what_is_not_understood_is_refused_with_its_line(old, new, line, said):
    fault = refusal(MPS.replace(old, new))
    assert said in fault.message and fault.line == line
