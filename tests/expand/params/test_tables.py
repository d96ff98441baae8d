"""Matrices, totals, and the folder that files are looked for in."""

import pytest

from filpc.base.errors import Source
from filpc.expand.expansion import Inputs, expand
from filpc.syntax.parser import parse
from tests.expand.helpers import expansion, marked, param

PRICES = "month,palm,soy\nJan,1,2\nFeb,3,4\n"
LONG = {"Jan,palm": "1", "Jan,soy": "2", "Feb,palm": "3", "Feb,soy": "4"}
SETS = "set M = {Jan, Feb}; set O = {palm, soy}\n"


@pytest.fixture
def read(tmp_path):
    def read(content, statements):
        (tmp_path / "d.csv").write_text(content, encoding="utf-8")
        return expansion(statements.replace("FILE", 'from "d.csv"') + "\nmax 0", tmp_path)

    return read


@pytest.mark.parametrize(
    ("content", "key"),
    [
        (PRICES, "month"),
        (",palm,soy\nJan,1,2\nFeb,3,4", '""'),
        ('"","palm","soy"\n"Jan",1,2\n"Feb",3,4', '""'),
        ("Prices, per ton\n\n;palm;soy;\nJan;1,0;2,0;\nFeb;3,0;4,0;", '""'),
        ("Prices,,,\n,,,\n,,palm,soy\n,Jan,[1, 1],[2, 2]\n,Feb,3,4", '""'),
        (",month,palm,soy\n0,Jan,1,2\n1,Feb,3,4", "month"),
        ("palm,month,soy\n1,Jan,2\n3,Feb,4", "month"),
    ],
)
def test_a_matrix(read, content, key):
    result = read(
        content, f"set O FILE across; set M FILE by {key}\nparam p[M, O] FILE by {key} across"
    )
    assert (param(result, "p"), result.warnings) == (LONG, [])


@pytest.mark.parametrize("content", [PRICES, ",palm,soy\nJan,1,2", "Oils\n;palm;soy\nJan;1,5;2,5"])
def test_the_header_alone(read, content):
    assert list(param(read(content, "set O FILE across; param p[O] = 1"), "p")) == ["palm", "soy"]


def test_empty_cells_are_no_pairs_and_take_the_default(read):
    result = read(
        "from,a,b,c\na,,5\nb,7,, \n",
        'set R FILE by "from" across; set N FILE across; param km[R] FILE by "from" across\n'
        'param all[i in N, j in N] FILE by "from" across: 2 cell + km[i, j] default 0',
    )
    assert param(result, "km") == {"a,b": "5", "b,a": "7"}
    assert list(param(result, "all").values()) == ["0", "15", "0", "21", "0", "0", "0", "0", "0"]


def test_two_keys_before_the_header(read):
    result = read(
        "plant,good,1,2\nAsh,x,3,4\n",
        "set T FILE across; set K FILE by plant, good\n"
        "param p[K, T] FILE by plant, good across: cell ± 50%",
    )
    assert param(result, "p") == {"Ash,x,1": "[1.5, 4.5]", "Ash,x,2": "[2, 6]"}


@pytest.mark.parametrize(
    ("content", "table", "code", "carets", "words"),
    [
        (PRICES, "by month: palm", "E030", "month", "`by month across`"),
        (PRICES, "by month, oil: price", "E041", "oil", "`by month across`"),
        (",palm,soy\nJan,1,2", "by month across", "E041", "month", 'write ""'),
        (PRICES, 'by "" across', "E041", '""', '`by "month"`'),
        (PRICES, "across", "E030", 'from "d.csv" across', "by month across"),
        (PRICES, "by month across: price", "E041", "price", "cell"),
        ("month,palm,soya\nJan,1,2", "by month across", "E031", "soya", "soy"),
        ("month,palm,soy\nJann,1,2", "by month across", "E031", "Jann", "Jan"),
        ("month,soy,soy\nJan,1,2", "by month across", "E033", "soy", "keep one"),
        ("month,palm,,soy\nJan,1,7,2", "by month across", "E040", "7", "name its column"),
        ("month,palm,soy\nJan,1,x", "by month across", "E042", "x", "number"),
        ("month,palm,soy\nJan,1,0", "by month across: 1 / cell", "E026", "0", "divide"),
        ("month,palm,soy\nJan,1,\nFeb,3,4", "by month across", "E032", "p", "default"),
    ],
)
def test_faults_lead_to_the_right_form(read, content, table, code, carets, words):
    (error,) = read(content, f"{SETS}param p[M, O] FILE {table}").errors
    assert (error.code, marked(error)) == (code, carets)
    assert words in error.help


