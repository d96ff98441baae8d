import re
import warnings

import pytest

import filpc
from filpc.solver.backends.highs import Highs
from tests.judges.solvers import solve_file
from tests.support import CASES, ROOT, assert_agrees

RING = """ranking alpha 0.7
set J = 1..10000
var x[J]
max sum(j in J) [1, 2] x[j]
subject to
  ring[j in J where j > 1]: hi([-1, 2] x[j]) + 0.3 lo(x[j - 1]) <= 5
  first: hi([-1, 2] x[1]) + 0.3 lo(x[10000]) <= 5"""


def proofs(model, **options):
    return set(re.findall(r"part at \w+ \S+: (.*)", model.explain(**options)))


def emitted(text, target="lp", **options):
    """The file, and the codes of the warnings."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        written = filpc.parse(text).emit(target, **options)
    return written, [str(warning.message)[8:12] for warning in caught]


def case(name):
    return (CASES / f"{name}.filp").read_text(encoding="utf-8")


@pytest.fixture
def solves(monkeypatch):
    calls, run = [], Highs.run
    monkeypatch.setattr(Highs, "run", lambda *a: calls.append(1) or run(*a))
    return calls


def test_a_declared_range_needs_no_lp(solves):
    model = filpc.parse("ranking alpha 0.7\nvar x in [-3, 5]\nmax [1, 2] x")
    assert (proofs(model), solves) == ({"its declared range"}, [])


def test_each_further_step():
    start = "ranking alpha 0.7\nvar x, y\nmax x + y\nsubject to "
    assert proofs(filpc.parse(f"{start}-5 <= x <= 5; -5 <= y <= 5")) == {
        "propagation through the rows"
    }
    ring = "hi([-1, 2] x) + 0.3 lo(y) <= 5; hi([-1, 2] y) + 0.3 lo(x) <= 5"
    assert proofs(filpc.parse(start + ring)) == {"an LP over the relaxation"}
    assert any("known feasible" in proof for proof in proofs(filpc.parse(case("needs-cutoff"))))


def test_ten_thousand_free_variables_take_a_handful_of_lps(solves):
    written, codes = emitted(RING)
    assert (written.count("_neg_cap"), codes) == (10_000, [])
    assert 1 <= len(solves) <= 5
    assert max(map(float, re.findall(r"(\S+) x_\d+_is_pos", written))) < 100


def test_a_long_chain_is_bounded_by_propagation_alone(solves):
    written, _ = emitted("""ranking alpha 0.7
    var x[1..3000]
    max x[3000]
    subject to
      -3 <= x[1] <= 3
      step[j in 2..3000]: -5 <= x[j] + 0.2 x[j - 1] <= 5""")
    assert (written.count("_neg_cap"), solves) == (3000, [])


def test_a_huge_declared_range_is_tightened(tmp_path):
    text = case("sign-choice-matters").replace("inf", "1e9")
    written, codes = emitted(text)
    assert codes == [] and max(map(float, re.findall(r"(\S+) x\d_is_pos", written))) < 1e4
    (tmp_path / "m.lp").write_text(written)
    assert_agrees(solve_file("highs", tmp_path / "m.lp"), "optimal", 969.5868826)


def test_a_bound_that_stays_large_draws_a_warning():
    assert emitted("ranking alpha 0.7\nvar x in [-1e9, 1e9]\nmax x")[1] == ["W004"]


def test_an_infeasible_model_is_written_with_a_warning(tmp_path):
    for rows in ("x <= 1; x >= 5", "x + y <= 1; x + y >= 5"):
        written, codes = emitted(f"ranking alpha 0.7\nvar x, y\nmax x\nsubject to {rows}")
        (tmp_path / "m.lp").write_text(written)
        assert (codes, solve_file("highs", tmp_path / "m.lp").status) == (["W006"], "infeasible")


def test_without_a_bound():
    text = case("unbounded")
    written, codes = emitted(text, "gams")
    assert "using MINLP" in written and codes == ["W005"]
    for target, options in (("mps", {}), ("gams", {"sign_encoding": "binary"})):
        with pytest.raises(filpc.FilpError, match=r"E050.*x, y"):
            emitted(text, target, **options)
    written, codes = emitted(text, big_m=500)
    assert "--big-m 500 was given: a promise" in written and codes == ["W010"]


def test_a_crisp_variable_chooses_only_where_both_parts_would_pay():
    start = "ranking alpha 0.7\nvar t real in [-5, 5]\n"
    assert "t_neg" not in emitted(f"{start}max 2 t")[0]
    hurts, pays = (emitted(f"{start}{sense} [1, 2] t")[0] for sense in ("min", "max"))
    assert "t_neg" in hurts and "t_is_pos" not in hurts and "t_is_pos" in pays


@pytest.mark.parametrize("row", ["1e-10 t <= 1", "1e15 t <= 1", "t <= 1e20"])
def test_sizes_that_solvers_misread_draw_a_warning(row):
    assert emitted(f"var t real >= 0\nmax t\nsubject to {row}")[1] == ["W003"]


def test_loose_declared_ranges_do_not_leak_in_glpk(tmp_path):
    model = filpc.load(ROOT / "tests" / "faults" / "solve" / "loose-ranges.filp")
    (tmp_path / "m.lp").write_text(model.emit("lp"))
    assert_agrees(solve_file("glpk", tmp_path / "m.lp"), "optimal", 262.760335)
