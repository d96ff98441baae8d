"""Filling lines with a statement's pieces, and indenting the lines after its first."""

from typing import NamedTuple

from filpc.editor.format.spacing import CLOSERS, OPENERS, Piece

WIDTH = 100
INDENT = 2
_CONTINUATION = 4
_FURTHEST_ALIGNMENT = WIDTH // 2
_SHORTEST_WRAPPED_LINE = WIDTH // 3


class Line(NamedTuple):
    """`code` starts with the indentation, and holds only that if the comment stands alone."""

    code: str
    comment: str = ""


class _Bracket(NamedTuple):
    """The indentation of a line that starts inside a bracket, and of one that closes it."""

    inside: int
    closing: int


def wrapped(pieces: list[Piece], indent: int) -> list[Line]:
    lines: list[Line] = []
    brackets = [_Bracket(indent + _CONTINUATION, indent)]
    start = 0
    while True:
        end = _line_end(pieces, start, indent)
        code = _filled(pieces[start:end], indent, brackets)
        if end == len(pieces):
            return [*lines, Line(code)]
        trailing, *own_lines = pieces[end].comments or ("",)
        lines.append(Line(code, trailing))
        lines += (Line(" " * brackets[-1].inside, comment) for comment in own_lines)
        indent = brackets[-1].closing if pieces[end].type in CLOSERS else brackets[-1].inside
        start = end


def _line_end(pieces: list[Piece], start: int, indent: int) -> int:
    """The piece that starts the next line: where the writer broke it, or else the best place."""
    column = indent + len(pieces[start].text)
    places: list[tuple[bool, int, int]] = []
    for at in range(start + 1, len(pieces)):
        piece = pieces[at]
        if piece.comments:
            return at
        if piece.wrap_cost is not None:
            places.append((column < _SHORTEST_WRAPPED_LINE, piece.wrap_cost, -at))
        column += piece.is_spaced + len(piece.text)
        if column > WIDTH and places:
            return -min(places)[2]
    return len(pieces)


def _filled(pieces: list[Piece], indent: int, brackets: list[_Bracket]) -> str:
    """The text of one line. `brackets` follows those that open and close on it."""
    parts = [" " * indent]
    column = indent
    for piece in pieces:
        parts.append(" " + piece.text if piece.is_spaced and piece is not pieces[0] else piece.text)
        column += len(parts[-1])
        if piece.type in CLOSERS:
            brackets.pop()
        elif piece.type in OPENERS:
            aligned = column if column <= _FURTHEST_ALIGNMENT else indent + _CONTINUATION
            brackets.append(_Bracket(indent + INDENT if piece is pieces[-1] else aligned, indent))
    return "".join(parts)
