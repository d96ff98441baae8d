"""Workbooks as three programs write them, in three formats."""

import pickle
import shutil
import zipfile
from pathlib import Path
from random import Random

import pytest

import filpc
from filpc.base import limits
from filpc.data.formats import read_data_file
from tests.data.workbooks import plan
from tests.expand.helpers import expansion, marked, only_error, param

SAVED = Path(__file__).parent / "saved"
CALCULATED = ["plan.xlsx", "plan.xls", "plan.ods"]
UNCALCULATED = ["openpyxl.xlsx", "xlsxwriter.xlsx"]
each_book = pytest.mark.parametrize("book", CALCULATED + UNCALCULATED)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = shutil.copytree(SAVED, tmp_path_factory.mktemp("books") / "saved")
    plan.by_openpyxl(folder / "openpyxl.xlsx")
    plan.by_xlsxwriter(folder / "xlsxwriter.xlsx")
    return folder


def model(book, table, value=": v"):
    source = f'from "{book}" {table}'
    return f"set K {source}\nparam p[K] {source}{value}\nmax 0"


@each_book
def test_a_matrix_below_a_title(folder, book):
    result = expansion(model(book, 'sheet "prices" by month across', ""), folder)
    assert param(result, "p") == {
        "Jan,palm": "110", "Jan,soy": "120.125", "Feb,palm": "130",
        "Mar,palm": "[90, 95]", "Mar,soy": "140",
    }  # fmt: skip
    assert not result.warnings


@each_book
def test_cells_give_their_stored_values(folder, book):
    assert param(expansion(model(book, 'sheet "Several" range "A1:B9" by key'), folder), "p") == {
        "7": "0.05", "2027-03-01": "1.125", "2.5": "1", "08:30": "[2, 6]", "007": "-3e-07",
    }  # fmt: skip
    hours = expansion(model(book, 'sheet "Several" range "d:e" by hour'), folder)
    assert param(hours, "p") == {"2027-03-01 00:00": "1", "2027-03-01 01:00": "2"}


@each_book
def test_a_merged_key_is_for_each_row_but_a_merged_value_is_refused(folder, book):
    table = 'sheet "Merged" by plant, market'
    assert param(expansion(model(book, table, ": km"), folder), "p") == {"Ash,x": "1", "Ash,y": "2"}
    assert "cell D3" in only_error(model(book, table, ": cap default 0"), folder).message


@pytest.mark.parametrize("book", CALCULATED)
def test_formulas_give_their_results(folder, book):
    table = 'sheet "Formulas" by k'
    assert param(expansion(model(book, table, ": good"), folder), "p") == {"a": "6", "b": "4"}
    blank = expansion(model(book, table, ": blank default 8"), folder)
    assert param(blank, "p") == {"a": "1", "b": "8"}


@pytest.mark.parametrize(
    ("book", "sheet", "column", "cell", "words"),
    [
        *((book, "Formulas", "bad", "C3", "#DIV/0!") for book in CALCULATED),
        *((book, "Formulas", "good", "B2", "no stored value") for book in UNCALCULATED),
        ("xlwt.xls", "S", "f", "B2", "no stored value"),
        ("xlwt.xls", "S", "e", "C2", "#N/A"),
    ],
)
def test_a_cell_with_no_value_never_takes_the_default(folder, book, sheet, column, cell, words):
    error = only_error(model(book, f'sheet "{sheet}" by k', f": {column} default 0"), folder)
    assert error.code == "E046"
    assert f'cell {cell} of sheet "{sheet}"' in error.message and words in error.message


