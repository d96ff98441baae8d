"""Sides that the parser's short cut read: literal coefficients times names."""

from itertools import chain

import numpy as np

from filpc.base.numbers import Ints
from filpc.interval_math.arithmetic import Constant
from filpc.model.interval_model import Catalog, Variables
from filpc.syntax import tree

CONSTANT = -1
# Listing the names of a larger family would cost more than the short cut saves.
_LARGEST_LISTED = 1_000_000


class PlainNumbers(dict[str, int]):
    """The variable for each name of a `tree.Terms`. A family is listed when it is first met."""

    def __init__(self, variables: Variables) -> None:
        families = variables.catalog.families
        super().__init__({"": CONSTANT} | {f.name: f.first for f in families if not f.members})
        self._labels = variables.catalog.labels
        self._unlisted = {f.name: f for f in families if f.members and f.size <= _LARGEST_LISTED}

    def __missing__(self, name: str) -> int:
        stem, bracket, _ = name.partition("[")
        if bracket and (family := self._unlisted.pop(stem, None)):
            names = Catalog(self._labels, [family]).names()
            self.update(zip(names, range(family.first, family.first + family.size), strict=True))
        number = self.get(name.replace(" ", ""))
        if number is None:
            raise KeyError(name)
        return number

    def knows(self, terms: tree.Terms) -> bool:
        try:
            return min(map(self.__getitem__, terms.names)) >= CONSTANT
        except KeyError:
            return False


class PlainTerms:
    """Collects `tree.Terms` sides for one pass at the end: an array for each would cost more."""

    def __init__(self, variables: Variables) -> None:
        self._numbers = PlainNumbers(variables)
        self._sides: list[int] = []
        self._terms: list[tree.Terms] = []

    def add(self, side: int, terms: tree.Terms) -> None:
        self._sides.append(side)
        self._terms.append(terms)

    def arrays(self) -> tuple[Ints, Ints, Constant]:
        """Each term's side, variable (or CONSTANT) and coefficient."""
        names = [terms.names for terms in self._terms]
        side = np.repeat(np.array(self._sides, np.int64), list(map(len, names)))
        numbers = map(self._numbers.__getitem__, chain.from_iterable(names))
        lo = np.fromiter(chain.from_iterable(terms.lo for terms in self._terms), np.float64)
        hi = np.fromiter(chain.from_iterable(terms.hi for terms in self._terms), np.float64)
        return side, np.fromiter(numbers, np.int64), Constant(lo, hi)
