"""A CSV file, read once, as columns of labels or of intervals."""

import re
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from filpc.base import bytework
from filpc.base.errors import FilpError, Source, Span
from filpc.base.numbers import Floats, Ints, Texts
from filpc.base.reading import as_seen
from filpc.data.cells import CellFault, Convention, convention_of, read_cell
from filpc.data.decimals import read_decimals
from filpc.data.layout import Grid, column_key, find_cells, find_header

# One very long cell must not set the width of a whole column's array.
_WIDEST_PACKED = 64


class Sheet:
    def __init__(self, source: Source, key_columns: Sequence[str]) -> None:
        self.source = source
        self.header = find_header(source.text, key_columns)
        self._key_columns = set(map(column_key, key_columns))

    @cached_property
    def _grid(self) -> Grid:
        return find_cells(self.source, self.header)

    def __len__(self) -> int:
        return len(self._grid.lines)

    def columns_called(self, name: str) -> list[int]:
        """The columns of exactly this name, or else those that differ only in case or spacing."""
        names = list(enumerate(self.header.names))
        exact = [at for at, written in names if written == name]
        return exact or [at for at, written in names if column_key(written) == column_key(name)]

    def line(self, row: int) -> int:
        return int(self._grid.lines[row])

    def labels(self, column: int) -> tuple[list[str], Ints]:
        """The column's different texts, and which of them each row holds."""
        packed = self._packed(column)
        cells, rows = _numbered(self._cells(column)) if packed is None else _numbered_packed(packed)
        return [as_seen(cell.decode()).strip() for cell in cells], rows

    def intervals(self, column: int) -> tuple[Floats, Floats]:
        """The lower and upper end in each row; both are nan where the cell is empty."""
        cells = self._packed(column)
        marks = self._convention.decimal_marks
        if cells is not None and len(marks) == 1 and not self._convention.group_marks:
            values = read_decimals(cells, marks)
            values = bytework.read_numbers(cells, marks.encode()) if values is None else values
            if values is not None:
                return values, values
        texts, rows = self.labels(column)
        ends = np.full((len(texts), 2), np.nan)
        for at, text in enumerate(texts):
            try:
                if text:
                    ends[at] = read_cell(text, self._convention)
            except CellFault as fault:
                row = int(np.argmax(rows == at))
                raise self.error(fault.code, fault.message, row, column, fault.help) from None
        return ends[rows, 0], ends[rows, 1]

    def error(self, code: str, message: str, row: int, column: int, help: str) -> FilpError:
        message = f"{message} (column {self.header.names[column]})"
        return self.source.error(code, message, self.cell_span(row, column), help)

    def cell_span(self, row: int, column: int) -> Span:
        line = self.source.line_span(self.line(row))
        pattern = rf' *(?:"(?:[^"]|"")*"|\[[^\[\]]*\])?[^{re.escape(self.header.delimiter)}]*'
        cell, start = re.compile(pattern), line.start
        for _ in range(column + 1):
            match = cell.match(self.source.text, min(start, line.end), line.end)
            found = Span(*match.span()) if match else line
            start = found.end + 1
        return found

    @cached_property
    def _convention(self) -> Convention:
        delimiter = self.header.delimiter
        if delimiter == "," and '"' not in self.source.text:
            return Convention(".")
        cells = [
            cell
            for column, name in enumerate(self.header.names)
            if column_key(name) not in self._key_columns
            for cell in self._cells(column)
        ]
        # Spreadsheets write semicolons where the comma is the decimal mark.
        return convention_of(b"\n".join(cells).decode(), "" if delimiter == ";" else ".")

    def _extents(self, column: int) -> tuple[Ints, Ints]:
        ends = self._grid.ends
        before = ends[:, column - 1] if column else np.append(-1, ends[:, -1])[:-1]
        starts = before + 1
        return starts, ends[:, column] - starts

    def _packed(self, column: int) -> Texts | None:
        starts, lengths = self._extents(column)
        if lengths.max(initial=0) >= _WIDEST_PACKED:
            return None
        return bytework.cut(self._grid.buffer, starts, lengths)

    def _cells(self, column: int) -> list[bytes]:
        packed = self._packed(column)
        if packed is not None:
            return list(packed.tolist())
        starts, lengths = self._extents(column)
        buffer = self._grid.buffer
        return [
            buffer[at : at + n] for at, n in zip(starts.tolist(), lengths.tolist(), strict=True)
        ]


def _numbered(cells: list[bytes]) -> tuple[list[bytes], Ints]:
    """The different cells in the order of their first rows, and the number of each row's."""
    numbers = {cell: at for at, cell in enumerate(dict.fromkeys(cells))}
    return list(numbers), np.fromiter(map(numbers.__getitem__, cells), np.int64, len(cells))


def _numbered_packed(cells: Texts) -> tuple[list[bytes], Ints]:
    """The same without an object for each cell, through a hash table of rows."""
    words = cells.view(np.uint64).reshape(len(cells), cells.itemsize // 8)
    table = np.empty(1 << len(cells).bit_length(), np.int64)
    slots = (bytework.fingerprints(cells) >> 24) & (len(table) - 1)
    first_rows = np.empty(len(cells), np.int64)
    # Backwards, so that each slot keeps its earliest row. Rows that differ from it try again.
    pending = np.arange(len(cells))[::-1]
    while len(pending):
        own_slots = slots[pending]
        table[own_slots] = pending
        first_rows[pending] = found = table[own_slots]
        differs = np.zeros(len(pending), bool)
        for word in words.T:
            differs |= word[found] != word[pending]
        pending = pending[differs]
    is_first = first_rows == np.arange(len(cells))
    return cells[is_first].tolist(), (np.cumsum(is_first) - 1)[first_rows]
