"""Lines and rows as blocks of bytes. Templates give the spelling; nothing loops over entries."""

from collections.abc import Callable, Iterator, Sequence
from string import Formatter
from typing import Any

import numpy as np

from filpc.base import bytework
from filpc.base.numbers import Bools, Floats, Ints, Texts
from filpc.program.linear_program import Rows

_BLOCK = 1 << 15
_LINE = 100
_BREAK = "\n   "
# The leads of a row's items: two signs, three relations, two first signs, and the row's opening.
_FIRST_RELATION, _FIRST_TERM, _OPENING, _LEADS = 2, 5, 7, 8

Field = Callable[[Ints], Texts | Floats]


class Table:
    """Items, and how to get each field of some of them. Fields are made one block at a time."""

    def __init__(self, items: Ints, **fields: Field) -> None:
        self.items = items
        self.fields = fields

    def __len__(self) -> int:
        return len(self.items)


def lines(pattern: str, table: Table, plain: bool) -> Iterator[bytes]:
    """A line for each item, with `{field}` filled in. `plain` numbers have no exponent."""
    parts = [(text.encode(), name) for text, name, _, _ in Formatter().parse(pattern + "\n")]

    def field(name: str, at: Ints) -> Any:
        values: Any = table.fields[name](at)
        return bytework.print_numbers(values, plain)[0] if values.dtype == float else values

    def block(start: int, end: int) -> bytes:
        texts = {name: field(name, table.items[start:end]) for name in {n for _, n in parts if n}}
        pieces = [piece for text, name in parts for piece in (text, texts.get(name or "", b""))]
        return bytework.joined(pieces, end - start)

    return _in_blocks(block, 0, len(table))


def listed(table: Table) -> Iterator[bytes]:
    """The table's names as one statement: with commas, in indented lines, ending in `;`."""
    separators = np.array([b", ", b",\n  ", b"  "])

    def block(start: int, end: int) -> bytes:
        names: Any = table.fields["name"](table.items[start:end])
        kinds = np.zeros(len(names), np.int64)
        kinds[:: _LINE // (names.itemsize + 2) - 1] = 1
        kinds[0] += start == 0
        return bytework.joined([separators[kinds], names], len(names))

    yield from _in_blocks(block, 0, len(table))
    yield b";\n"


class RowSpeller:
    """A row is a run of items: its name, its terms, and its limit.

    Every item is a lead, a number, a times sign and a name, of which some are empty.
    """

    def __init__(self, rows: Rows, row_names: Texts, column_names: Texts, plain: bool) -> None:
        self._rows = rows
        self._row_names = row_names
        self._column_names = column_names
        self._plain = plain
        self._item_starts = rows.starts() + 2 * np.arange(rows.size + 1)

    def objective(self, pattern: str, times: str) -> Iterator[bytes]:
        """Row 0, after a pattern such as `[{name}] MAX = {terms};`."""
        return self._spelled(pattern, times, (), 0, self._item_starts[1])

    def rows(self, pattern: str, times: str, relations: Sequence[str]) -> Iterator[bytes]:
        """The other rows. Each one's relation and limit follow its `{terms}`."""
        return self._spelled(pattern, times, relations, *self._item_starts[[1, -1]])

    def _spelled(
        self, pattern: str, times: str, relations: Sequence[str], first: int, last: int
    ) -> Iterator[bytes]:
        rows = self._rows
        opening, _, rest = pattern.partition("{name}")
        naming, _, closing = (rest + "\n").partition("{terms}")
        endings = [f" {relation} " for relation in relations] or [""] * 3
        leads = [" + ", " - ", *endings, naming, f"{naming}- ", opening]
        lead_texts = np.array([*leads, *(_BREAK + lead for lead in leads[:_FIRST_TERM])], "S")
        lead_lengths = np.strings.str_len(lead_texts)
        width = max(self._row_names.itemsize, self._column_names.itemsize, len(closing))

        def block(start: int, end: int) -> bytes:
            row, place = self._places(start, end)
            entry = np.arange(start - 1, end - 1) - 2 * row
            heads, tails = np.flatnonzero(place == 0), np.flatnonzero(place > rows.sizes[row])

            values = rows.value.take(entry, mode="clip")
            lead = (values < 0) + _FIRST_TERM * (place == 1)
            lead[heads], lead[tails] = _OPENING, _FIRST_RELATION + 1 + rows.relation[row[tails]]
            values = np.abs(values)
            values[heads] = values[tails] = 1
            has_times = values != 1
            is_printed = has_times.copy()
            values[tails], is_printed[tails] = rows.limit[row[tails]], bool(relations)
            numbers, lengths = self._some_numbers(values, is_printed)

            names = self._column_names.take(rows.column.take(entry, mode="clip"))
            names = names.astype(f"S{width}", copy=False)
            names[heads], names[tails] = self._row_names[row[heads]], closing.encode()

            lengths += lead_lengths[lead] + np.strings.str_len(names) + has_times
            may_break = lead < (_FIRST_TERM if relations else _FIRST_RELATION)
            lead += _LEADS * (_line_breaks(lengths, place) & may_break)
            signs = (has_times * np.uint8(ord(times))).view("S1")
            used_leads = lead_texts.astype(f"S{lead_lengths[lead].max() or 1}")
            return bytework.joined([used_leads.take(lead), numbers, signs, names], end - start)

        return _in_blocks(block, first, last)

    def _places(self, start: int, end: int) -> tuple[Ints, Ints]:
        """For the items from `start` to `end`: the row of each, and its place in that row."""
        first, last = self._item_starts.searchsorted([start, end - 1], "right") - 1
        edges: Ints = self._item_starts[first : last + 2].clip(start, end)
        row = np.repeat(np.arange(first, last + 1), edges[1:] - edges[:-1])
        return row, np.arange(start, end) - self._item_starts[row]

    def _some_numbers(self, values: Floats, is_printed: Bools) -> tuple[Texts, Ints]:
        at = np.flatnonzero(is_printed)
        printed = bytework.print_numbers(values[at], self._plain)
        texts, lengths = np.zeros(len(values), printed[0].dtype), np.zeros(len(values), np.int64)
        texts[at], lengths[at] = printed
        return texts, lengths


def _line_breaks(lengths: Ints, place: Ints) -> Bools:
    """The items that start a new line, so that no line is longer than the limit."""
    ends = np.cumsum(lengths)
    row_starts = (ends - lengths).take(np.arange(len(place)) - place, mode="clip")
    line = (ends - row_starts) // max(_LINE - len(_BREAK) - int(lengths.max()), 1)
    # How long the last line of the block before is, is not known here.
    return np.append(True, line[1:] > line[:-1])


def _in_blocks(block: Callable[[int, int], bytes], first: int, last: int) -> Iterator[bytes]:
    return (block(start, min(start + _BLOCK, last)) for start in range(first, last, _BLOCK))
