"""The rows of a CSV file below its header, found a block of lines at a time.

Tidy and untidy files take the same way: blank lines, comments and short rows are only entries
in the arrays that say where each row's cells are.
"""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from filpc.base.errors import counted
from filpc.base.numbers import Bools, Ints, expand_ranges
from filpc.data.cells.slices import Slices
from filpc.data.delimited.cell_ends import LINE_FEED, QUOTE, cell_ends

_BLOCK_BYTES = 1 << 19
_BLANK, _DOUBTFUL, _SOLID = range(3)
_WIDE_SPACES = "\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000" + "".join(
    map(chr, range(0x2000, 0x200B))
)


class RowFault(Exception):
    """The row that holds this offset is malformed."""

    def __init__(self, offset: int, message: str, help: str) -> None:
        super().__init__(message)
        self.offset, self.message, self.help = offset, message, help


class Grid(NamedTuple):
    """Cell k lies between `marks[k]` and `marks[k + 1]`. A row has `counts` cells from `firsts`."""

    buffer: bytes
    marks: NDArray[np.uint32]
    firsts: Ints
    counts: Ints

    def column(self, column: int) -> Slices:
        if self.counts.min(initial=column + 1) > column:
            return self.cells(self.firsts + column)
        cells = self.cells(self.firsts + np.minimum(column, self.counts - 1))
        return cells._replace(lengths=cells.lengths * (self.counts > column))

    def matrix(self, columns: tuple[int, ...]) -> tuple[Ints, Ints]:
        """The rows and columns of the cells that the file has in these columns."""
        counts = np.searchsorted(columns, self.counts)
        places = expand_ranges(np.zeros(len(counts), np.int64), counts)
        return np.repeat(np.arange(len(counts)), counts), np.array(columns)[places]

    def cells(self, numbers: Ints) -> Slices:
        starts = self.marks.take(numbers).astype(np.int64)
        starts += 1
        return Slices(self.buffer, starts, self.marks[1:].take(numbers) - starts)


def find_grid(buffer: bytes, start: int, delimiter: str, names: list[str]) -> Grid:
    """The rows from offset `start` on, which follows the header's line feed."""
    rows = _Rows(delimiter, names)
    marks = [np.array([start - 1], np.uint32)]
    firsts, counts = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
    cells = 0
    while start < len(buffer):
        lines, ends = _whole_rows(buffer, start, ord(delimiter))
        own_firsts, own_counts = rows.among(lines, ends, start)
        firsts.append(own_firsts + cells)
        counts.append(own_counts)
        marks.append(ends.astype(np.uint32) + np.uint32(start))
        cells, start = cells + len(ends), start + int(ends[-1]) + 1
    return Grid(buffer, np.concatenate(marks), np.concatenate(firsts), np.concatenate(counts))


def _whole_rows(buffer: bytes, start: int, delimiter: int) -> tuple[bytes, Ints]:
    """Some lines from `start` on, and the ends of the cells of the rows that end in them."""
    size = _BLOCK_BYTES
    while True:
        stop = buffer.find(b"\n", start + size) + 1 or len(buffer)
        lines = buffer[start:stop]
        is_unended = not lines.endswith(b"\n")
        lines += b"\n" * is_unended
        ends, stray, is_open = cell_ends(lines, delimiter)
        if stray is None:
            return lines, ends
        if is_open and is_unended and lines.count(b"\n", stray) == 1:
            return lines, np.append(ends, len(lines) - 1)
        if not is_open or stop == len(buffer):
            advice = 'close the quote; a quote inside a quoted cell is written twice: ""'
            raise RowFault(start + stray, "a quote in this row is never closed", advice)
        breaks = np.flatnonzero(np.frombuffer(lines, np.uint8)[ends] == LINE_FEED)
        if len(breaks):
            return lines, ends[: breaks[-1] + 1]
        size = 4 * len(lines)


class _Rows:
    """Tells rows of data from blank ones and comments, and refuses those that are too long."""

    def __init__(self, delimiter: str, names: list[str]) -> None:
        self._delimiter = delimiter
        self._has_comments = len(names) > 1
        self._named = max((at for at, name in enumerate(names) if name), default=0) + 1
        self._weights = np.full(256, _SOLID, np.uint8)
        self._weights[[QUOTE, *_WIDE_SPACES.encode()]] = _DOUBTFUL
        self._weights[list(f" \t\n\v\f\x1c\x1d\x1e\x1f{delimiter}".encode())] = _BLANK

    def among(self, lines: bytes, ends: Ints, offset: int) -> tuple[Ints, Ints]:
        """The first cell and the number of cells of each row of data."""
        codes = np.frombuffer(lines, np.uint8)
        lasts = np.flatnonzero(codes[ends] == LINE_FEED)
        firsts = np.append(0, lasts[:-1] + 1)
        counts, stops = lasts - firsts + 1, ends[lasts]
        starts = np.append(0, stops[:-1] + 1)
        is_data = self._hold_something(lines, starts, stops, counts)
        if self._has_comments and b"#" in lines:
            lone = np.flatnonzero(is_data & (counts == 1))
            is_comment = re.compile(rb' *"?#').match
            is_data[lone] = [not is_comment(lines, start) for start in starts[lone].tolist()]
        if len(long := np.flatnonzero(counts > self._named)):
            beyond = ends[firsts[long] + self._named - 1] + 1
            extra = self._hold_something(lines, beyond, stops[long], counts[long] - self._named)
            if extra.any():
                raise self._too_long(offset + int(starts[long[np.argmax(extra)]]))
        return (firsts, counts) if is_data.all() else (firsts[is_data], counts[is_data])

    def _hold_something(self, lines: bytes, starts: Ints, stops: Ints, cells: Ints) -> Bools:
        """Whether each run of so many cells has more than delimiters, spaces and empty quotes."""
        codes, weights = np.frombuffer(lines, np.uint8), self._weights
        result: Bools = weights[codes[starts]] == _SOLID
        unsure = np.flatnonzero(~result & (stops - starts >= cells))
        for probes in (stops - 1, stops - 2):
            result[unsure] = weights[codes[np.maximum(probes[unsure], starts[unsure])]] == _SOLID
            unsure = unsure[~result[unsure]]
        if len(unsure):
            bounds = np.stack([starts[unsure], stops[unsure]], axis=1).ravel()
            heaviest = np.maximum.reduceat(weights.take(codes), bounds)[::2]
            result[unsure] = heaviest == _SOLID
            cell = rf'(?: *"\s*")?[^\S{self._delimiter}]*'
            is_blank = re.compile(rf"{cell}(?:[{self._delimiter}]{cell})*").fullmatch
            for at in unsure[heaviest == _DOUBTFUL].tolist():
                result[at] = not is_blank(lines[starts[at] : stops[at]].decode())
        return result

    def _too_long(self, offset: int) -> RowFault:
        return RowFault(
            offset,
            f"this row has more cells than the header's {counted(self._named, 'name')}",
            f"put double quotes around a cell that holds {self._delimiter!r}, or name every column",
        )
