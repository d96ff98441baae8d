"""CSV files as spreadsheets save them and people type them."""

import tracemalloc

import pytest

from tests.expand.helpers import expansion, marked, only_error, param
from tests.support import ROOT


@pytest.fixture
def read(tmp_path):
    def read(content, value="v"):
        (tmp_path / "d.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        model = f'set K from "d.csv" by k\nparam p[K] from "d.csv" by k: {value}\nvar x\nmax x'
        return expansion(model, tmp_path)

    return read


@pytest.mark.parametrize(
    "content",
    [
        "k,v\nSão Paulo,1250.5\n007,-2\n",
        "k,v\nSão Paulo,1250.5\n007,-2\n\n\n".encode("cp1252"),
        "k\tv\r\nSão Paulo\t1250,5\r\n007\t-2".encode("utf-16"),
        '\ufeff"k","v"\r\n"São Paulo","1250.5"\r\n"007",-2\r\n',
        "sep=;\nk;v\nSão Paulo;1.250,5\n007;-2",
        'k,v\nSa\u0303o\u00a0Paulo,"1,250.5"\n\u200b007,−2',
        "Costs by k, v\n\n K , V \n São Paulo , 1 250.5 \n,\n# note\n007,-2.\n",
        ",k,v,\n0,São Paulo,+1.2505E3,\n1,007,-2,",
        'v|note|k\n1250.5|"two\nlines"|São Paulo\n-2|5" pipe|007',
    ],
)
def test_every_form_gives_the_clean_files_values(read, content):
    assert param(read(content), "p") == {"São Paulo": "1250.5", "007": "-2"}


@pytest.mark.parametrize(
    ("content", "value", "expected"),
    [
        ('k,v\na,[2, 6]\nb,"[2,6]"\nc,4 ± 2\nd,4+/-50%', "v", ["[2, 6]"] * 4),
        ("k;v\na;[1,5; 2,5]\nb;2 ± 0,5", "v", ["[1.5, 2.5]"] * 2),
        ("k;v\na;1,250\nb;2,5", "v", ["1.25", "2.5"]),
        ("k;v\na;1.250\nb;1.000,5", "v", ["1250", "1000.5"]),
        ("k,v\na,1.250", "v", ["1.25"]),
        ("k,v\na,\nb,2", "v default 5", ["5", "2"]),
        ("k,min,max\na,1,2", "[min, max]", ["[1, 2]"]),
        ("k,Unit Fee\na,10", '"unit fee" ± 10%', ["[9, 11]"]),
        ("k,2030\na,1", '"2030"', ["1"]),
    ],
)
def test_values(read, content, value, expected):
    assert list(param(read(content, value), "p").values()) == expected


def test_labels_stay_distinct(read):
    labels = ["007", "7", "7.0", "NA", "na", "#1", "x" * 100]
    assert list(param(read("k,v\n" + ",1\n".join([*labels, ""])), "p")) == labels


@pytest.mark.parametrize(
    ("content", "value", "code", "line", "carets"),
    [
        ("k;v\na;2\nb;1,250", "v", "E043", 3, "1,250"),
        ('k,v\na,"1,250"', "v", "E043", 2, '"1,250"'),
        ("k;v\na;1.250\nb;2,5", "v", "E043", 2, "1.250"),
        ("k,v\na,1,250", "v", "E040", 2, "a,1,250"),
        ('k,v\n"a,1\nb,2', "v", "E040", 2, '"a,1'),
        ('k,v\n"a,1\nb,2\n"c,3', "v", "E040", 2, '"a,1'),
        ("k,v\na,1\nk,v", "v", "E040", 3, "k"),
        ("k,v\na,1\n,2", "v", "E040", 3, ""),
        ("k,v\na,1\n\nb,NA", "v", "E042", 4, "NA"),
        ("k,v\na,nan", "v", "E042", 2, "nan"),
        ("k,v\na,5%", "v", "E042", 2, "5%"),
        ("k,v\na,2-6", "v", "E042", 2, "2-6"),
        ("k,v\na,1e999", "v", "E027", 2, "1e999"),
        ("k,v\na, ", "v", "E032", 2, " "),
        ("k,v,w\na,1,", "[v, w] default 0", "E032", 2, ""),
        ("k,v\na,1\na,2", "v", "E033", 3, "a"),
        ("k,v,w\na,1,2\nb,4,3", "[v, w]", "E012", 3, "4"),
        ("k,v,v\na,1,2", "v", "E041", 2, "v"),
        ("k,cost\na,1", "cots", "E041", 2, "cots"),
        ("k,2030\na,1", "2030", "E016", 2, "2030"),
    ],
)
def test_faults_name_their_cell(read, content, value, code, line, carets):
    (error,) = read(content, value).errors
    assert (error.code, error.line, marked(error)) == (code, line, carets)


@pytest.mark.parametrize("content", ["k,v\n", "k,v\na,1\nTotal,1"])
def test_odd_files_draw_a_warning(read, content):
    assert [warning.code for warning in read(content).warnings] == ["W008"]


@pytest.mark.parametrize(
    ("content", "other", "expected"),
    [
        ("k;v;w\na;1.400;11.2026", "0", "E043"),
        ("k;v;w\na;1.400;11.2026", "w", "1.4"),
        ("k;v;w\na;1.400;1.000,5", "w", "1400"),
        ("k;v;w\na;1,400;2,5", "0", "E043"),
        ("k\tv\tw\na\t1.400\t2,5", "0", "E043"),
        ("k\tv\tw\na\t1.400\t2.5", "0", "1.4"),
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_only_values_that_are_read_prove_a_decimal_mark(tmp_path, content, other, expected, order):
    (tmp_path / "d.csv").write_text(content)
    statements = [
        'set W from "d.csv" by w',
        'param p[{a}] from "d.csv" by k: v',
        f'param q[{{a}}] from "d.csv" by k: {other}',
    ]
    is_key_too = "\t" not in content
    result = expansion("\n".join(statements[not is_key_too :][::order]) + "\nmax 0", tmp_path)
    assert (result.errors[0].code if result.errors else param(result, "p")["a"]) == expected


def test_the_stored_case_of_thousands():
    path = ROOT / "tests" / "faults" / "numbers" / "thousands.filp"
    assert only_error(path.read_text(), path.parent).code == "E043"


def test_trailing_commas_take_no_memory(read):
    content = "k,v" + "," * 16_382 + "\n" + "".join(f"{k},1\n" for k in range(2000))
    tracemalloc.start()
    try:
        assert not read(content).errors
        assert tracemalloc.get_traced_memory()[1] < 20 << 20
    finally:
        tracemalloc.stop()


def test_a_sheet_of_a_text_file_is_refused(tmp_path):
    (tmp_path / "d.csv").write_text("k\na")
    assert only_error('set K from "d.csv" sheet "S" by k\nmax 0', tmp_path).code == "E044"
