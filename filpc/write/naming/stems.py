"""The stem of each variable and row, as it is spelled before clashes are looked for.

Stored solutions are read back by name, so this spelling must not change.
"""

import re
from typing import Any

import numpy as np

from filpc.base import threads
from filpc.base.grouping import Numbering
from filpc.base.numbers import Ints, Texts
from filpc.model.interval_model import Family, IntervalModel
from filpc.program.parts import Layout, Shape
from filpc.write.naming.clashes import Stems
from filpc.write.naming.reserved import RESERVED
from filpc.write.naming.shortening import shortened
from filpc.write.naming.spelling import name_words
from filpc.write.naming.suffixes import ROOM, ROOM_IF_SPLIT, ROW

# LP readers take these for the start of a number.
_BAD_START = re.compile(r"_|[0-9]|e(?:[0-9e]|$)|inf|nan", re.IGNORECASE)


class Speller:
    """`stems` has one for each variable, each row, and the column that is fixed at one.

    `scalars` are those that have no labels, and `words` is all that the others are made of.
    """

    def __init__(self, model: IntervalModel, layout: Layout) -> None:
        self._labels = model.rows.labels
        self._kinds: Any = np.full(len(layout.shape) + len(model.relation) + 1, ROW, np.int8)
        self._kinds[: len(layout.shape)] = layout.shape
        self._rooms: Any = np.full(len(self._kinds), ROOM, np.int8)
        self._rooms[: len(layout.shape)][layout.is_split] = ROOM_IF_SPLIT
        self._parts: list[tuple[slice | Ints, Texts]] = []
        self.words: list[Texts] = []

        scalars = {len(self._kinds) - 1: "one"}
        for family, first, name in _placed(model, layout):
            half = f"_{family.half}" if family.half else ""
            if not family.members:
                scalars[first] = name + half
            elif family.size:
                self._add_indexed(family, first, name.encode(), half.encode())
        self.scalars = np.array(list(scalars))
        self.words.append(np.array(list(scalars.values()), "S"))
        self._parts.append((self.scalars, _fitted(self.words[-1], self._rooms[self.scalars])))

        width = max(part.itemsize for _, part in self._parts)
        texts = np.zeros(len(self._kinds), f"S{-(-width // 8) * 8}")
        while self._parts:
            at, texts[at] = self._parts.pop()
        self.stems = Stems(texts, self._kinds, self._rooms)

    def _add_indexed(self, family: Family, first: int, name: bytes, half: bytes) -> None:
        numberings = [Numbering(column) for column in family.members]
        words = [self._label_words(numbering.values) for numbering in numberings]
        self.words += words
        words[0] = np.strings.add(name, words[0])
        words[-1] = np.strings.add(words[-1], half) if half else words[-1]

        def block(at: slice) -> tuple[slice, Texts]:
            texts, *rest = (
                own.take(numbering(column[at]))
                for own, numbering, column in zip(words, numberings, family.members, strict=True)
            )
            for more in rest:
                texts = np.strings.add(texts, more)
            owners = slice(first + at.start, first + at.stop)
            return owners, _fitted(texts, self._rooms[owners])

        self._parts += threads.for_blocks(block, family.size)

    def _label_words(self, codes: Ints) -> Texts:
        return np.strings.add(b"_", name_words(list(map(self._labels.text, codes.tolist()))))


def _placed(model: IntervalModel, layout: Layout) -> list[tuple[Family, int, str]]:
    """Each family, its first owner, and its name with a prefix if a target would misread it."""
    variables, rows = model.variables.catalog.families, model.rows.families
    words = name_words([family.name for family in (*variables, *rows)]).astype(str).tolist()
    is_plain = layout.shape <= Shape.PLAIN_NEGATIVE
    taken = {family.name.lower() for family in variables}
    placed = []
    for family, name in zip(variables, words, strict=False):
        is_reserved = not family.members and name.lower() in RESERVED and is_plain[family.first]
        is_misread = is_reserved or _BAD_START.match(name)
        placed.append((family, family.first, f"v_{name}" if is_misread else name))
    for family, name in zip(rows, words[len(variables) :], strict=True):
        is_reserved = not family.members and name.lower() in RESERVED
        is_misread = is_reserved or family.name.lower() in taken or _BAD_START.match(name)
        placed.append((family, len(is_plain) + family.first, f"r_{name}" if is_misread else name))
    return placed


def _fitted(texts: Texts, rooms: Ints) -> Texts:
    least, most = int(rooms.min()), int(rooms.max())
    if least == most:
        return shortened(texts, most)
    return np.where(rooms == least, shortened(texts, least), shortened(texts, most))
