"""A token, and the fault that the lexer and the tree builder raise."""

from typing import NamedTuple

from filpc.base.errors import Located

RESERVED = frozenset({"in", "where", "and", "or", "not", "sum", "inf", "default", "∞"})
RELATIONS = frozenset({"RELATION", "EQUALS", "STRICT"})
OPERATORS = frozenset({"PLUS", "MINUS", "TIMES", "DIVIDE", "POWER", "PLUS_MINUS"})


class Token(NamedTuple):
    """`type` is a terminal of the grammar, or UNKNOWN for a character that none matches."""

    start: int
    end: int
    type: str
    text: str


class SyntaxFault(Exception):
    """A syntax error before it is tied to its source."""

    def __init__(
        self, code: str, message: str, where: Located, help: str, fix: str | None = None
    ) -> None:
        super().__init__(message)
        self.code, self.message, self.where, self.help, self.fix = code, message, where, help, fix
