import numpy as np
import pytest

from filpc.write import by_column
from filpc.write.text import tables


@pytest.mark.parametrize("share", [0, 0.1, 1])
@pytest.mark.parametrize("columns", [1, 30, 5000])
def test_the_batches_are_a_stable_sort(columns, share, monkeypatch):
    monkeypatch.setattr(by_column, "_STRETCH", 700)
    monkeypatch.setattr(tables, "BLOCK", 512)
    rng = np.random.default_rng(columns)
    column, is_wanted = rng.integers(0, columns, 9000, np.int32), rng.random(columns) < share
    batches = by_column.ByColumn(column, is_wanted)
    order = np.argsort(column, kind="stable")
    found = np.concatenate([batches[at] for at in range(len(batches))])
    assert found.tolist() == order[is_wanted[column[order]]].tolist()
