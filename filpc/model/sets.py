"""Sets of members as columns of label codes, with look-ups and joins over whole arrays."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from filpc.base.numbers import Ints, stable_order


class Numbering:
    """Numbers the different values of an array from 0; any other value gets -1."""

    def __init__(self, values: Ints) -> None:
        self._least = int(values.min()) if len(values) else 0
        spread = int(values.max()) - self._least + 1 if len(values) else 0
        self._table: Ints | None = None
        if spread <= 4 * len(values) + 4096:
            # The table has a -1 at each end, for the values that are clipped to it.
            present = np.zeros(spread + 2, bool)
            present[values - (self._least - 1)] = True
            self.values: Ints = np.flatnonzero(present) + (self._least - 1)
            self._table = np.where(present, np.cumsum(present) - 1, -1)
        else:
            ordered = np.sort(values)
            self.values = ordered[np.append(True, ordered[1:] != ordered[:-1])]

    def __call__(self, values: Ints) -> Ints:
        if self._table is not None:
            return self._table.take(values - (self._least - 1), mode="clip")
        at = np.searchsorted(self.values, values)
        return np.where(self.values.take(at, mode="clip") == values, at, -1)


class Groups:
    """The rows of some columns, grouped by their values."""

    def __init__(self, columns: Sequence[Ints]) -> None:
        self._digits = [Numbering(column) for column in columns]
        self._prefixes: list[Numbering] = []
        self.of_row = self._digits[0](columns[0])
        for digit, column in zip(self._digits[1:], columns[1:], strict=True):
            combined = self.of_row * len(digit.values) + digit(column)
            self._prefixes.append(Numbering(combined))
            self.of_row = self._prefixes[-1](combined)
        self.count = len((self._prefixes or self._digits)[-1].values)

    def find(self, keys: Sequence[Ints]) -> Ints:
        """The group of each key, or -1."""
        group = self._digits[0](keys[0])
        for digit, prefix, key in zip(self._digits[1:], self._prefixes, keys[1:], strict=True):
            found = digit(key)
            group = prefix(np.where(found < 0, -1, group * len(digit.values) + found))
        return group

    @cached_property
    def first_rows(self) -> Ints:
        """The first row of each group, and a last -1 for the group that `find` calls -1."""
        rows = np.full(self.count + 1, -1)
        rows[self.of_row[::-1]] = np.arange(len(self.of_row))[::-1]
        return rows

    @cached_property
    def sizes(self) -> Ints:
        return np.bincount(self.of_row, minlength=self.count + 1)

    @cached_property
    def starts(self) -> Ints:
        """Where each group starts in `rows`."""
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def rows(self) -> Ints:
        if self.count <= 1 << 16:
            # NumPy sorts short integers by radix, several times faster.
            return np.argsort(self.of_row.astype(np.uint16), kind="stable")
        return stable_order(self.of_row)

    def first_repeat(self) -> tuple[int, int] | None:
        """The first row that repeats an earlier one, and that earlier one."""
        if self.count == len(self.of_row):
            return None
        firsts = self.first_rows[self.of_row]
        row = int(np.argmax(firsts != np.arange(len(firsts))))
        return row, int(firsts[row])


class MemberSet:
    """An ordered set of labels or of tuples of labels: one column for each place in the tuple."""

    def __init__(self, name: str, columns: Sequence[Ints]) -> None:
        self.name = name
        self.columns = tuple(columns)
        self._groups: dict[tuple[int, ...], Groups] = {}

    def __len__(self) -> int:
        return len(self.columns[0])

    @property
    def arity(self) -> int:
        return len(self.columns)

    def grouped_by(self, places: Sequence[int]) -> Groups:
        key = tuple(places)
        if key not in self._groups:
            self._groups[key] = Groups([self.columns[place] for place in key])
        return self._groups[key]

    def locate(self, keys: Sequence[Ints]) -> Ints:
        """The position of each key in the set, or -1."""
        if all(key is column for key, column in zip(keys, self.columns, strict=True)):
            return np.arange(len(self))
        groups = self.grouped_by(range(self.arity))
        return groups.first_rows[groups.find(keys)]

    def first_repeat(self) -> tuple[int, int] | None:
        return self.grouped_by(range(self.arity)).first_repeat()

    def without_repeats(self) -> "MemberSet":
        if self.first_repeat() is None:
            return self
        rows = np.sort(self.grouped_by(range(self.arity)).first_rows[:-1])
        return MemberSet(self.name, [column[rows] for column in self.columns])


class Domain:
    """What a name is indexed by: a product of sets, which is not stored. A scalar has none."""

    def __init__(self, factors: Sequence[MemberSet] = ()) -> None:
        self.factors = tuple(factors)
        self.shape = tuple(map(len, factors))
        self.size = math.prod(self.shape)
        self.arity = sum(factor.arity for factor in factors)

    def split(self, keys: Sequence[Ints]) -> list[tuple[MemberSet, Sequence[Ints]]]:
        """Each set with the keys that belong to it."""
        parts = []
        for factor in self.factors:
            parts.append((factor, keys[: factor.arity]))
            keys = keys[factor.arity :]
        return parts

    def locate(self, keys: Sequence[Ints]) -> Ints:
        """The position of each key, or a negative number."""
        first, *rest = self.split(keys)
        position = first[0].locate(first[1])
        for factor, part in rest:
            found = factor.locate(part)
            position = np.where(found < 0, -1, position * len(factor) + found)
        return position

    def members(self, positions: Ints | None = None) -> tuple[Ints, ...]:
        """The columns of all members, or of those at `positions`."""
        if positions is None and len(self.factors) < 2:
            return self.factors[0].columns if self.factors else ()
        remaining = np.arange(self.size) if positions is None else positions
        columns: list[Ints] = []
        for factor in reversed(self.factors):
            remaining, at = np.divmod(remaining, max(len(factor), 1))
            columns[:0] = (column[at] for column in factor.columns)
        return tuple(columns)


SCALAR = Domain()
