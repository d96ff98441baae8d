"""The one renaming pass: rows and columns get the same names in all four targets.

A name is its owner's stem and its part's suffix. Stems are spelled, then shortened, then made
unique among all names that any sign encoding could give. Stored solutions are read back by name,
so a change here needs a migration.
"""

import re
import zlib
from collections import Counter

import numpy as np

from filpc.base import bytework
from filpc.base.grouping import Numbering
from filpc.base.numbers import Ints, Texts
from filpc.model.interval_model import Family, IntervalModel
from filpc.model.labels import Labels
from filpc.program.parts import Layout, Part, Shape
from filpc.write.naming.reserved import RESERVED
from filpc.write.naming.spelling import ascii_word

# LINGO's limit is 32 characters, and the longest suffixes have 4, or 8 for a split variable.
_ROOM, _ROOM_IF_SPLIT = 28, 24
_HASH_LETTERS = np.frombuffer(b"0123456789abcdefghijklmnopqrstuvwxyz", np.uint8)
_HASH_LENGTH = 6
_LONGEST_WORD = 40
# LP readers take these for the start of a number.
_BAD_START = re.compile(r"_|[0-9]|e(?:[0-9e]|$)|inf|nan", re.IGNORECASE)
_SUFFIXES = np.array([part.suffix for part in Part], "S")
_SUFFIX_WORDS = frozenset(part.suffix.rpartition("_")[2] for part in Part if part)
# The reserved words that a name and its labels could spell together.
_RESERVED_WITH_UNDERSCORE = np.array(sorted(word for word in RESERVED if "_" in word), "S")
_ONE_SIGN_PARTS = (Part.WHOLE, Part.LO, Part.HI, Part.ORD)
_PARTS = {
    Shape.PLAIN: (Part.WHOLE, Part.USE),
    Shape.PLAIN_NEGATIVE: (Part.WHOLE, Part.USE),
    Shape.POSITIVE: _ONE_SIGN_PARTS,
    Shape.NEGATIVE: _ONE_SIGN_PARTS,
}
_SPLIT_PARTS = set(Part) - {Part.LO, Part.HI, Part.ORD, Part.USE, Part.LE, Part.GE}
_ROW_PARTS = (Part.WHOLE, Part.LE, Part.GE, Part.USE)


