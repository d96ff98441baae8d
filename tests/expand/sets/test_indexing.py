"""Sets, sums, conditions, params and the matrix form."""

from itertools import product

import pytest

import filpc
from tests.expand.helpers import expanded, expansion, only_error, param, rows

HEAD = """set I = {a, bee}
set T = 1..n
set L = {(bee, 3), (a, 1), (bee, 2)}
param n = 3
param c[I] = (2, 3)
param d[T] = (5, 6, 7)
var x[I], s[T], f[L], y[I, T] >= 0
"""
ROWS = HEAD + "max x[a]\nsubject to\n"


@pytest.mark.parametrize(
    ("written", "meaning"),
    [
        ("sum(i in I) c[i] x[i] + 5", "2 x[a] + 3 x[bee] + 5"),
        ("Σ(i in I) [c[i]][x[i]] / 2", "x[a] + 1.5 x[bee]"),
        ("∑(i in I) c[i] sum(t in 2..2) y[i, t]", "2 y[a,2] + 3 y[bee,2]"),
        ("sum((i, t) in L where i != a) t f[i, t]", "3 f[bee,3] + 2 f[bee,2]"),
        ("sum(i in I, t in T where (i, t) in L) y[i, t]", "y[a,1] + y[bee,2] + y[bee,3]"),
        ("sum(t in T where not (t = 1 or t = 2)) s[t]", "s[3]"),
        ("sum(t in T where t > 1 and d[t - 1] > 5) s[t]", "s[3]"),
        ("sum(t in T where t + 1 in T) s[t + 1]", "s[2] + s[3]"),
        ("sum(t in T where t not in {1, n}) s[t]", "s[2]"),
        ("sum(t in {1, n - 1, (n)}) s[t]", "s[1] + s[2] + s[3]"),
        ("sum(t in T, k in T where t > 1 and k = d[t - 1] - 4) s[k]", "s[1] + s[2]"),
        ("sum(t in T, k in T where k = t / 2) s[k]", "s[1]"),
        ("x[a] + sum(t in 3..1) s[t]", "x[a]"),
        ('x["bee"] + s[n] + s[4 / 2]', "x[bee] + s[3] + s[2]"),
        ("[c] ⊗ [x] + s d", "2 x[a] + 3 x[bee] + 5 s[1] + 6 s[2] + 7 s[3]"),
    ],
)
def test_sums(written, meaning):
    assert rows(expanded(f"{HEAD}max {written}"))["objective"] == meaning


@pytest.mark.parametrize(
    ("written", "meaning"),
    [
        (
            "r[i in I]: sum((i, t) in L) f[i, t] <= c[i]",
            {"r[a]": "f[a,1] <= 2", "r[bee]": "f[bee,3] + f[bee,2] <= 3"},
        ),
        (
            "r[t in T where t > 1]: s[t] = s[t-1] + d[t]",
            {"r[2]": "s[2] = s[1] + 6", "r[3]": "s[3] = s[2] + 7"},
        ),
        (
            "r[t in 1..2]: sum(k in 1..t) s[k] <= sum(k in T where k <= t) d[k]",
            {"r[1]": "s[1] <= 5", "r[2]": "s[1] + s[2] <= 11"},
        ),
        (
            "r[t in 1..2]: sum(k in 1..2, i in I where (i, t) in L) k x[i] <= 1",
            {"r[1]": "x[a] + 2 x[a] <= 1", "r[2]": "x[bee] + 2 x[bee] <= 1"},
        ),
        ("r: x <= 2 c", {"r[a]": "x[a] <= 4", "r[bee]": "x[bee] <= 6"}),
        (
            "param A[I, I] = ((1, 2),\n (3, 4))\nr: [A] ⊗ [x] ⪯ [c]",
            {"r[a]": "x[a] + 2 x[bee] <= 2", "r[bee]": "3 x[a] + 4 x[bee] <= 3"},
        ),
        (
            "param A[I, I] = ((1, 2), (3, 4))\nr: x A <= c",
            {"r[a]": "x[a] + 3 x[bee] <= 2", "r[bee]": "2 x[a] + 4 x[bee] <= 3"},
        ),
    ],
)
def test_rows(written, meaning):
    assert rows(expanded(ROWS + written)) == {"objective": "x[a]", **meaning}


@pytest.mark.parametrize(
    ("written", "values"),
    [
        ("p[I] = {bee: 600 ± 5%, a: [1, 2],}", {"a": "[1, 2]", "bee": "[570, 630]"}),
        ("p[I] = {bee: 1}\n default [0, 1]", {"a": "[0, 1]", "bee": "1"}),
        ("p[i in I] = {bee: 9} default 2 c[i]", {"a": "4", "bee": "9"}),
        ("p[I] = (40 ± 1)", {"a": "[39, 41]", "bee": "[39, 41]"}),
        ("p[(i, t) in L] = c[i] t", {"bee,3": "9", "a,1": "2", "bee,2": "6"}),
        ("p[t in T where t != 2] = (4, 5)", {"1": "4", "3": "5"}),
        ("p[{{i in I}, 7}] = 1", {"a": "1", "bee": "1", "7": "1"}),
        ("p[{n, z}] = 1", {"n": "1", "z": "1"}),
    ],
)
def test_params(written, values):
    assert param(expansion(f"{ROWS}param {written}"), "p") == values


