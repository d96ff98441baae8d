"""A model past the limits is refused before its arrays are built."""

import tracemalloc

import pytest

from tests.expand.helpers import only_error

DOUBLINGS = "".join(f"let a{k + 1} = a{k} + a{k}\n" for k in range(40))


@pytest.mark.parametrize(
    "text",
    [
        "var x[I, I], y[I, I] >= 0\nmin 0",
        "var x[i in I, j in I] in [0, i]\nmin 0\ns.t. a: x <= 1\nb[i in I, j in I]: x[i, j] >= 1",
        "var x[I, I]\nmin sum(i in I, j in I) (x[i, j] + 2 x[j, i] + x[1, j])",
        "var x[I]\nparam A[I, I] = 2\nmin 0\ns.t. A x <= 1\nA x >= -1\n2 A x = 0",
        "var x\nmin 0\ns.t. r[i in I, j in 1..7000]: sum(k in 1..3) x <= 1",
        f"var a0\n{DOUBLINGS}min a40",
    ],
    ids=["variables", "rows", "terms", "matrix form", "nested", "lets"],
)
def test_little_memory_is_spent(text):
    only_error("min x")
    tracemalloc.start()
    error = only_error("set I = 1..7000\n" + text)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert error.code == "E004" and peak < 10e6
