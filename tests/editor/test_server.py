"""`filpc lsp` in its own process, driven through a real client."""

import json
import os
import re
import subprocess
import sys

import openpyxl
import pytest
import pytest_lsp
from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

from tests.editor.buffer import Buffer, Publications
from tests.editor.models import EVERY_FORM, MODEL_FILES, file_id

pytestmark = pytest.mark.asyncio(loop_scope="module")
SERVER = ClientServerConfig(server_command=[sys.executable, "-m", "filpc", "lsp"])

MODEL = """\
ranking alpha 0.7
set Plants = {Seattle, cap}
param price = 40 ± 5%
param cap[Plants] = {Seattle: [340, 360], cap: 600}
var make[p in Plants] in [0, hi(cap[p])]
var n integer >= 0
max profit = sum(p in Plants) price make[p] - n
subject to
  limit[p in Plants]: make[p] <= cap[p] + cap[cap]
  n + [y] <= [4, 14]
  [y] is free
"""
FROM_DATA = """\
ranking alpha 0.5
set S from "data.csv" by key
param c[S] from "data.csv" by key: [low, high]
var x[S] in [0, 1]
max sum(s in S) c[s] x[s]
"""


@pytest_lsp.fixture(config=SERVER, scope="module", loop_scope="module")
async def client(lsp_client: LanguageClient):
    lsp_client.diagnostics = Publications()
    capabilities = client_capabilities("visual-studio-code")
    await lsp_client.initialize_session(lsp.InitializeParams(capabilities))
    yield
    await lsp_client.shutdown_session()


@pytest_lsp.fixture(config=SERVER, loop_scope="module")
async def utf8_client(lsp_client: LanguageClient):
    general = lsp.GeneralClientCapabilities(position_encodings=["utf-8", "utf-16"])
    capabilities = lsp.ClientCapabilities(general=general)
    await lsp_client.initialize_session(lsp.InitializeParams(capabilities))
    yield
    await lsp_client.shutdown_session()


@pytest.fixture
def opened(client, tmp_path):
    buffers = []

    def open_buffer(text, uri=None):
        buffers.append(Buffer(client, uri or (tmp_path / "model.filp").as_uri(), text))
        return buffers[-1]

    yield open_buffer
    for buffer in buffers:
        buffer.close()


@pytest.mark.parametrize("methods", [("initialize", "shutdown", "exit"), ("initialize",)])
async def test_the_server_ends_quietly_when_told_or_left(methods):
    stream = ""
    for number, method in enumerate(methods):
        message = {"jsonrpc": "2.0", "method": method}
        message |= {} if method == "exit" else {"id": number}
        message |= {"params": {"capabilities": {}}} if method == "initialize" else {}
        body = json.dumps(message)
        stream += f"Content-Length: {len(body)}\r\n\r\n{body}"
    ended = subprocess.run(SERVER.server_command, input=stream.encode(), capture_output=True)
    assert (ended.returncode, ended.stderr) == (0, b"")
    assert b"hoverProvider" in ended.stdout


# Errors and warnings


@pytest.mark.parametrize("path", MODEL_FILES, ids=file_id)
async def test_sound_models_have_no_errors(opened, path):
    if "--method" in (text := path.read_text(encoding="utf-8")) and "\nranking" not in text:
        text += "ranking alpha 0.5\n"
    assert await opened(text, path.as_uri()).faults() == []


async def test_a_half_written_file_shows_all_its_faults(opened):
    buffer = opened("var x\nmax [5, 2] x\nsubject to\n  x < 3\n  2 yy <= 1\n  x + (2 x\n")
    assert await buffer.faults() == [
        ("E012", "[5, 2]"), ("E014", "<"), ("E022", "yy"), ("E011", "("),
    ]  # fmt: skip
    buffer.change("var x real\nmax x\n")
    assert await buffer.faults() == []


async def test_warnings_are_not_errors(opened):
    (warning,) = await opened("ranking alpha 0.5\nmax [x]").diagnostics()
    assert (warning.code, warning.severity) == ("W001", lsp.DiagnosticSeverity.Warning)
    assert "help: " in warning.message


async def test_a_missing_ranking_is_an_error(opened):
    assert [code for code, _ in await opened("var x\nmax [1, 2] x").faults()] == ["E020"]