def test_labels_keep_their_spelling():
    text = 'set U = {007, 7, 1.50, NA, "São Paulo", -1}\nvar u[U]\nmax '
    sums = "sum(k in U where k = 007) u[k] + sum(k in U where k = 1.5) u[k] + u[7] + u[-1] + u[NA]"
    assert rows(expanded(text + sums))["objective"] == "u[007] + u[1.50] + u[7] + u[-1] + u[NA]"


@pytest.mark.parametrize(
    ("written", "code", "words"),
    [
        ("r[t in T]: s[t + 1] <= 1", "E031", "4 is not in T (for t = 3)"),
        ("r[i in I, t in T]: y[t, i] <= 1", "E031", "swap"),
        ("r[i in I, t in T]: f[i, t] <= 1", "E031", "(i, t) in L"),
        ("r[i in I]: sum(i in I) x[i] <= 1", "E023", "in use"),
        ("sum((bee, t) in L) f[bee, t] <= 1", "E016", 'where i = "bee"'),
        ("set U = {I, T}", "E016", "I union T"),
        ("set U = {n}", "E016", "(n) for the param"),
        ("set U = {(a, n)}", "E016", "(n) for the param"),
        ("set U = {a, a}", "E033", "twice"),
        ("param p[I] = {a: 1}", "E032", "p[bee]"),
        ("param p[I] = {a: 1, a: 2}", "E033", "twice"),
        ("param p[I] = (1, 2, 3)", "E034", "3 items"),
        ("param p[I] = (1\n-2)", "E034", "commas"),
        ("param p[I] = ([1, 2] [3, 4])", "E034", "commas"),
        ("param p = q; param q = p", "E036", "p -> q -> p"),
        ("set U = {t in T, k in T where k = t + p}; param p = 1 / 0", "E026", "zero"),
        ("x <= d", "E035", "another over T"),
        ("set U = 1..10^12", "E004", "1,000,000,000,000"),
        ("set U = 1..10^5; var u[U, U]", "E004", "limit"),
        ("set U = 1..10^5; sum(i in U, j in U) x[a] <= 1", "E004", "limit"),
        ("set U = 1..10^5; r[i in U]: sum(j in 1..i) x[a] <= 1", "E004", "limit"),
    ],
)
def test_faults(written, code, words):
    error = only_error(ROWS + written)
    assert error.code == code
    assert words in f"{error.message} {error.help}"


@pytest.mark.parametrize(
    "over", ['i in I where i != "bea"', "i in I where i in {be}", "(a, t) in L"]
)
def test_a_label_that_selects_nothing_draws_a_warning(over):
    result = expansion(f"{HEAD}max sum({over}) s[1]")
    assert (result.errors, [warning.code for warning in result.warnings]) == ([], ["W009"])


@pytest.mark.parametrize(
    "over",
    [
        "(k, t) in E",
        "(k, j) in E where j = t",
        "k in U where (k, t) in E",
        "k in U, w in 1..1 where (k, t) in E",
        "k in U where k = t - 1",
        "k in 1..20000 where t - 1 = k",
    ],
)
def test_a_sparse_sum_costs_what_it_holds(over):
    # The product of the sets is past the limit, so this passes only if it is never formed.
    model = expanded(
        "set U = 1..20000\nset E = {i in U, j in U where j = i + 1}\nvar u[U]\nmax 0\n"
        f"subject to r[t in U]: sum({over}) u[k] <= 1"
    )
    assert (model.terms.side // 2).tolist() == list(range(2, 20001))
    assert model.terms.variable.tolist() == list(range(19999))


@pytest.mark.parametrize(
    "condition",
    [
        "j == i + k",
        "i == j and k == 2",
        "j == i and j == k",
        "k == 2 * j - i or i == 0",
        "(i, k) in P",
        "(k, j) in P and i == j - 1",
        "(i, j) in P and (j, k) in P",
        "(i, j) not in P and j == k * k",
    ],
)
def test_joins_agree_with_nested_loops(condition):
    members, pairs = [2, -1, 0, 3, 1], [(3, 1), (0, 2), (1, 0), (1, 1), (9, 2)]
    result = expansion(
        f"set U = {{{str(members)[1:-1]}}}\nset P = {{{str(pairs)[1:-1]}}}\nvar x\nmax x\n"
        f"param p[i in U, j in U, k in U where {condition}] = 1"
    )
    assert list(param(result, "p")) == [
        f"{i},{j},{k}"
        for i, j, k in product(members, repeat=3)
        if eval(condition, {"i": i, "j": j, "k": k, "P": pairs})
    ]


def test_a_union_merges_shared_members():
    text = "set A = {a, b}; set B = {b, c}; var x[{{i in A}, {i in B}}] binary; max 0"
    assert list(filpc.parse(text).solve()) == ["x[a]", "x[b]", "x[c]"]


@pytest.mark.parametrize(
    ("statement", "advice"),
    [
        ("c[t in T]: x[t + 1] >= 1", "where t < 4"),
        ("c[s in T]: x[s - 1] >= 1", "where s > 1"),
    ],
)
def test_help_that_fits_the_case(statement, advice):
    with pytest.raises(filpc.FilpError, match=advice):
        filpc.parse(f"set T = 1..4\nvar x[T] binary\nmax 0\nsubject to\n{statement}")
