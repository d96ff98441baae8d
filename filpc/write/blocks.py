"""Lines and rows as blocks of bytes. Templates give the spelling; nothing loops over entries."""

from collections.abc import Iterator, Mapping, Sequence
from string import Formatter
from typing import NamedTuple

import numpy as np

from filpc.base import bytework
from filpc.base.numbers import Bools, Floats, Ints, Texts
from filpc.program.linear_program import Rows

_BLOCK = 1 << 13
_LINE = 100
_BREAK = "\n   "


class Picked(NamedTuple):
    """`texts[at]`, gathered one block at a time."""

    texts: Texts
    at: Ints


Field = Picked | Floats


class Table:
    """Named fields of equal length. It is false if it has no lines."""

    def __init__(self, **fields: Field) -> None:
        self.fields: Mapping[str, Field] = fields

    def __len__(self) -> int:
        first = next(iter(self.fields.values()))
        return len(first.at if isinstance(first, Picked) else first)


class Speller:
    """Spells one program. `plain` numbers have no exponent."""

    def __init__(self, rows: Rows, row_names: Texts, column_names: Texts, plain: bool) -> None:
        self._rows = rows
        self._row_names = row_names
        self._column_names = column_names
        self._plain = plain

    def lines(self, pattern: str, table: Table) -> Iterator[bytes]:
        """A line for each item of the table, with `{field}` filled in."""
        parts = list(Formatter().parse(pattern + "\n"))
        for start in range(0, len(table), _BLOCK):
            at = slice(start, min(start + _BLOCK, len(table)))
            used = {name for _, name, _, _ in parts if name}
            texts = {name: self._texts(table.fields[name], at) for name in used}
            pieces: list[bytework.Piece] = []
            for literal, name, _, _ in parts:
                pieces += [literal.encode(), texts[name] if name else b""]
            yield bytework.joined(pieces, at.stop - start)

    def listed(self, table: Table) -> Iterator[bytes]:
        """The table's names as one statement: with commas, in indented lines, ending in `;`."""
        separators = np.array([b", ", b",\n  ", b"  "])
        for start in range(0, len(table), _BLOCK):
            names = self._texts(table.fields["name"], slice(start, start + _BLOCK))
            kinds = np.zeros(len(names), np.int64)
            kinds[:: _LINE // (names.itemsize + 2) - 1 or 1] = 1
            kinds[0] += start == 0
            yield bytework.joined([separators[kinds], names], len(names))
        yield b";\n"

    def objective(self, pattern: str, times: str) -> Iterator[bytes]:
        """Row 0, after a pattern such as `[{name}] MAX = {terms};`."""
        return self._rows_between(0, 1, pattern, times, None)

    def rows(self, pattern: str, times: str, relations: Sequence[str]) -> Iterator[bytes]:
        """The other rows. Each one's relation and limit follow its `{terms}`."""
        return self._rows_between(1, self._rows.size, pattern, times, relations)

    def _texts(self, field: Field, at: slice) -> Texts:
        if isinstance(field, Picked):
            return field.texts.take(field.at[at])
        return bytework.print_numbers(field[at], self._plain)[0]

    def _rows_between(
        self, first: int, last: int, pattern: str, times: str, relations: Sequence[str] | None
    ) -> Iterator[bytes]:
        """A row is a run of items: its name, its terms, and its limit.

        Every item is a lead, a number, a times sign and a name, of which some are empty.
        """
        rows = self._rows
        opening, _, rest = pattern.partition("{name}")
        naming, _, closing = (rest + "\n").partition("{terms}")
        endings = [f" {relation} " for relation in relations] if relations else [""] * 3
        leads = [" + ", " - ", *endings, naming, f"{naming}- ", opening]
        first_ending, first_term, head = 2, 5, 7
        lead_texts = np.array([*leads, *(_BREAK + lead for lead in leads[:first_term])], "S")
        lead_lengths = np.strings.str_len(lead_texts)
        width = max(self._row_names.itemsize, self._column_names.itemsize, len(closing))
        item_starts = rows.starts() + 2 * np.arange(rows.size + 1)
        for start in range(item_starts[first], item_starts[last], _BLOCK):
            end = min(start + _BLOCK, item_starts[last])
            row, place = _places(item_starts, start, end)
            entry = np.arange(start - 1, end - 1) - 2 * row
            heads, tails = np.flatnonzero(place == 0), np.flatnonzero(place > rows.sizes[row])

            values = rows.value.take(entry, mode="clip")
            lead = (values < 0) + first_term * (place == 1)
            lead[heads], lead[tails] = head, first_ending + 1 + rows.relation[row[tails]]
            values = np.abs(values)
            values[heads] = values[tails] = 1
            has_times = values != 1
            is_printed = has_times.copy()
            values[tails], is_printed[tails] = rows.limit[row[tails]], relations is not None
            numbers, lengths = self._some_numbers(values, is_printed)

            names = self._column_names.take(rows.column.take(entry, mode="clip"))
            names = names.astype(f"S{width}", copy=False)
            names[heads], names[tails] = self._row_names[row[heads]], closing.encode()

            lengths += lead_lengths[lead] + np.strings.str_len(names) + has_times
            breaks = _line_breaks(lengths, place) & (lead < first_term)
            if relations is None:
                breaks[tails] = False
            lead[breaks] += len(leads)
            signs = (has_times * np.uint8(ord(times))).view("S1")
            used_leads = lead_texts.astype(f"S{lead_lengths[lead].max() or 1}")
            yield bytework.joined([used_leads.take(lead), numbers, signs, names], end - start)

    def _some_numbers(self, values: Floats, is_printed: Bools) -> tuple[Texts, Ints]:
        at = np.flatnonzero(is_printed)
        printed = bytework.print_numbers(values[at], self._plain)
        texts, lengths = np.zeros(len(values), printed[0].dtype), np.zeros(len(values), np.int64)
        texts[at], lengths[at] = printed
        return texts, lengths


def _places(item_starts: Ints, start: int, end: int) -> tuple[Ints, Ints]:
    """For the items from `start` to `end`: the row of each, and its place in that row."""
    first, last = item_starts.searchsorted([start, end - 1], "right") - 1
    edges: Ints = item_starts[first : last + 2].clip(start, end)
    counts = edges[1:] - edges[:-1]
    row = np.repeat(np.arange(first, last + 1), counts)
    return row, np.arange(start, end) - item_starts[row]


def _line_breaks(lengths: Ints, place: Ints) -> Bools:
    """The items that start a new line, so that no line is longer than the limit."""
    ends = np.cumsum(lengths)
    row_starts = (ends - lengths).take(np.arange(len(place)) - place, mode="clip")
    line = (ends - row_starts) // max(_LINE - len(_BREAK) - int(lengths.max()), 1)
    # How long the last line of the block before is, is not known here.
    return np.append(True, line[1:] > line[:-1])