@pytest.mark.parametrize(
    ("text", "count"), [("", 1), ("x < 1\n" * 80, 50)], ids=["empty", "broken"]
)
async def test_texts_that_are_no_model(opened, text, count):
    buffer = opened(text, "untitled:Untitled-1")
    assert len(await buffer.faults()) == count
    assert await buffer.outline() == []


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
async def test_columns_count_utf16_units(opened, line_end):
    lines = ["var 𝑥, 产量 real # \u2028\x0c😀", "max 𝑥 ⊕ 产量 ⊕ 𝑥 ⊕ oops", ""]
    buffer = opened(line_end.join(lines))
    (error,) = await buffer.diagnostics()
    assert error.range == lsp.Range(lsp.Position(1, 19), lsp.Position(1, 23))
    assert await buffer.definition("⊕ |𝑥 ⊕ oops") == buffer.position("var |𝑥")


async def test_columns_count_bytes_for_a_client_that_prefers_them(utf8_client):
    buffer = Buffer(utf8_client, "untitled:1", "var 𝑥, é real\nmax 𝑥 ⊕ é ⊕ oops", "utf-8")
    (error,) = await buffer.diagnostics()
    assert error.range.start == lsp.Position(1, 20)
    assert await buffer.definition("⊕ |é") == lsp.Position(0, 10)


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("var x real\nmax x\ns.t.\n x =l= 3", "var x real\nmax x\ns.t.\n x <= 3"),
        ("var größe real\nmax 2 größ", "var größe real\nmax 2 größe"),
        ("var x real\r\nmax x\r\nx <= 3", "var x real\r\nmax x\r\nsubject to\r\n  x <= 3"),
        ("var x real\nmax x)", "var x real\nmax x"),
    ],
)
async def test_quick_fixes_mend_the_model(opened, text, mended):
    buffer = opened(text)
    (error,) = await buffer.diagnostics()
    assert await buffer.quick_fixes(lsp.Range(lsp.Position(0, 0), lsp.Position(0, 1))) == []
    (fix,) = await buffer.quick_fixes(error.range)
    buffer.apply(fix.edit.changes[buffer.uri])
    assert buffer.text == mended
    assert await buffer.faults() == []


# Data files


async def test_a_fault_in_a_data_file_shows_there_and_on_the_model(opened, client, tmp_path):
    data = tmp_path / "data.csv"
    data.write_text("key,low,high\na,1,2\n😀,one,2\n", encoding="utf-8")
    buffer = opened(FROM_DATA)
    (error,) = await buffer.diagnostics()
    assert buffer.text_in(error.range) == '"data.csv"'
    assert error.message.startswith("data.csv, line 3: ")
    cell = error.related_information[0].location
    assert cell.range == lsp.Range(lsp.Position(2, 3), lsp.Position(2, 6))
    assert [diagnostic.range for diagnostic in client.diagnostics[cell.uri]] == [cell.range]

    data.write_text("key,low,high\na,1,2\n")
    change = lsp.FileEvent(data.as_uri(), lsp.FileChangeType.Changed)
    client.workspace_did_change_watched_files(lsp.DidChangeWatchedFilesParams([change]))
    assert await buffer.faults() == []
    assert not client.diagnostics[cell.uri]


async def test_a_data_file_is_read_again_only_when_it_changes(opened, tmp_path):
    data = tmp_path / "data.csv"
    buffer = opened(FROM_DATA)
    assert await buffer.faults() == [("E001", '"data.csv"')]
    data.write_text("key,low,high\na,1,2\n")
    buffer.save()
    assert "[1, 2]" in await buffer.hover("param |c")

    written = data.stat().st_mtime_ns
    data.write_text("key,low,high\na,3,4\n")
    os.utime(data, ns=(written, written))
    buffer.save()
    assert "[1, 2]" in await buffer.hover("param |c")
    os.utime(data, ns=(written, written + 10**10))
    buffer.save()
    assert "[3, 4]" in await buffer.hover("param |c")


async def test_a_data_file_that_another_program_saves_is_noticed(opened, tmp_path):
    buffer = opened(FROM_DATA)
    assert await buffer.faults()
    (tmp_path / "data.csv").write_text("key,low,high\na,1,2\n")
    await buffer.until_clean()
    assert "[1, 2]" in await buffer.hover("param |c")


async def test_saving_a_data_file_in_the_editor_has_it_read_again(opened, tmp_path):
    data = tmp_path / "data.csv"
    data.write_text("key,low,high\na,1,2\n")
    buffer, table = opened(FROM_DATA), opened(data.read_text(), data.as_uri())
    assert "[1, 2]" in await buffer.hover("param |c")
    written = data.stat().st_mtime_ns
    table.change("key,low,high\na,3,4\n")
    data.write_text(table.text)
    os.utime(data, ns=(written, written))
    table.save()
    assert "[3, 4]" in await buffer.hover("param |c")
    assert table.publications == []


