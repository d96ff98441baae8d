"""`explain`, as text and as LaTeX."""

import re
import shutil
import subprocess

import pytest

import filpc
from tests.judges.outcome import missing
from tests.support import CASES, saved

PLANNING = """ranking alpha 0.7
set Months = {Jan, Feb, Mar}
set Holidays = {Mar}
param need[Months] = ([40, 50], [70, 90], [30, 34])
param swing[Months] = ([-2, -1], [1, 2], [-1, 3])
param keep = 0.9
var make[Months], stock[Months] >= 0
var trade[Months] in [-5, 5]
var shut[Months] binary
let opening[m in Months] = if m = first(Months) then 5 else keep stock[prev(m, Months)]
min cost = sum(m in Months) (4 make[m] + [1, 2] stock[m] / 2 - swing[m] trade[m])
subject to
  balance[m in Months]: opening[m] + make[m] + trade[m] >= need[m] + stock[m]
  cap[m in Months diff Holidays]: make[m] <= (100 ± 5%) (1 - shut[m]) + max(k in Months) hi(need[k])
  rest[m in Months where not m in Holidays or ord(m, Months) > 2^1]:
    0 <= (if m = "Jan" then make[m] else -3 stock[m]) - sqrt(abs(-4)) trade[m] <= 900"""
NEHI = (CASES / "range-nehi.filp").read_text(encoding="utf-8")
WORD = "a_name_that_goes_on_" * 6
LONG = f"""ranking alpha 0.7
set S = {{"{WORD}", "{"W" * 3000}", c}}
var {WORD}[S, S] in [-1, 1]
min sum(s in S, t in S where {" and ".join(["s != t"] * 14)}) [1, 2] {WORD}[s, t]
subject to r{WORD}[s in S]: {" + ".join([f"[1.23456789, 2.3456789] {WORD}[s, s]"] * 5)} <= 1"""


def flat(text, **options):
    return " ".join(filpc.parse(text).explain(**options).split())


@pytest.mark.parametrize(
    "expected",
    [
        "let opening[m] for m in Months: if m = first(Months) then 5 else keep stock[prev(m, ",
        "cap[m] for m in Months diff Holidays: make[m] <= (100 ± 5%) (1 - shut[m]) + max(k in",
        # Lemma 3.1, for a positive coefficient and for one whose sign differs by member.
        "sum(m in Months) (4 make[m]_hi + 2 (1 / 2) stock[m]_hi - max(hi(swing[m]), 0)",
        "- min(lo(swing[m]), 0) trade[m]_neg_lo - max(lo(swing[m]), 0) trade[m]_neg_hi",
        '[(if m = "Jan" then make[m]_lo else -3 stock[m]_hi) - sqrt(abs(-4)) (trade[m]_neg_hi',
        ">= 0.3 (lo(need[m]) + stock[m]_lo) + 0.7 (hi(need[m]) + stock[m]_hi)",
    ],
)
def test_families_keep_their_sums_and_the_forms_of_the_language(expected):
    assert expected in flat(PLANNING)


def test_the_matrix_form_gets_plain_indices():
    text = flat((CASES / "indexed-matrix-form.filp").read_text(encoding="utf-8"))
    assert "row1[i] for i in I: sum(j in J) [A[i,j]] * [X[j]] <= [b[i]]" in text


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"method": "range"}, ["4a. The program of the best", "row1: 1.1 x1 + 1.8 x2 <= 11.6"]),
        ({"method": "improved-two-step"}, ["max z = 3.5 x1 - x2", "corner_row1: 1.6 x2 <= 6.21"]),
        ({"method": "three-step"}, ["tie_x2: x2 >= 3.45", "Step 3 needs no program"]),
        ({"method": "budget", "gamma": 1.5}, ["t_row1_x1_ge: -0.05 x1 + q_row1 + t_row1_x1 >= 0"]),
    ],
)
def test_each_program_of_a_method_is_shown(options, expected):
    text = flat(NEHI, **options)
    assert [line for line in expected if line not in text] == []


def test_the_latex_has_sums_one_spelling_and_one_citation():
    latex = filpc.parse(PLANNING).explain(latex=True)
    assert latex.count(r"\sum_{m \in \textit{Months}}") == 5
    latex = filpc.parse(NEHI).explain(latex=True, method="two-step")
    assert latex.count("Hosseinzadeh") == latex.count(r"\begin{document}") == 1
    assert "x_{1}" in latex and not re.search(r"(?<!\\_)x1", latex)


def test_x1_and_x_of_1_stay_apart():
    latex = filpc.parse("var x[1..2], x1 real in [0, 1]\nmax x[1] + 2 x1").explain(latex=True)
    assert r"x_{1} + 2\,\maybe \textit{x1}" in latex


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (PLANNING, {}),
        (PLANNING, {"method": "budget", "gamma": 1.5}),
        (NEHI, {"method": "improved-two-step"}),
        (LONG, {"sign_encoding": "nonlinear"}),
    ],
    ids=["planning", "budget", "steps", "long"],
)
def test_the_latex_stays_inside_the_margins(text, options, tmp_path):
    if shutil.which("pdflatex") is None:
        missing("pdflatex")
    path = saved(tmp_path, filpc.parse(text).explain(latex=True, **options), "e.tex")
    command = ["pdflatex", "-halt-on-error", "-draftmode", path.name]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    log = done.stdout.decode(errors="replace")
    assert done.returncode == 0 and "Overfull" not in log, log
