"""The rows that are found by arrays, against Python's csv module."""

import csv
import io
from random import Random

import pytest

from filpc.data.delimited import grid
from filpc.data.delimited.cell_ends import unquoted

CELLS = [
    *("", "", "a", " b ", "é", "\u00a0", "#c", '5" pipe', 'a""b', '""', '" "', '""""', "x]"),
    *('"a"', '"a,b"', '  "a, b"', '"a""b"', '"a"",""b"', '"a\nb"', '"\n,\n"', '"a"b', '"a"b"c'),
]


@pytest.mark.parametrize("block", [1, 40, 1 << 19])
def test_random_files(monkeypatch, block):
    monkeypatch.setattr(grid, "_BLOCK_BYTES", block)
    rng = Random(block)
    for _ in range(60):
        lines = [",".join(rng.choices(CELLS, k=rng.randint(0, 3))) for _ in range(12)]
        text = "\n".join(lines) + rng.choice(["", "\n"])
        expected = [
            [cell.strip() for cell in [*row, "", ""][:3]]
            for row in csv.reader(io.StringIO(text), skipinitialspace=True)
            if "".join(row).strip() and not (len(row) == 1 and row[0].startswith("#"))
        ]
        found = grid.find_grid(f"a,b,c\n{text}".encode(), 6, ",", ["a", "b", "c"])
        rows = zip(*(found.column(at).texts() for at in range(3)), strict=True)
        assert [[unquoted(cell).strip() for cell in row] for row in rows] == expected, text
