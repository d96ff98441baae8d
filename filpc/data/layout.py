"""Finding a CSV file's header and delimiter, and where each of its cells lies."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from filpc.base.errors import Source, counted
from filpc.base.numbers import Ints
from filpc.base.reading import as_seen

_DELIMITERS = ",;\t|"
_HEADER_WITHIN_LINES = 50


class Header(NamedTuple):
    names: list[str]
    delimiter: str
    last_line: int


class Grid(NamedTuple):
    """The cells below the header. Cell (row, column) ends at `ends[row, column]` in `buffer`,
    and starts one byte after the cell before it."""

    buffer: bytes
    ends: Ints
    lines: Ints


def column_key(name: str) -> str:
    """A header as it is compared: case, spacing and underscores do not count."""
    return " ".join(re.split(r"[\s_]+", as_seen(name).strip().casefold()))


def find_header(text: str, wanted: Sequence[str]) -> Header:
    """The early line that names most of the wanted columns; a title may stand above it."""
    keys = set(map(column_key, wanted))
    head = list(islice(_lines(text), _HEADER_WITHIN_LINES))
    best, best_score = Header([], ",", 0), (0, 0)
    for delimiter in _DELIMITERS:
        reader = csv.reader(head, delimiter=delimiter, skipinitialspace=True)
        try:
            for cells in reader:
                names = [cell.strip() for cell in cells]
                found = len(keys.intersection(map(column_key, names)))
                score = (found, sum(map(bool, names)))
                if score > best_score:
                    best, best_score = Header(names, delimiter, reader.line_num), score
        except csv.Error:
            continue
    return best


def find_cells(source: Source, header: Header) -> Grid:
    skipped = sum(map(len, islice(_lines(source.text), header.last_line)))
    regular = _regular_grid(source.text[skipped:].encode(), header)
    return regular or _irregular_grid(source, source.text[skipped:], header)


def _lines(text: str) -> Iterator[str]:
    return (match.group() for match in re.finditer(r"[^\n]*\n|[^\n]+", text))


def _regular_grid(buffer: bytes, header: Header) -> Grid | None:
    """The grid of a file with no blank or ragged rows, found without a loop."""
    if b"[" in buffer or not all(header.names):
        return None
    if not buffer.endswith(b"\n") or buffer.endswith(b"\n\n"):
        buffer = buffer.rstrip(b"\n") + b"\n"
    codes = np.frombuffer(buffer, np.uint8)
    breaks = codes == ord("\n")
    rows, columns = np.count_nonzero(breaks), len(header.names)
    breaks |= codes == ord(header.delimiter)
    ends: Ints = np.flatnonzero(breaks)
    if len(ends) != rows * columns:
        return None
    if b'"' in buffer:
        # Quotes that only wrap whole cells, with no delimiter inside, can simply go.
        starts = np.append(0, ends[:-1] + 1)
        wrapped = (codes[starts] == ord('"')) & (codes[ends - 1] == ord('"')) & (ends > starts + 1)
        is_simple = 2 * np.count_nonzero(wrapped) == buffer.count(b'"')
        return _regular_grid(buffer.replace(b'"', b""), header) if is_simple else None
    ends = ends.reshape(rows, columns)
    is_odd_start = np.zeros(256, bool)
    is_odd_start[list(b" \t\n#\xc2" + header.delimiter.encode())] = True
    first_bytes = codes[np.append(0, ends[:-1, -1] + 1)]
    if (codes[ends[:, -1]] != ord("\n")).any() or is_odd_start[first_bytes].any():
        return None
    return Grid(buffer, ends, np.arange(rows) + header.last_line + 1)


def _irregular_grid(source: Source, body: str, header: Header) -> Grid:
    columns = len(header.names)
    named = max(at for at, name in enumerate(header.names) if name) + 1
    reader = csv.reader(_lines(body), delimiter=header.delimiter, skipinitialspace=True)
    rows: list[str] = []
    lines: list[int] = []
    line = header.last_line + 1
    try:
        for cells in reader:
            whole = "".join(cells)
            if "\n" in whole:
                _check_quotes(source, line, header.last_line + reader.line_num, header.delimiter)
            if whole.strip() and not _is_comment(cells, columns):
                cells = _rejoin_intervals(cells, header.delimiter) if "[" in whole else cells
                if "".join(cells[named:]).strip():
                    raise source.error(
                        "E040",
                        f"this row has more cells than the header's {counted(named, 'name')}",
                        source.line_span(line),
                        f"put double quotes around a cell that holds {header.delimiter!r}, "
                        "or name every column",
                    )
                rows.append("\0".join((cells + [""] * columns)[:columns]) + "\0")
                lines.append(line)
            line = header.last_line + reader.line_num + 1
    except csv.Error:
        message = "a quote in this row is never closed, or a cell is far too long"
        advice = 'close the quote; a quote inside a quoted cell is written twice: ""'
        raise source.error("E040", message, source.line_span(line), advice) from None
    buffer = "".join(rows).encode()
    ends = np.flatnonzero(np.frombuffer(buffer, np.uint8) == 0).reshape(len(rows), columns)
    return Grid(buffer, ends, np.array(lines, np.int64))


def _check_quotes(source: Source, first: int, last: int, delimiter: str) -> None:
    """Read a row of several lines again strictly, since a stray quote would swallow rows."""
    text = source.text[source.line_span(first).start : source.line_span(last).end]
    list(csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True, strict=True))


def _is_comment(cells: list[str], columns: int) -> bool:
    return columns > 1 and len(cells) == 1 and cells[0].startswith("#")


def _rejoin_intervals(cells: list[str], delimiter: str) -> list[str]:
    """Undo the split of an unquoted `[2, 6]`."""
    joined: list[str] = []
    for cell in cells:
        is_open = joined and joined[-1].startswith("[") and "]" not in joined[-1]
        if is_open and cell.rstrip().endswith("]"):
            joined[-1] += delimiter + cell
        else:
            joined.append(cell)
    return joined
