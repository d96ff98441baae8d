"""Parsing a text statement by statement, so that one run finds all its errors."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from lark.exceptions import UnexpectedToken

from filpc.base import limits
from filpc.base.errors import Diagnostic, FilpError, Source, Span
from filpc.syntax import hints, plain_rows, tree
from filpc.syntax.gc_pause import without_collection
from filpc.syntax.grammar import lalr_parser
from filpc.syntax.lexer import scan_statement
from filpc.syntax.token_types import TokenTypes
from filpc.syntax.tokens import RESERVED, SyntaxFault, Token
from filpc.syntax.words import Words


class Parsed(NamedTuple):
    """One statement: its tokens with their final types, and its node or else its error."""

    tokens: list[Token]
    node: tree.Statement | None
    error: Diagnostic | None = None


class Document(NamedTuple):
    """A parsed model. `unread_words` holds the words of the statements that have errors."""

    source: Source
    statements: list[tree.Statement]
    errors: list[Diagnostic]
    unread_words: set[str]


@without_collection()
def parse(source: Source, short_cut: bool | None = None) -> Document:
    """Parse all that parses. The short cut for plain rows is taken in long texts by default."""
    if short_cut is None:
        short_cut = len(source.text) > plain_rows.WORTHWHILE_LENGTH
    document = Document(source, [], [], set())
    for tokens, node, error in parse_statements(source, short_cut=short_cut):
        if node is not None:
            document.statements.append(node)
        if error is not None:
            document.errors.append(error)
            document.unread_words.update(token.text for token in tokens)
            if len(document.errors) == limits.REPORTED_ERRORS:
                raise FilpError(document.errors)
    return document


def parse_statements(source: Source, start: int = 0, short_cut: bool = False) -> Iterator[Parsed]:
    """Each statement from `start` on. One that was read by the short cut has no tokens."""
    text = source.text
    words = Words(text)
    while True:
        if short_cut and (plain := plain_rows.scan_plain(text, start)):
            yield Parsed([], plain)
            start = plain.end
            continue
        tokens, start, fault = scan_statement(text, start, words)
        if not tokens:
            return
        try:
            if fault is not None:
                raise fault
            yield Parsed(tokens, _parse_tokens(tokens, words))
        except SyntaxFault as raised:
            fault = hints.foreign_notation(text, tokens) or raised
            if fault.fix == "#":
                # The comment is prose, and what follows it is a new statement.
                start = _comment_end(source, fault.where.start)
            error = source.diagnostic(fault.code, fault.message, fault.where, fault.help, fault.fix)
            yield Parsed(tokens, None, error)


def _comment_end(source: Source, start: int) -> int:
    closer = source.text.find("*/", start) if source.text.startswith("/*", start) else -1
    return source.line_span(source.line_of(max(start, closer))).end


def spelled_out(source: Source, statement: tree.Statement) -> tree.Statement:
    """A statement parsed again without the short cut."""
    _, node, error = next(parse_statements(source, statement.start))
    if node is None:
        raise FilpError([error] if error else [])
    return node


def with_columns(
    source: Source, statement: tree.ParamDefinition, columns: Collection[str]
) -> tree.ParamDefinition:
    """A param parsed again, where these words are columns of its table and so no functions."""
    words = Words(source.text, columns)
    try:
        node = _parse_tokens(scan_statement(source.text, statement.start, words).tokens, words)
    except SyntaxFault as fault:
        raise source.error(fault.code, fault.message, fault.where, fault.help, fault.fix) from None
    assert isinstance(node, tree.ParamDefinition)
    return node


def _parse_tokens(tokens: list[Token], words: Words) -> tree.Statement:
    """Feed the tokens to Lark, giving each its final type from what the parser can take."""
    parser: Any = lalr_parser().parse_interactive()
    types = TokenTypes(tokens, words, parser)
    before = Token(0, 0, "", "")
    at = 0
    try:
        for at, token in enumerate(tokens):
            kind = types.at(at)
            if kind in ("NUMBER", "MINUS"):
                fault = hints.ambiguous_pair(before, token)
                if fault and kind in parser.choices():
                    raise fault
            if kind != token.type:
                token = tokens[at] = Token(token.start, token.end, kind, token.text)
            parser.feed_token(token)
            before = token
        at = len(tokens)
        statement: tree.Statement = parser.feed_token(Token(0, 0, "$END", ""))
    except UnexpectedToken as refusal:
        raise hints.unexpected(tokens, at, refusal.expected) from None
    if len(tokens) > limits.EXPRESSION_DEPTH:
        _check_depth(statement)
    return statement


def _check_depth(statement: tree.Statement) -> None:
    level: list[tree.Node] = [statement]
    for _ in range(limits.EXPRESSION_DEPTH):
        level = [child for node in level for child in tree.children(node)]
        if not level:
            return
    raise SyntaxFault(
        "E004",
        f"this expression is nested more than {limits.EXPRESSION_DEPTH} deep",
        Span(statement.start, statement.end),
        "remove repeated signs, or give the inner parts names with `param`",
    )


def is_name(text: str) -> bool:
    """Whether `text` can be declared as a name."""
    tokens = scan_statement(text, 0).tokens
    spelled = [(token.type, token.text) for token in tokens]
    return spelled in ([("NAME", text)], [("SENSE", text)]) and text.lower() not in RESERVED