@pytest.mark.parametrize(
    ("content", "value", "expected"),
    [
        ("k,floor,m\na,10,0.5", "floor (1 + m)", "15"),
        ("k,v\na,2.5", "floor(v)", "2"),
        ("k,n,v\na,0,6", "if n > 0 then v / n else -1", "-1"),
        ("k,v\na,2", 'if i = "a" then v else 0', "2"),
    ],
)
def test_expressions_over_columns(read, content, value, expected):
    assert param(read(content, f"param p[i in {{a}}] FILE by k: {value}"), "p") == {"a": expected}


@pytest.mark.parametrize(
    ("content", "table", "carets"),
    [
        ("k,v\nrye,4\noats,6\nTotal Result,10", "by k: v", "Total Result"),
        ("k,v\nGesamtergebnis,10\nrye,4\noats,6", "by k: v", "Gesamtergebnis"),
        ("k,v\nrye,4\nNorth subtotal,4\noats,6", "by k: v", "North subtotal"),
        ("k,v,w\na,1,2\nb,3,5\nc,4,6\nWorld,8,13", "by k: [v, w]", "World"),
        ("k,v\na,10\nb,20\nc,30\nd,60", "by k: v", None),
        ("k,x,合计\na,1,1", "by k across", "合计"),
        ("k,x,y\na,1,2\nb,3,5\nc,4,6\nWorld,8,13", "by k across", "World"),
        ("k,x,y,z,year\na,1,2,4,7\nb,3,5,1,9", "by k across", "year"),
    ],
)
def test_totals_draw_one_warning(read, content, table, carets):
    result = read(content, f"set K FILE {table.partition(':')[0]}\nparam p[K] FILE {table}")
    assert not result.errors
    assert [(w.code, marked(w)) for w in result.warnings] == [("W008", carets)] * bool(carets)


def test_a_nought_in_a_matrix_of_pairs_draws_a_warning(read):
    (warning,) = read("k,x,y\na,1,0", "set R FILE by k across").warnings
    assert (warning.code, marked(warning)) == ("W024", "0")


@pytest.mark.parametrize(
    ("files", "expected", "warned"),
    [
        (["data/p.csv"], "2", []),
        (["p.csv"], "2", []),
        ([], "1", ["supplies no file"]),
        (["keys.csv"], "1", []),
        (["keys.csv", "P.xlsx"], "1", ["has no data/p.csv"]),
    ],
)
def test_a_data_folder_comes_first(tmp_path, files, expected, warned):
    paths = {"data/p.csv": 1, "keys.csv": 1} | {f"case/{name}": 2 for name in files}
    for name, value in paths.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"k,v\na,{value}")
    text = 'set K from "keys.csv" by k\nparam p[K] from "data/p.csv" by k: v\nmax 0'
    result = expand(Inputs(parse(Source("m", text)), tmp_path, {}, {}, tmp_path / "case"))
    assert param(result, "p") == {"a": expected}
    assert all(words in w.message for words, w in zip(warned, result.warnings, strict=True))


def test_a_matrix_with_no_rows(read):
    result = read("k,a,b,c,d", "set R FILE by k across; param p[R] FILE by k across")
    assert (param(result, "p"), [warning.code for warning in result.warnings]) == ({}, ["W008"])
