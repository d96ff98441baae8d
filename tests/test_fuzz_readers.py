"""Seeded mutations of models and data: each gives a model or an error, never a traceback.

FILPC_FUZZ_ROUNDS sets the length of a campaign.
"""

import os
import re
import shutil
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

from filpc.base import limits
from filpc.base.errors import FilpError
from tests.expand.helpers import expansion
from tests.support import EXAMPLES

ROUNDS = int(os.environ.get("FILPC_FUZZ_ROUNDS", "300"))
MODELS = sorted([*EXAMPLES.glob("*.filp"), *Path(__file__).parent.glob("cases/**/*.filp")])
PHRASES = "sum( lo( Ind( .. <= >= != 0 1 -1 0.5 007 1e308 1e-320 10^12 inf nan [0,0] {} 1..0 (1,2)"
KEYWORDS = "in where and not var param set default from by real max"
WORDS = [
    *'()[]{},:;=+-*/^±%#"\n .⪯Σ∞\0\u00a0é',
    *PHRASES.split(),
    *(f" {word} " for word in [*KEYWORDS.split(), "is free"]),
]
BYTES = [
    *(bytes([byte]) for byte in b',;\t"\n\r []#-.e%\0\xff\xa0'),
    *("±".encode(), b"\xef\xbb\xbf", b"1,250", b"1e999", b"9" * 400, b"\n\n", b"\xe0\xe1\xe2\xe3"),
]


def mutated(rng, pieces, extras):
    pieces = list(pieces)
    for _ in range(rng.choice([1, 1, 1, 2, 4])):
        at, other = rng.randrange(len(pieces) + 1), rng.randrange(len(pieces) + 1)
        borrowed = pieces[other : other + rng.choice([1, 1, 1, 3, 12])]
        removed = rng.choice([0, 1, 1, 1, 3, 9])
        pieces[at : at + removed] = rng.choice([[], [rng.choice(extras)], borrowed, borrowed])
    return pieces


def check(text, folder, short_cut=False):
    """Whether the text gives a model."""
    with suppress(FilpError):
        problem, _, errors, warnings = expansion(text, folder, short_cut=short_cut)
        model = problem.model if problem else None
        assert (model is None) == bool(errors), text
        assert all("= help: " in str(diagnostic) for diagnostic in errors + warnings)
        if model is not None:
            assert (model.terms.lo <= model.terms.hi).all(), text
            assert (model.constant_lo <= model.constant_hi).all(), text
        return model is not None
    return False


@pytest.fixture(autouse=True)
def small_limit(monkeypatch):
    monkeypatch.setattr(limits, "MEMBERS", 100_000)


@pytest.mark.parametrize("seed", range(3))
def test_mutated_models(seed):
    rng = Random(seed)
    texts = [re.sub(r"#.*", "", path.read_text(encoding="utf-8")) for path in MODELS]
    outcomes = set()
    for _ in range(ROUNDS):
        words = re.findall(r'(?s) *(?:"[^"]*"|\w+|.)', rng.choice(texts))
        outcomes.add(check("".join(mutated(rng, words, WORDS)), EXAMPLES, rng.random() < 0.5))
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    ("model", "data"), [("transport", "routes"), ("blend", "ingredients"), ("water", "water")]
)
def test_mutated_data(tmp_path, model, data):
    rng = Random(data)
    shutil.copytree(EXAMPLES / "data", tmp_path / "data")
    text = (EXAMPLES / f"{model}.filp").read_text(encoding="utf-8")
    path = tmp_path / "data" / f"{data}.csv"
    pieces = re.findall(rb"(?s)\w+|.", path.read_bytes())
    outcomes = set()
    for _ in range(ROUNDS // 4):
        path.write_bytes(b"".join(mutated(rng, pieces, BYTES)))
        outcomes.add(check(text, tmp_path))
    assert outcomes == {True, False}
