"""Many cells as slices of one buffer, and numbering the different ones without a loop."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from filpc.base import bytework
from filpc.base.numbers import Ints, Texts

# So many cells at a time stay in the processor's cache.
_BLOCK = 1 << 16
# Cells are packed with those of like length, so that a long one does not set the width of all.
_WIDTHS = np.array([32, 64, 128, 256])
_MIXER = np.uint64(0x9E3779B97F4A7C15)


class Slices(NamedTuple):
    """Cells of UTF-8 text with no NUL, at rising `starts`."""

    buffer: bytes
    starts: Ints
    lengths: Ints

    @classmethod
    def of(cls, texts: Sequence[str]) -> "Slices":
        buffer = "\0".join([*(text.replace("\0", "\ufffd") for text in texts), ""]).encode()
        ends = np.flatnonzero(np.frombuffer(buffer, np.uint8) == 0)
        starts = np.append(0, ends + 1)[:-1]
        return cls(buffer, starts, ends - starts)

    def take(self, at: Ints) -> "Slices":
        return Slices(self.buffer, self.starts[at], self.lengths[at])

    def texts(self) -> list[str]:
        extents = zip(self.starts.tolist(), (self.starts + self.lengths).tolist(), strict=True)
        return decoded([self.buffer[start:end] for start, end in extents])

    def packed(self, block: int = _BLOCK) -> Iterator[tuple[Ints, Texts]]:
        """Some cells' numbers and those cells in one array, until only `unpacked` are left."""
        for first in range(0, len(self.starts), block):
            lengths = self.lengths[first : first + block]
            if lengths.max() < _WIDTHS[0]:
                at = np.arange(first, first + len(lengths))
                yield at, self._cut(self.starts[first : first + block], lengths)
                continue
            for narrower, width in zip([0, *_WIDTHS], _WIDTHS, strict=False):
                if len(at := first + np.flatnonzero((narrower <= lengths) & (lengths < width))):
                    yield at, self._cut(self.starts[at], self.lengths[at])

    def unpacked(self) -> Ints:
        """The cells so long that a step of Python for each costs little beside their bytes."""
        return np.flatnonzero(self.lengths >= _WIDTHS[-1])

    def distinct(self) -> tuple[list[str], Ints]:
        """The different cells in the order in which they first occur, and the number of each."""
        firsts, numbers = self._numbered(_BLOCK)
        cells = self.take(firsts)
        if len(self.starts) > _BLOCK:
            firsts, merged = cells._numbered(len(firsts))
            cells, numbers = cells.take(firsts), merged[numbers]
        return cells.texts(), numbers

    def _numbered(self, block: int) -> tuple[Ints, Ints]:
        earliest = np.empty(len(self.starts), np.int64)
        for at, texts in self.packed(block):
            earliest[at] = at[earliest_equal(texts)]
        seen: dict[str, int] = {}
        long = self.unpacked()
        earliest[long] = list(map(seen.setdefault, self.take(long).texts(), long.tolist()))
        return renumbered(earliest)

    def _cut(self, starts: Ints, lengths: Ints) -> Texts:
        # Near its end the buffer must be padded, and so copied: then take only what is needed.
        offset = int(starts[0]) if starts[-1] + 2 * _WIDTHS[-1] > len(self.buffer) else 0
        return bytework.cut(self.buffer[offset:], starts - offset, lengths)


def decoded(cells: list[bytes]) -> list[str]:
    return b"\0".join(cells).decode(errors="ignore").split("\0") if cells else []


def renumbered(earliest: Ints) -> tuple[Ints, Ints]:
    """From each cell's earliest equal: the cells that are first, and each cell's number."""
    firsts = np.flatnonzero(earliest == np.arange(len(earliest)))
    numbers = np.empty(len(earliest), np.int64)
    numbers[firsts] = np.arange(len(firsts))
    return firsts, numbers[earliest]


def earliest_equal(texts: Texts) -> Ints:
    """For each packed text, the first that equals it, found through a hash table."""
    words = np.ascontiguousarray(texts.view(np.uint64).reshape(len(texts), -1).T[:, ::-1])
    # Backwards, so that each slot keeps its earliest text. Those that differ from it try again.
    pending = np.arange(len(texts))[::-1]
    earliest = np.empty(len(texts), np.int64)
    attempt = 0
    while len(pending):
        bits = len(pending).bit_length()
        slots = (_hashes(words, attempt) >> np.uint64(64 - bits)).view(np.int64)
        table = np.empty(1 << bits, np.int64)
        table[slots] = np.arange(len(pending))
        found = table[slots]
        earliest[pending] = pending[found]
        differs = np.zeros(len(pending), bool)
        for word in words:
            differs |= word[found] != word
        left = np.flatnonzero(differs)
        pending, words, attempt = pending[left], words[:, left], attempt + 1
    return earliest


def _hashes(words: np.ndarray, seed: int) -> np.ndarray:
    """Any hash will do: nothing that is stored or shown depends on it."""
    hashes = np.full(words.shape[1], seed, np.uint64)
    for word in words:
        hashes += word
        hashes ^= hashes >> np.uint64(31)
        hashes *= _MIXER
    return hashes
