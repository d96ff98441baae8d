"""Numbering and grouping the values of whole arrays of integers."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from filpc.base.numbers import Bools, Ints, stable_order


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


def among(fingerprints: Ints, wanted: Ints) -> Bools:
    """`np.isin` for well-mixed numbers. A table of their top bits rules most of them out."""
    if not (len(wanted) and len(fingerprints)):
        return np.zeros(len(fingerprints), bool)
    if len(wanted) > 4 * len(fingerprints):
        wanted = wanted[among(wanted, fingerprints)]
    bits = min(len(wanted).bit_length() + 8, max(len(wanted).bit_length() + 3, 20))
    is_present = np.zeros(1 << bits, bool)
    # Negative places count from the table's end.
    is_present[wanted >> (64 - bits)] = True
    found: Bools = is_present[fingerprints >> (64 - bits)]
    near = np.flatnonzero(found)
    near = near[np.argsort(fingerprints[near])]
    ordered = np.sort(wanted)
    places = ordered.searchsorted(fingerprints[near])
    found[near] = ordered.take(places, mode="clip") == fingerprints[near]
    return found
