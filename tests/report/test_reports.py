import csv
import io
import json
import pickle
from unittest.mock import ANY

import pytest

import filpc
from tests.support import CASES, EXAMPLES, filpc_cli, saved

MANY = """ranking alpha 0.7
set J = 1..3000
var x[j in J] in [0, j]
max sum(j in J) x[j]
subject to cap[j in J]: [1, 2] x[j] <= 2500"""
HOSTILE = """ranking alpha 0.7
set S = {"=cmd()", "a,=1", "$x^$", "产量", "\x1b[31m"}
var x[S] in [0, 1]
max sum(s in S) x[s]
subject to cap[s in S]: x[s] <= 1"""


def test_json_has_the_documented_shape():
    content = json.loads(filpc_cli("solve", CASES / "mixed-kinds.filp", "--json").out)
    assert content == filpc.load(CASES / "mixed-kinds.filp").solve().to_dict()
    assert content["objective"] == {"name": "objective", "lo": 230, "hi": 400, "value": 349}
    assert (content["method"], content["alpha"], content["variables"]["n"]) == (
        "ind",
        0.7,
        [100] * 2,
    )
    assert content["constraints"]["row1"] == {
        "lhs": [50, 50],
        "rhs": [50, 50],
        "slack": 0,
        "price": ANY,
    }


def test_long_tables_are_summarised(tmp_path):
    path = saved(tmp_path, MANY)
    short, whole = (filpc_cli("solve", path, *more).out for more in ((), ("--all",)))
    assert len(short.splitlines()) < 60 and "--all" in short
    assert whole.count("x[") == whole.count("cap[") == 3000


def test_labels_stay_text(tmp_path):
    result = filpc.parse(HOSTILE).solve()
    rows = list(csv.DictReader(io.StringIO(result.to_csv())))
    assert [row["name"][:2] for row in rows if row["kind"] == "variable"] == ["x["] * 5
    assert {row["hi"] for row in rows if row["kind"] == "variable"} == {"1.0"}
    assert "\x1b" not in result.report() + result.to_csv()
    result.plot(tmp_path / "plot.png")


def test_csv_never_replaces_the_models_data(tmp_path):
    data = saved(tmp_path, "k,v\na,1\n", "d.csv")
    text = 'set K from "d.csv" by k\nvar x[K] real in [0, 1]\nmax sum(k in K) x[k]'
    run = filpc_cli("solve", saved(tmp_path, text), "--csv", data)
    assert (run.status, data.read_text()) == (1, "k,v\na,1\n")


@pytest.mark.parametrize(
    ("name", "start"), [("p.png", b"\x89PNG"), ("p.svg", b"<?xml"), ("p.pdf", b"%PDF")]
)
@pytest.mark.parametrize(
    "words",
    [
        ("solve", EXAMPLES / "water.filp"),
        ("solve", CASES / "range-nehi.filp", "--method", "range"),
        ("sweep", EXAMPLES / "paper-3-19.filp", "--steps", 5),
    ],
    ids=["ind", "range", "sweep"],
)
def test_plots(words, name, start, tmp_path):
    assert filpc_cli(*words, "--plot", tmp_path / name).status == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_plot_of_thousands_shows_the_largest(tmp_path):
    filpc.parse(MANY.replace("2500", "9000")).solve().plot(tmp_path / "p.svg")
    picture = (tmp_path / "p.svg").read_text()
    assert "24 largest of 3,000" in picture and "x[3000]" in picture and "x[1]" not in picture


def test_no_plan_gives_no_plot(tmp_path):
    run = filpc_cli("solve", CASES / "unbounded.filp", "--plot", tmp_path / "p.png")
    assert (run.status, list(tmp_path.iterdir())) == (3, [])
    assert "run away" in run.out and "no plan to draw" in run.err


def test_models_and_results_can_be_pickled():
    model = pickle.loads(pickle.dumps(filpc.load(CASES / "range-nehi.filp")))
    result = model.solve(method="range")
    assert f"{result['x1']:.2f}" == "[3.43, 6.05]"
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
