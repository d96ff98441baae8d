import re

import pytest

from .gams import gams_rule_faults, solve_gams
from .outcome import Refused

SOS = """\
$offDigit
Set k1 / m1, m2 /;
Free Variables z_obj, v_y;
Positive Variables v_x1, v_x2;
Integer Variables v_n;
SOS1 Variables s_1(k1);
Equations e_obj, e_cap, e_s1, e_s2;
e_obj.. z_obj =e= 3*v_x1 + 2*v_x2 - v_y + v_n + 7;
e_cap.. v_x1 + v_x2 - 1.5e-3*v_y
    + v_n =l= 4;
e_s1.. s_1('m1') - v_x1 =e= 0;
e_s2.. s_1('m2') - v_x2 =e= 0;
v_y.lo = -5; v_n.lo = -2; v_n.up = 200;
Model m_all / all /;
option optcr = 0;
Solve m_all using MIP maximizing z_obj;
File f_out / 'result.txt' /; f_out.nr = 2; f_out.nd = 15; f_out.nw = 0;
put f_out; put 'status ' m_all.modelstat / 'v_x1 ' v_x1.l /; putclose f_out;
"""
MINLP = (
    SOS.replace("SOS1 Variables s_1(k1)", "Binary Variables l1, l2")
    .replace("s_1('m1') - v_x1 =e= 0", "l1*v_x1 + l2*v_x2 =e= 0")
    .replace("s_1('m2') - v_x2 =e= 0", "l1 + l2 =e= 1")
    .replace("MIP", "MINLP")
)
GUARD = "$if gamsversion 242 option intvarup = 0;\n"


def solve(folder, *texts):
    paths = [folder / f"{i}.gms" for i in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text, encoding="utf-8")
    return solve_gams(paths)


def test_optima(tmp_path):
    described = SOS.replace("v_x1, v_x2;", """\n  v_x1 'x["a; b", größe]/2'\n  v_x2 "it's";""")
    uncapped = GUARD + SOS.replace(" v_n.up = 200;", "")
    outcomes = solve(tmp_path, SOS, MINLP, MINLP.replace("MINLP", "MIQCP"), described, uncapped)
    assert [outcome.value for outcome in outcomes] == pytest.approx([27.9775] * 5)


@pytest.mark.parametrize("text", [SOS, MINLP], ids=["sos1", "minlp"])
def test_the_either_or_condition_decides(text, tmp_path):
    outcomes = solve(
        tmp_path,
        text.replace("v_y.lo", "v_x1.up = 1; v_x2.up = 2; v_y.lo").replace("+ v_n + 7", "+ 7"),
        text.replace("v_y.lo", "v_x1.lo = 1; v_x2.lo = 1; v_y.lo"),
        text.replace("v_n.lo = -2", "v_n.lo = -inf"),
    )
    assert [outcome.status for outcome in outcomes] == ["optimal", "infeasible", "unbounded"]
    assert outcomes[0].value == pytest.approx(16)


def test_printed(tmp_path):
    more = "put 'x = [' (v_y.l + v_n.l)\n  ', ' s_1.l('m2') ']' /; putclose"
    [outcome] = solve(tmp_path, SOS.replace("putclose", more))
    status, x1, x = outcome.printed.splitlines()
    assert status == "status 1.000000000000000E+00"
    assert float(x1.removeprefix("v_x1 ")) == pytest.approx(5.9925)
    assert x == "x = [-7.000000000000000E+00, 0.000000000000000E+00]"


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("v_y", "Table", "reserved"),
        ("e_cap", "sqrt", "reserved"),
        ("v_x2", "V_x1", "only in case"),
        ("+ v_n =l=", "+ V_n =l=", "only in case"),
        ("v_x2", "v_x1", "declared twice"),
        ("v_y", "y" * 64, "longer than 63"),
        ("v_y", "größe", "non-ASCII"),
        ("v_y", "_y", "not a name"),
        ("e_cap", "v_y", "both variable and equation"),
        ("- v_y", "+ -v_y", "adjacent operators"),
        ("3*v_x1", "3 v_x1", "missing operator"),
        ("3*v_x1", "3\n*v_x1", "* in column 1"),
        ("    + v_n", "$offDigit\n + v_n", "$ in column 1"),
        ("$offDigit", "$exit", "unknown directive"),
        ("MIP", "LP", "LP with discrete"),
        ("3*v_x1", "v_n*(v_x1 + 1)", "MIP with a product"),
        ("Integer|SOS1", "Positive", "MIP without discrete"),
        ("Free", "Positive", "must be a free variable"),
        ("option optcr = 0;", "", "optcr"),
        ("Solve", "*", "expected one Solve"),
        (" + 7", " " * 255 + "+ 7", "longer than 255"),
        ("1.5e-3", "0.30000000000000004", "more than 16 digits"),
        ("v_x1.l", "(v_x1.l + v_x9.l)", "undeclared name v_x9"),
        ("v_x1.l", "v_x1", "wrong suffix"),
        ("v_x1.l", "v_x1.l + v_x2.l", "in a put statement"),
        ("put 'status '", "Variable idle; put idle.l", "nothing has set"),
        ("put f_out;", "", "before a file"),
        ("'status '", "'it's '", "unclosed quote"),
        ("putclose f_out;", "putclose f_out", "has no ;"),
    ],
)
def test_rule_faults(old, new, fault):
    broken = SOS
    for part in old.split("|"):
        broken = broken.replace(part, new)
    assert any(fault in found for found in gams_rule_faults(broken))


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("v_y", "sum", "reserved"),
        ("2*v_x2", "2*v_x9", "nlp2mcp"),
        ("e_s2;", "e_s2, e_idle;", "e_idle"),
        ("v_n.lo = -2", "v_n.lo = 201", "crossed"),
        ("v_n.lo = -2", "v_n.lo = 0.5", "fractional"),
        ("v_n.up = 200;", "", "intvarup"),
        ("v_y.lo", "l1.up = 2; v_y.lo", "other than 0 or 1"),
        ("l1 + l2", "0*l1", "false row"),
        ("l1*v_x1", "v_y*v_x1", "binary factor"),
        ("putclose", "v_y.l = 1; putclose", "after the Solve"),
    ],
)
def test_refusals(old, new, reason, tmp_path):
    with pytest.raises(Refused, match=rf"\.gms: .*{re.escape(reason)}"):
        solve(tmp_path, MINLP.replace(old, new))