class Names:
    """`stems` has one name for each variable, each row, and the column that is fixed at one."""

    def __init__(self, model: IntervalModel, layout: Layout) -> None:
        self._model = model
        self._layout = layout
        self._may_end_in_suffix = False
        others = len(model.relation) + 1
        self._room = np.append(np.where(layout.is_split, _ROOM_IF_SPLIT, _ROOM), [_ROOM] * others)
        self.stems = bytework.trimmed(self._unique(self._spelled()))

    def of(self, owner: Ints, part: Ints | Part) -> Texts:
        return bytework.trimmed(np.strings.add(self.stems[owner], _SUFFIXES[part]))

    def _spelled(self) -> Texts:
        model, stems = self._model, np.zeros(len(self._room), f"S{_ROOM}")
        variables, rows = model.variables.catalog.families, model.rows.families
        shapes = self._layout.shape
        taken = {family.name.lower() for family in variables}
        placed = [
            (f, f.first, _safe(f, "v_", f.size > 0 and shapes[f.first] <= Shape.PLAIN_NEGATIVE))
            for f in variables
        ] + [(f, len(shapes) + f.first, _safe(f, "r_", True, taken)) for f in rows]
        scalars = {len(stems) - 1: "one"}
        for family, first, name in placed:
            half = f"_{family.half}" if family.half else ""
            if not family.members:
                scalars[first] = name + half
            elif family.size:
                at = np.arange(first, first + family.size)
                stems[at] = _shortened(self._indexed(name, family, half), self._room[at])
        self._note_endings(list(scalars.values()))
        at = np.array(list(scalars))
        stems[at] = _shortened(np.array(list(scalars.values()), "S"), self._room[at])
        return stems

    def _indexed(self, name: str, family: Family, half: str) -> Texts:
        texts = np.array(name, "S")
        for column in family.members:
            numbering = Numbering(column)
            words = self._label_words(numbering.values)
            texts = np.strings.add(texts, words[numbering(column)])
        return np.strings.add(texts, half.encode()) if half else texts

    def _label_words(self, codes: Ints) -> Texts:
        labels: Labels = self._model.rows.labels
        words = ["_" + _word(labels.text(code)) for code in codes.tolist()]
        self._note_endings(words)
        return np.array(words, "S")

    def _note_endings(self, words: list[str]) -> None:
        endings = (word.rpartition("_")[2].lower() for word in words if "_" in word)
        self._may_end_in_suffix |= not _SUFFIX_WORDS.isdisjoint(endings)

    def _unique(self, stems: Texts) -> Texts:
        """Give a counter to each stem whose names clash, in any case, with an earlier one's."""
        every = np.append(stems, _RESERVED_WITH_UNDERSCORE)
        keys = np.sort(bytework.fingerprints(every, fold_case=True))
        if not self._may_end_in_suffix and (keys[1:] != keys[:-1]).all():
            return stems
        unique: list[bytes] = stems.tolist()
        spelled = {stem.lower() for stem in unique}
        taken = set(_RESERVED_WITH_UNDERSCORE.tolist())
        counters: Counter[bytes] = Counter()
        for owner, suffixes in enumerate(self._possible_suffixes()):
            stem = original = unique[owner]
            while not taken.isdisjoint(names := [stem.lower() + end for end in suffixes]) or (
                stem != original and stem.lower() in spelled
            ):
                counters[original.lower()] += 1
                counter = b"_%d" % (counters[original.lower()] + 1)
                stem = original[: self._room[owner] - len(counter)] + counter
            unique[owner] = stem
            taken.update(names)
        return np.array(unique, "S")

    def _possible_suffixes(self) -> list[list[bytes]]:
        parts = [*(_PARTS.get(shape, _SPLIT_PARTS) for shape in Shape), _ROW_PARTS]
        suffixes = [[part.suffix.encode() for part in own] for own in parts]
        rows = [suffixes[-1]] * (len(self._model.relation) + 1)
        return [suffixes[shape] for shape in self._layout.shape.tolist()] + rows


def _safe(family: Family, prefix: str, stands_alone: bool, taken: set[str] | None = None) -> str:
    """The family's name, with the prefix if a target would misread it."""
    name = _word(family.name)
    is_reserved = stands_alone and not family.members and name.lower() in RESERVED
    is_taken = taken is not None and family.name.lower() in taken
    return prefix + name if is_reserved or is_taken or _BAD_START.match(name) else name


def _word(text: str) -> str:
    word = ascii_word(text)
    if len(word) <= _LONGEST_WORD:
        return word
    return f"{word[: _LONGEST_WORD - 8]}{zlib.crc32(word.encode()):08x}"


def _shortened(texts: Texts, room: Ints) -> Texts:
    """A text that is too long ends in a hash of itself, so that no other name affects it."""
    too_long = np.strings.str_len(texts) > room
    for length in (_ROOM, _ROOM_IF_SPLIT) if too_long.any() else ():
        at = np.flatnonzero(too_long & (room == length))
        keys = bytework.fingerprints(texts[at]).view(np.uint64)
        powers = np.uint64(len(_HASH_LETTERS)) ** np.arange(_HASH_LENGTH, dtype=np.uint64)
        letters = _HASH_LETTERS[keys[:, None] // powers % np.uint64(len(_HASH_LETTERS))]
        start = np.strings.add(texts[at].astype(f"S{length - _HASH_LENGTH - 1}"), b"_")
        texts[at] = np.strings.add(start, letters.view(f"S{_HASH_LENGTH}").ravel())
    return texts