async def test_a_workbook_is_read_again_when_it_is_saved(opened, tmp_path):
    def save(high):
        book = openpyxl.Workbook()
        book.active.append(["key", "low", "high"])
        book.active.append(["a", 1, high])
        book.save(tmp_path / "data.xlsx")

    save("#DIV/0!")
    buffer = opened(FROM_DATA.replace("csv", "xlsx"))
    (error,) = await buffer.diagnostics()
    assert (buffer.text_in(error.range), "C2" in error.message) == ('"data.xlsx"', True)
    save(5)
    await buffer.until_clean()
    assert "[1, 5]" in await buffer.hover("param |c")


async def test_what_python_is_to_fill_is_no_error(opened):
    (note,) = await opened("set P\nvar x[P] binary\nmax sum(p in P) x[p]").diagnostics()
    assert (note.code, note.severity) == ("E032", lsp.DiagnosticSeverity.Information)


async def test_a_warning_about_a_files_encoding_outlasts_the_first_reading(opened, tmp_path):
    (tmp_path / "data.csv").write_bytes("key,low,high\nSão,1,2\n".encode("cp1252"))
    buffer = opened(FROM_DATA)
    for _ in range(2):
        assert await buffer.faults() == [("W007", '"data.csv"')]
        buffer.save()


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="this system has no named pipes")
async def test_a_pipe_as_data_does_not_hang_the_server(opened, tmp_path):
    os.mkfifo(tmp_path / "data.csv")
    assert await opened(FROM_DATA).faults()


async def test_syntax_errors_come_before_a_large_model_is_expanded(opened, tmp_path):
    rows = "".join(f"k{number},1,2\n" for number in range(100_000))
    (tmp_path / "data.csv").write_text(f"key,low,high\n{rows}")
    buffer = opened(FROM_DATA + "subject to\n  oops <= 1\n  x[k1] <")
    assert "100,000 members" in await buffer.hover("set |S")
    codes = [[diagnostic.code for diagnostic in found] for found in buffer.publications]
    assert codes == [["E010"], ["E022", "E010"]]


async def test_texts_that_were_typed_over_are_not_reported(opened):
    buffer = opened("var x real\nmax x")
    await buffer.faults()
    for number in range(20):
        buffer.change(f"var x real\nmax x + typo{number}")
    assert await buffer.faults() == [("E022", "typo19")]
    assert len(buffer.publications) < 10


async def test_closing_a_model_clears_its_errors(client):
    buffer = Buffer(client, "untitled:closed", "max oops")
    assert await buffer.faults()
    buffer.close()
    with pytest.raises(JsonRpcException, match="not open"):
        await buffer.outline()
    assert not buffer.publications[-1]


# Hover, definition, completion, outline, formatting


@pytest.mark.parametrize(
    ("cursor", "parts"),
    [
        (") pri|ce", ["param `price`", "[38, 42]", "index 40.8"]),
        ("<= |cap", ["2 members", "cap[Seattle] = [340, 360]  # index 354", "cap[cap] = 600"]),
        ("set Plants|", ["2 members", "{Seattle, cap}"]),
        ("price |make", ["interval variable", "make[Seattle] in [0, 360]"]),
        ("- |n", ["integer variable", "n in [0, inf]"]),
        ("+ [|y]", ["y is free"]),
        (": make[|p]", ["index `p`", "p in Plants"]),
        ("|limit", ["alpha 0.7", "limit[Seattle]: 0.3 make", "<= 954", "limit[cap]: "]),
        ("[y] |<= [4", ["row2: n + 0.3 y_neg_lo", "0.7 y_pos_hi", "<= 11"]),
        ("|max", ["profit: ", "11.4 make", "29.4 make"]),
    ],
)
async def test_hover(opened, cursor, parts):
    text = await opened(MODEL).hover(cursor)
    assert [part for part in parts if part not in text] == [], text


