"""Lemma 3.1 against Definition 2.3, and its fast kernel against the lemma."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import filpc
from filpc.base.errors import Source
from filpc.expand.expansion import Inputs, expand
from filpc.methods.ind import Ind
from filpc.program import lemma, lemma_kernel
from filpc.program.parts import COLUMNS, Shape, lay_out
from filpc.syntax.parser import parse
from tests.judges.random_models import product, random_model
from tests.support import ALL_KINDS

intervals = st.lists(st.integers(-9, 9), min_size=2, max_size=2).map(sorted)
sizes = st.lists(st.integers(0, 9), min_size=2, max_size=2).map(sorted)


def expanded(text):
    return expand(Inputs(parse(Source("m", text)), None, {}, {})).problem.model


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(intervals, sizes, st.booleans())
def test_both_ends_of_a_product(coefficient, size, is_negative):
    x = [-size[1], -size[0]] if is_negative else size
    parts = np.array([*x, 0, 0] if is_negative else [0, 0, *x])
    assert lemma.product(coefficient, parts) == product(coefficient, x)


@pytest.mark.parametrize("least", [-9, 0])
def test_the_kernel_is_the_lemma(least):
    rng = np.random.default_rng(0)
    kinds = ["", ">= 0", "<= 0", "real", "real >= 0", "real <= 0"]
    terms = [(sorted(rng.integers(least, 9, 2).tolist()), j % 6) for j in range(60)]
    rows = [terms[at : at + 1 + at % 8] for at in range(len(terms))]
    lines = [f"var x{j} {kind}" for j, kind in enumerate(kinds)] + ["min 0", "subject to"]
    lines += [" + ".join(f"{a} x{j}" for a, j in row) + " <= 1" for row in rows]
    model = expanded("\n".join(lines))
    layout = lay_out(model, False)
    assert layout.shapes == list(Shape)
    for end in (0, 1):
        wanted = np.zeros((len(rows) + 1, layout.widths.sum()))
        for at, row in enumerate(rows, start=1):
            for a, j in row:
                for column, parts in enumerate(COLUMNS[layout.shape[j]].values(), layout.first[j]):
                    wanted[at, column] += lemma.product(a, np.isin(range(4), parts))[end]
        weights = np.tile(np.eye(2)[end], (2 * len(wanted), 1))
        sizes, column, value = lemma_kernel.weighted_forms(model, layout, weights)
        found = np.zeros_like(wanted)
        found[np.repeat(range(len(sizes)), sizes), column] = value
        assert (found == wanted).all()


@pytest.mark.parametrize(
    ("row", "ranked"),
    [
        ("-x <= 0.5", "- 0.7 x_lo - 0.3 x_hi <= 0.5"),
        ("0.5 <= x", "- 0.3 x_lo - 0.7 x_hi <= -0.5"),
        ("x - x <= 1", "- 0.4 x_lo + 0.4 x_hi <= 1"),
        ("[1, 2] x + [-3, -1] x <= 1", "- 0.4 x_lo + 0.5 x_hi <= 1"),
        ("[1, 2] ([2, 3] x) <= 1", "0.6 x_lo + 4.2 x_hi <= 1"),
        ("x <= [-7, 3]", "0.3 x_lo + 0.7 x_hi <= 0"),
        ("width(x) <= 1", "- x_lo + x_hi <= 1"),
    ],
)
def test_interval_arithmetic_is_not_a_field(row, ranked):
    text = filpc.parse(f"ranking alpha 0.7\nvar x >= 0\nmin x\nsubject to r: {row}").emit("lp")
    assert f" r: {ranked}\n" in text


def test_the_size_of_a_block_changes_nothing(monkeypatch):
    models = [expanded(random_model(seed, kinds=ALL_KINDS).text()) for seed in range(30)]
    whole = [Ind().program(model).rows for model in models]
    monkeypatch.setattr(lemma_kernel, "_BLOCK", 2)
    for model, rows in zip(models, whole, strict=True):
        assert all(map(np.array_equal, Ind().program(model).rows, rows))