@pytest.mark.parametrize(
    ("table", "carets", "words"),
    [
        ("by k", '"plan.ods"', 'sheet "Prices"'),
        ('sheet "Price" by k', '"Price"', 'did you mean "Prices"'),
        ('sheet "Prices" range "B3" by k', '"B3"', "two corners"),
    ],
)
def test_a_wrong_choice_of_table(folder, table, carets, words):
    error = only_error(model("plan.ods", table), folder)
    assert (error.code, marked(error)) == ("E044", carets)
    assert words in error.help


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_locked_and_damaged_files(folder, tmp_path, suffix):
    error = only_error(model(f"locked.{suffix}", "by k"), folder)
    assert error.code == "E045" and "password" in error.message
    whole, rng = (SAVED / f"plan.{suffix}").read_bytes(), Random(suffix)
    text = model(f"d.{suffix}", 'sheet "Merged" by plant, market', ": km")
    for content in (b"", whole[:700], whole[100:]):
        (tmp_path / f"d.{suffix}").write_bytes(content)
        assert only_error(text, tmp_path).code == "E045"
    for _ in range(25):
        at = rng.randrange(len(whole))
        (tmp_path / f"d.{suffix}").write_bytes(whole[:at] + rng.randbytes(8) + whole[at + 8 :])
        assert all(error.help for error in expansion(text, tmp_path).errors)


@pytest.mark.parametrize("book", ["plan.xlsx", "plan.ods"])
def test_the_size_limit_holds_once_unpacked(folder, monkeypatch, book):
    monkeypatch.setattr(limits, "FILE_BYTES", (folder / book).stat().st_size)
    assert "once unpacked" in only_error(model(book, "by k"), folder).message


def test_a_far_off_cell_is_named(tmp_path):
    plan.by_openpyxl(tmp_path / "d.xlsx", [("S", 0, 0, plan.KINDS), ("S", 999_999, 80, [["x"]])])
    error = only_error(model("d.xlsx", "by key"), tmp_path)
    assert error.code == "E004" and "CC1000000" in error.message


def edited_ods(path, old, new, count):
    with zipfile.ZipFile(SAVED / "plan.ods") as saved, zipfile.ZipFile(path, "w") as edited:
        assert old in saved.read("content.xml")
        for name in saved.namelist():
            edited.writestr(name, saved.read(name).replace(old, new, count))


def test_repeated_cells_count_in_full(tmp_path):
    row = b"<table:table-row "
    edited_ods(tmp_path / "d.ods", row, row + b'table:number-rows-repeated="90000000" ', 1)
    assert only_error(model("d.ods", "by k"), tmp_path).code == "E004"


def test_a_note_below_the_table_draws_a_warning(tmp_path):
    plan.by_openpyxl(tmp_path / "d.xlsx", [("S", 0, 0, plan.KINDS), ("S", 7, 0, [["Source: us"]])])
    (warning,) = expansion(model("d.xlsx", "by key", ": v default 0"), tmp_path).warnings
    assert warning.code == "W021" and 'range "A1:B6"' in warning.help


def test_text_called_xls_is_still_read_as_text(tmp_path):
    (tmp_path / "d.xls").write_text("k\tv\na\t1\n", encoding="utf-16")
    assert param(expansion(model("d.xls", "by k"), tmp_path), "p") == {"a": "1"}


def test_a_matrix_a_long_table_and_a_workbook_give_one_file(folder):
    (folder / "wide.csv").write_text("month,palm,soy\nJan,110,120.125\nFeb,130,\nMar,90..95,140")
    (folder / "long.csv").write_text(
        "month,oil,price\nJan,palm,110\nJan,soy,120.125\nFeb,palm,130\n"
        "Mar,palm,[90, 95]\nMar,soy,140"
    )
    sources = [('"wide.csv" by month across', "cell"), ('"long.csv" by month, oil', "price")]
    sources += [(f'"{book}" sheet "Prices" by month across', "cell") for book in CALCULATED]
    models = [
        filpc.parse(
            f"ranking alpha 0.7\nset K from {source}\nparam p[K] from {source}: {value} ± 5%\n"
            "var x[K] in [1, 2]\nmin sum((m, o) in K) p[m, o] x[m, o]",
            folder=folder,
        )
        for source, value in sources
    ]
    assert len({pickle.loads(pickle.dumps(model)).emit("lp") for model in models}) == 1
    assert pickle.dumps(read_data_file(folder / "plan.xls", print))


def test_a_text_with_no_type_is_not_lost(tmp_path):
    typed = b' office:value-type="string" calcext:value-type="string"'
    edited_ods(tmp_path / "d.ods", typed, b"", -1)
    result = expansion(model("d.ods", 'sheet "Prices" by month across', ""), tmp_path)
    assert param(result, "p")["Mar,palm"] == "[90, 95]"
