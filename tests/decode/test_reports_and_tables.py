"""filpc's own output, and tables from spreadsheets and scripts."""

import json

import pytest

import filpc
from tests.support import CASES, EXAMPLES, close_to, filpc_cli, read_case, saved

ROUTES = filpc.parse('set S = {"a", "b c"}\nvar x[S, S] real in [0, 9]\nmax sum(s in S) x["a", s]')


def report(path, form, *options):
    return filpc_cli("solve", path, *form.split(), *options).out


@pytest.mark.parametrize("name", ["awkward-names", "mixed-kinds", "paper-3-19", "indexed-stock"])
@pytest.mark.parametrize(("form", "status"), [("--json", "optimal"), ("--csv -", "feasible")])
def test_a_report_reads_back(name, form, status, tmp_path):
    case = read_case(CASES / f"{name}.filp")
    result = filpc.load(case.path).decode(saved(tmp_path, report(case.path, form), "out"))
    assert (result.status, result.verified) == (status, True)
    assert result.objective.value == close_to(case.value)


@pytest.mark.parametrize("form", ["--json", "--csv -"])
@pytest.mark.parametrize("method", ["best", "worst"])
def test_the_method_picks_its_plan_from_a_report_of_several(form, method, tmp_path):
    path = CASES / "range-drugs.filp"
    model, out = filpc.load(path), saved(tmp_path, report(path, form, "--method", "range"), "out")
    value = model.solve(method=method).objective.value
    assert model.decode(out, method=method).objective.value == close_to(value)


def test_a_report_made_another_way_is_checked_and_not_called_optimal(tmp_path):
    path = EXAMPLES / "paper-3-19.filp"
    content = json.loads(report(path, "--json", "--alpha", "0.6")) | {"later": {"key": 1}}
    result = filpc.load(path).decode(saved(tmp_path, json.dumps(content), "out"))
    assert result.status != "optimal" and "--method ind --alpha 0.6" in result.notes[0]


@pytest.mark.parametrize("form", ["--json", "--csv -"])
def test_a_report_with_no_plan_or_half_of_one(form, tmp_path):
    path = CASES / "plainly-infeasible.filp"
    assert filpc.load(path).decode(saved(tmp_path, report(path, form), "o")).status == "infeasible"
    text = report(CASES / "indexed-stock.filp", form)
    with pytest.raises(filpc.FilpError, match="cut off"):
        filpc.load(CASES / "indexed-stock.filp").decode(saved(tmp_path, text[:300], "out"))


@pytest.mark.parametrize(
    "text",
    [
        'name,value\n"x[a,a]",2\n"x[a,b c]",3.5\n',
        "Variable, Value\nx[a,a], 2\nx[a,b c], 3.5",
        "# from Monday\nname value\nx_a_a 2\nx_a_b_c 3.5\n",
        "name\tvalue\nx_a_a\t2\n\nx_a_b_c\t3.5\n",
        '"x[a,a]",2\n"x[a,b c]",3.5\n',
        ",name,value,dual\n0,x_a_a,2.0,0\n1,x_a_b_c,3.5,0\n",
        "\ufeffname;hi;lo\r\nx[a,a];2;2\r\nx[a,b c];3,5;3,5\r\n;;\r\n",
    ],
)
def test_tables(text, tmp_path):
    result = ROUTES.decode(saved(tmp_path, text, "out"))
    assert (result.verified, result.objective.value) == (True, 5.5)


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        ("name,value\nx_a_a,2,5\n", 2, "one cell for each head"),
        ('name,value\nx_a_a,1\nx_a_b_c,"1,250"\n', 3, "not a number"),
        ("name,value\nx_a_a,\n", 2, "not a number"),
        ("name,cost\nx_a_a,2\n", 1, "needs the columns"),
        ("name,value\nx_a_a,1\nx[a,a],2\n", 3, "given twice"),
        ("name,value\nx_a_a,1\ny,2\n", 3, "no column `y`"),
        ('{"steps": []}', 1, "not one whole solution"),
    ],
)
def test_faulty_tables(text, line, said, tmp_path):
    with pytest.raises(filpc.FilpError, match=said) as failure:
        ROUTES.decode(saved(tmp_path, text, "out"))
    assert failure.value.diagnostics[0].line == line
