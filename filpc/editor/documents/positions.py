"""Offsets in a text, as the lines and columns that an editor counts."""

import re
from bisect import bisect_left
from functools import cached_property

from lsprotocol import types as lsp

from filpc.base.errors import Located, Source

# For each encoding that columns may be counted in: the code points from which a character takes
# one more unit.
_WIDER_FROM = {"utf-8": "\x80\u0800\U00010000", "utf-16": "\U00010000", "utf-32": ""}


class Positions:
    def __init__(self, source: Source, encoding: str) -> None:
        self._source = source
        self._encoding = encoding

    def range(self, where: Located) -> lsp.Range:
        return lsp.Range(self._position(where.start), self._position(where.end))

    def offset(self, position: lsp.Position) -> int:
        """A position past the end of its line, or of the text, counts as that end."""
        source = self._source
        if position.line >= len(source.line_starts) - 1:
            return len(source.text)
        start, end = source.line_span(position.line + 1)
        wanted = self._units_before(start) + position.character
        return bisect_left(range(end), wanted, start, key=self._units_before)

    def _position(self, offset: int) -> lsp.Position:
        line = self._source.line_of(offset) - 1
        start = self._source.line_starts[line]
        return lsp.Position(line, self._units_before(offset) - self._units_before(start))

    def _units_before(self, offset: int) -> int:
        return offset + bisect_left(self._extra_units, offset)

    @cached_property
    def _extra_units(self) -> list[int]:
        """The offset of each wide character, once for every unit after its first."""
        return sorted(
            match.start()
            for first in _WIDER_FROM[self._encoding]
            for match in re.finditer(f"[{first}-\U0010ffff]", self._source.text)
        )
