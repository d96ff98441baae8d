"""Cutting a text into tokens, and deciding where each statement ends."""

import re
from functools import cache
from typing import NamedTuple

from filpc.base import limits
from filpc.syntax.grammar import terminal_patterns
from filpc.syntax.tokens import OPERATORS, RELATIONS, SyntaxFault, Token

_CLOSER_OF = {"(": ")", "[": "]", "{": "}"}
_OPENERS = frozenset({"LPAR", "LSQB", "LBRACE"})
_CLOSERS = frozenset({"RPAR", "RSQB", "RBRACE"})
_JOINERS = OPERATORS | RELATIONS
_DECLARATIONS = frozenset({"var", "param", "set", "ranking"})
_CLAUSES = {"set": ("from", "by"), "param": ("from", "by", "default"), "ranking": ("for",)}
# Such a line starts a statement whatever was left open before it, so one slip stays one error.
_FRESH_START = re.compile(r"(?i:var|param|set|ranking)[^\S\n]+(?!(?i:in|where|and|or)\b)[^\W\d]")


class Scanned(NamedTuple):
    """The tokens of one statement, and where the next one may start."""

    tokens: list[Token]
    resume: int
    fault: SyntaxFault | None = None


@cache
def scanner() -> re.Pattern[str]:
    """Matches one token, comment, space or line break; its `lastgroup` is the type."""
    patterns = {"NEWLINE": r"\n", "SEMICOLON": ";", **terminal_patterns(), "UNKNOWN": "."}
    return re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in patterns.items()))


def scan_statement(text: str, position: int) -> Scanned:
    """The next statement from `position` on; it has no tokens at the end of the text."""
    tokens: list[Token] = []
    unclosed: list[Token] = []
    at_line_start = has_relation = False
    for match in scanner().finditer(text, position):
        kind = match.lastgroup or ""
        if kind == "SPACE" or kind == "COMMENT":
            continue
        if kind == "NEWLINE":
            at_line_start = bool(tokens)
            continue
        start, end = match.span()
        token = Token(start, end, kind, match.group())
        if tokens and (
            kind == "SUBJECT_TO"
            or (tokens[0].type == "SUBJECT_TO" and kind != "COLON")
            or (at_line_start and _FRESH_START.match(text, start))
            or (at_line_start and not unclosed and not _runs_on(tokens, token, has_relation))
        ):
            return _finished(text, tokens, unclosed, start)
        at_line_start = False
        if kind == "SEMICOLON" and not unclosed:
            if tokens:
                return _finished(text, tokens, unclosed, end)
            continue
        tokens.append(token)
        if kind in _OPENERS:
            unclosed.append(token)
            if len(unclosed) > limits.BRACKET_DEPTH:
                return _too_deep(text, tokens, unclosed)
        elif kind in _CLOSERS:
            if not unclosed or _CLOSER_OF[unclosed[-1].text] != token.text:
                return Scanned(tokens, _next_line(text, end), _stray_closer(token, unclosed))
            unclosed.pop()
        elif kind in RELATIONS and not unclosed:
            has_relation = True
    return _finished(text, tokens, unclosed, len(text))


def _runs_on(tokens: list[Token], following: Token, has_relation: bool) -> bool:
    """Whether the line that starts with `following` belongs to the statement so far."""
    first, last = tokens[0], tokens[-1]
    opening = first.text.lower()
    if last.type in _JOINERS or last.type == "COLON":
        return True
    if opening in _DECLARATIONS and not starts_with_name(tokens):
        if opening == "var" and last.type == "_COMMA":
            return following.type == "NAME" and not has_relation
        return following.text.lower() in _CLAUSES.get(opening, ())
    is_objective = first.type == "SENSE" and not starts_with_name(tokens)
    if following.type in _JOINERS:
        return is_objective or not has_relation
    return (is_objective and len(tokens) == 1) or _ends_in_sum_header(tokens)


def _ends_in_sum_header(tokens: list[Token]) -> bool:
    if tokens[-1].type != "RPAR":
        return False
    depth = 0
    for at in range(len(tokens) - 1, 0, -1):
        depth += (tokens[at].type in _CLOSERS) - (tokens[at].type in _OPENERS)
        if depth == 0:
            return tokens[at - 1].type == "SUM"
    return False


def starts_with_name(tokens: list[Token]) -> bool:
    """Whether the first word is a name even if it is a keyword, as in `min <= x` or `set: ...`."""
    if len(tokens) < 2 or tokens[0].type not in ("NAME", "SENSE"):
        return False
    followers = ("RELATION",) if tokens[0].type == "SENSE" else _JOINERS
    return tokens[1].type in followers or is_row_label(tokens)


def is_row_label(tokens: list[Token]) -> bool:
    """Whether the statement opens with `name:` or `name[...]:`."""
    if len(tokens) < 2 or tokens[0].type not in ("NAME", "SENSE"):
        return False
    if tokens[1].type != "LSQB":
        return tokens[1].type == "COLON"
    depth = 0
    for at in range(1, len(tokens) - 1):
        depth += (tokens[at].type in _CLOSERS) - (tokens[at].type in _OPENERS)
        if depth == 0:
            return tokens[at + 1].type == "COLON"
    return False


def _finished(text: str, tokens: list[Token], unclosed: list[Token], resume: int) -> Scanned:
    if unclosed:
        return _never_closed(text, tokens, unclosed[-1], resume)
    if len(tokens) > 1 and tokens[-1].type == "_COMMA":
        tokens.pop()
    return Scanned(tokens, resume)


def _never_closed(text: str, tokens: list[Token], opener: Token, resume: int) -> Scanned:
    if tokens[0].text.lower() not in ("param", "set"):
        # Only data lists run over many lines; after any other, the next line is worth reading.
        resume = min(resume, _next_line(text, opener.end))
    advice = f"add the {_CLOSER_OF[opener.text]} that closes it"
    fault = SyntaxFault("E011", f"this {opener.text} is never closed", opener, advice)
    return Scanned([token for token in tokens if token.start < resume], resume, fault)


def _too_deep(text: str, tokens: list[Token], unclosed: list[Token]) -> Scanned:
    message = f"brackets are nested more than {limits.BRACKET_DEPTH} deep"
    advice = "close the brackets before this one, or give the inner parts names with `param`"
    fault = SyntaxFault("E004", message, unclosed[-1], advice)
    return Scanned(tokens, _next_line(text, unclosed[-1].end), fault)


def _stray_closer(closer: Token, unclosed: list[Token]) -> SyntaxFault:
    if not unclosed:
        advice = "remove it, or add the bracket that opens it"
        return SyntaxFault("E011", f"this {closer.text} closes nothing", closer, advice, "")
    wanted = _CLOSER_OF[unclosed[-1].text]
    message = f"this {closer.text} does not match the {unclosed[-1].text} that is open"
    return SyntaxFault("E011", message, closer, f"write {wanted} here or before it", wanted)


def _next_line(text: str, position: int) -> int:
    return text.find("\n", position) + 1 or len(text)
