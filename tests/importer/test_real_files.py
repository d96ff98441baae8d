"""Files that other tools wrote, whole, packed, re-encoded and damaged."""

import bz2
import gzip
import lzma
import re
from contextlib import suppress
from random import Random

import pytest

import filpc
from filpc.base import limits
from filpc.base.errors import FilpError
from filpc.importer.model_text import Widening, model_lines
from tests.importer.helpers import HERE, meaning, read, refusal, solved
from tests.judges.solvers import solve_file
from tests.support import CASES, assert_agrees, close_to
from tests.test_fuzz_readers import ROUNDS, mutated

WRITTEN = HERE / "written"
OPTIMA = {
    26.75001: "plan.cplex.lp plan.glpk.lp plan.gurobi.* plan.xpress.*",
    16.75001: "plan.pulp.*",
    -6.75001: "plan.cplex.mps plan.highs.* plan.scip.*",
    -26.75001: "words.cplex.* words.gurobi.* words.scip.* words.xpress.*",
    -16.75001: "words.pulp.*",
}
SAMPLES = [WRITTEN / "plan.xpress.lp", WRITTEN / "plan.xpress.mps"]


@pytest.mark.parametrize(
    ("name", "optimum", "warning"),
    [
        ("sense-in-comment.mps", 15, ""),
        ("sense-on-one-line.mps", 15, ""),
        ("column-called-name.mps", -20, ""),
        ("binary-and-spaced-name.mps", -3, ""),
        ("objective-by-name.mps", -15, ""),
        ("two-right-sides.mps", -4, "first RHS set.*friday"),
        ("negative-upper-bound.mps", -6, "no lower bound.*lower bound 0"),
        ("constant-on-the-left.lp", 8, ""),
        ("constant-in-comment.lp", 46, ""),
    ],
)
def test_files_that_solvers_misread(name, optimum, warning):
    value, said = solved(HERE / "faults" / name)
    assert value == optimum and re.search(warning or r"\A\Z", said)


@pytest.mark.parametrize(
    ("pattern", "optimum"), [(name, value) for value in OPTIMA for name in OPTIMA[value].split()]
)
def test_each_writer(pattern, optimum):
    assert {round(solved(path)[0], 7) for path in WRITTEN.glob(pattern)} == {optimum}


@pytest.mark.parametrize(
    ("name", "optimum"),
    [
        ("cbc.lp", 16.75001),
        ("cbc.mps", 26.75001),
        ("glpk.mps", 16.75001),
        ("glpk-fixed.mps", 16.75001),
    ],
)
def test_writers_that_lose_the_sense(name, optimum):
    program, _ = read((WRITTEN / f"plan.{name}").read_bytes())
    text = "\n".join(model_lines(program._replace(maximize=True), Widening(0, (), "real", None)))
    assert filpc.parse(text).solve().objective.value == close_to(optimum)
    assert ("change min to max" in text) == ("glpk" in name)


@pytest.mark.parametrize("path", sorted(WRITTEN.glob("two-objectives.*")), ids=lambda p: p.name)
def test_several_objectives_are_named_as_such(path):
    assert "several objectives" in refusal(path.read_bytes()).message


@pytest.mark.parametrize("target", ["lp", "mps"])
@pytest.mark.parametrize("case", ["awkward-names", "mixed-kinds", "paper-3-19"])
def test_filpc_s_own_files(case, target, tmp_path):
    path = tmp_path / f"own.{target}"
    filpc.load(CASES / f"{case}.filp").write(path)
    value, said = solved(path)
    assert_agrees(solve_file("scip", path), "optimal", value)
    assert not said


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.suffix)
def test_packing_and_encoding_change_nothing(path):
    text = path.read_text()
    forms = [pack(text.encode()) for pack in (gzip.compress, bz2.compress, lzma.compress)]
    for form in forms:
        assert "damaged" in refusal(form[:-9]).message
    forms += [text.replace("\n", "\r\n").encode(code) for code in ("utf-8-sig", "utf-16")]
    assert all(meaning(form) == meaning(text) for form in forms)


def test_a_file_that_swells_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 1 << 20)
    assert refusal(gzip.compress(b"\n" * (1 << 22))).code == "E004"


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.suffix)
def test_a_file_cut_anywhere_is_refused_as_cut_off(path):
    text = path.read_text().rstrip()
    for length in range(text.index("OBJ"), len(text), 3):
        assert "cut off" in refusal(text[:length]).message, text[:length]


@pytest.mark.parametrize("text", ["", " \n* a remark\n", "min\nst\nend\n"])
def test_a_file_with_no_model(text):
    assert refusal(text).code == "E070"


def test_mutated_files_give_a_model_or_an_error():
    rng = Random(0)
    texts = [path.read_text() for path in sorted(WRITTEN.glob("*.*.*"))]
    extras = [*"+-:<>=[]$*\\\n é", "1e999", "-inf", "1e308", " st ", "\nend\n", "\nRHS\n", " free"]
    imported = 0
    for _ in range(ROUNDS):
        text = "".join(mutated(rng, re.findall(r"(?s) *(?:[\w.]+|.)", rng.choice(texts)), extras))
        program = None
        with suppress(FilpError):
            program, _ = read(text)
        if program:
            filpc.parse("\n".join(model_lines(program, Widening(0, (), "real", None))))
            imported += 1
    assert 0 < imported < ROUNDS