async def test_every_form_is_known(opened):
    buffer = opened(EVERY_FORM.read_text(encoding="utf-8"), EVERY_FORM.as_uri())
    for cursor, part in [
        ("rate[pr|ev(", "`prev(m, S)`: the member before m"),
        ("ceil(|max(", "over a set"),
        ("in |Open", "{Jan, Mar}"),
        ("set |Oils", "{soy, palm}"),
        ("= |spent", "let spent = sum("),
        ("check |enough", "lo(need[m]) > 0"),
        ("1.05 |rate", "rate[Feb] = 1.05"),
    ]:
        assert part in await buffer.hover(cursor)
    assert await buffer.definition(": |opening") == buffer.position("let |opening")
    assert await buffer.definition("hi(need[|m") == buffer.position("max(|m in")
    assert {("enough", "check"), ("spent", "expression")} <= set(await buffer.outline())
    offered = {"opening": "expression", "card": "function", "first stage": "keyword"}
    assert offered.items() <= (await buffer.completions("+ 2 |plant")).items()


async def test_hover_on_what_has_nothing_to_show(opened):
    buffer = opened(MODEL + "  n >= 0\n")
    for cursor in ("{Sea|ttle, ", "|ranking", "  n |>= 0"):
        assert await buffer.hover(cursor) is None


async def test_a_half_written_model_still_answers(opened):
    buffer = opened(MODEL + "  next: price make[Seattle] +")
    assert "[38, 42]" in await buffer.hover("next: |price")
    assert "var n integer >= 0" in await buffer.hover("- |n")
    assert "no errors" in await buffer.hover("|limit")
    assert await buffer.definition("|make[Seattle]") == buffer.position("var |make")


@pytest.mark.parametrize(
    ("cursor", "definition"),
    [
        ("+ |cap[cap]", "param |cap"),
        ("price make[|p]", "sum(|p"),
        ("<= cap[|p]", "limit[|p"),
        ("[|y] is", "+ [|y]"),
    ],
)
async def test_definition(opened, cursor, definition):
    buffer = opened(MODEL)
    assert await buffer.definition(cursor) == buffer.position(definition)


async def test_references_leave_labels_out(opened):
    buffer = opened(MODEL)
    uses = [buffer.position(cursor) for cursor in ("hi(|cap", "<= |cap", "+ |cap")]
    assert await buffer.references("param |cap") == uses


async def test_completion_in_a_half_written_row(opened):
    buffer = opened(MODEL + '  new[(a, b) in R]: sum(k in Plants) pr # note\n  x["Sea')
    offered = await buffer.completions("Plants) pr| #")
    expected = {"price": "param", "Plants": "set", "y": "variable", "where": "keyword"}
    expected |= {"a": "index", "b": "index", "k": "index", "width": "function"}
    assert expected.items() <= offered.items()
    assert "p" not in offered
    assert await buffer.completions("# no|te") == await buffer.completions('"Sea|') == {}


async def test_completion_among_many_names_goes_by_what_is_typed(opened):
    buffer = opened(f"var {', '.join(f'x{j}' for j in range(2000))} real\nmax x199")
    offered = await buffer.completions("max x199|")
    assert [word for word in offered if word[0] == "x"] == re.findall(
        r"x199\d?(?=[, ])", buffer.text
    )


async def test_outline(opened):
    assert await opened(MODEL + "  broken: (").outline() == [
        ("Plants", "set"), ("price", "param"), ("cap", "param"), ("make", "variable"),
        ("n", "variable"), ("profit", "objective"), ("limit", "row"), ("y", "variable"),
    ]  # fmt: skip


async def test_formatting_keeps_line_ends_and_leaves_a_broken_text(opened):
    buffer = opened("max 2𝑥\r\ns.t.\r\n𝑥<=1 #😀")
    buffer.apply(await buffer.formatting())
    assert buffer.text == "max 2 𝑥\r\ns.t.\r\n  𝑥 <= 1  #😀\r\n"
    assert not await buffer.formatting()
    buffer.change("max  (")
    assert not await buffer.formatting()


# Rename


async def test_rename(opened):
    buffer = opened(MODEL.replace("max", "# cap 😀\nmax"))
    before = buffer.text
    assert buffer.text_in(await buffer.prepare_rename("<= c|ap")) == "cap"
    await buffer.rename("<= c|ap", "容量")
    assert buffer.text == before.replace("cap[", "容量[")
    assert await buffer.faults() == []


async def test_a_refused_rename_says_why(opened):
    buffer = opened(MODEL)
    with pytest.raises(JsonRpcException, match="declared on line 3"):
        await buffer.rename("var |n", "price")
    with pytest.raises(JsonRpcException, match="can be renamed"):
        await buffer.prepare_rename("{|Seattle, ")
