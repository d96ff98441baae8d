"""Reading a row, an objective or a `var` that is written out, with one pattern for each term.

Generated and imported models consist of such statements, and token by token they would cost
twenty times as much. The short cut builds the very nodes that the grammar would, and leaves to the
grammar whatever is in the least unusual, and so every error.
"""

import re
from collections.abc import Callable
from functools import cache
from math import inf
from typing import Any, NamedTuple

from filpc.base.reading import as_seen
from filpc.syntax import tree
from filpc.syntax.builder import TreeBuilder, number_at
from filpc.syntax.grammar import scanner, terminal_patterns
from filpc.syntax.tokens import OPERATORS, RELATIONS, RESERVED, SyntaxFault, Token, folded
from filpc.syntax.words import WORD_TYPES

# Below this length, compiling the patterns takes longer than they save.
WORTHWHILE_LENGTH = 20_000
# Whether these are names depends on what stands around them.
_DOUBTFUL = RESERVED | {"var", "param", "set", "ranking", "let", "if", "is", "are", "subject"}
# Makes a node from its fields in half the time of the class's own constructor.
_new: Callable[..., Any] = tuple.__new__
# Most products have two factors, and share these lists of operators.
_UNWRITTEN, _WRITTEN = ["", ""], ["", "*"]


class _Patterns(NamedTuple):
    opening: re.Pattern[str]
    term: re.Pattern[str]
    after_side: re.Pattern[str]
    label: re.Pattern[str]


@cache
def _patterns() -> _Patterns:
    of = {name: f"(?>{pattern})" for name, pattern in terminal_patterns().items()}
    name, number, minus = of["NAME"], of["NUMBER"], of["MINUS"]
    space, gap = r"[ \t]*+", r"\s*+(?:#[^\n]*+\s*+)*+"
    signed, label = f"{minus}?+{number}", f"(?:{number}|{name}|{of['STRING']})"
    end = f"-?+(?:{number}|inf)"
    opening = (
        rf"(?:[\s;]++|#[^\n]*+)*+(?:(?P<label>{name}):|(?P<sense>{of['SENSE']})(?=\s)"
        rf"|(?P<var>var (?P<names>{name}(?:,\s++{name})*+)(?: (?P<kind>real|integer|binary))?+"
        rf"(?: (?P<sign>[<>]=) (?P<end>{end})| in (?P<range>\[(?P<lo>{end}), (?P<hi>{end})\]))?+"
        rf"(?={space}(?:[\n#;]|\Z))))?+"
    )
    term = (
        rf"{space}(?:(?=[\n#])(){gap})?+"
        rf"(?:(?:(\+(?!-)|⊕)|({minus})|({of['TIMES']})|({of['DIVIDE']})){gap})?+({minus} ?+)?+"
        rf"(?:(\(({minus})?+)?+({number})(?: *+{of['PLUS_MINUS']} *+({number})(%)?+)?+(?(7)\))"
        rf"|(\[ *+({signed}) *+, *+({signed}) *+\]))?+"
        rf"(?:{space}(?:({of['TIMES']}){space})?+"
        rf"(?:({name})(\[{label}(?:, *+{label})*+\])?+|\[({name})\]))?+"
    )
    after_side = (
        rf"(?:{space}(?P<relation>{of['RELATION']}|=)|(?={space}(?:(?P<stop>;)|[\n#]|\Z)){gap})"
    )
    return _Patterns(*map(re.compile, (opening, term, after_side, label)))


class _Unusual(Exception):
    """The statement is left to the grammar."""


class _Names(dict[str, str]):
    """Each word as the tree spells it."""

    def __missing__(self, word: str) -> str:
        token = scanner().match(word)
        assert token is not None
        if (
            token.end() < len(word)
            or token.lastgroup not in WORD_TYPES
            or folded(word) in _DOUBTFUL
        ):
            raise _Unusual
        self[word] = as_seen(word)
        return self[word]


class ShortCut:
    def __init__(self, text: str) -> None:
        self._text = text
        self._patterns = _patterns()
        self._names = _Names()
        self._builder = TreeBuilder()

    def statement(self, position: int) -> tree.Statement | None:
        """The next statement, if it is one that can be read here."""
        opening = self._patterns.opening.match(self._text, position)
        assert opening is not None
        try:
            if opening["var"]:
                return self._variables(opening)
            return self._objective(opening) if opening["sense"] else self._row(opening)
        except (_Unusual, SyntaxFault):
            return None

    def _row(self, opening: re.Match[str]) -> tree.Row:
        label = None
        if opening["label"]:
            start, end = opening.span("label")
            name = tree.Name(start, end, self._names[opening["label"]])
            label = tree.Declared(start, end + 1, name, None)
        elif self._token_type(opening.end()) == "SENSE":
            raise _Unusual
        return self._builder.row([label, *self._sides(opening.end(), is_row=True)])

    def _objective(self, opening: re.Match[str]) -> tree.Objective:
        parts = self._sides(opening.end(), is_row=False)
        if len(parts) > 3:
            raise _Unusual
        return self._builder.objective(
            [Token(*opening.span("sense"), "", opening["sense"]), *parts]
        )

    def _sides(self, position: int, is_row: bool) -> list[tree.Expression | Token]:
        """Sides and the relations between them, up to the end of the statement."""
        parts: list[tree.Expression | Token] = []
        while True:
            # Once a row has a relation, a line that starts with a sign starts the next row.
            is_open = not (is_row and parts)
            side, position = self._side(position, is_open)
            parts.append(side)
            after = self._patterns.after_side.match(self._text, position)
            if after and not after["relation"] and not after["stop"] and is_open:
                if self._token_type(after.end()) not in OPERATORS | RELATIONS:
                    return parts
                after = self._patterns.after_side.match(self._text, after.end())
            if after is None:
                raise _Unusual
            if not (relation := after["relation"]):
                return parts
            position = after.end()
            kind = "EQUALS" if relation == "=" else "RELATION"
            parts.append(Token(after.start("relation"), position, kind, relation))

    def _token_type(self, position: int) -> str | None:
        token = scanner().match(self._text, position)
        return token.lastgroup if token else None

    def _side(self, position: int, is_open: bool) -> tuple[tree.Expression, int]:
        """A sum of products, and where it ends. This loop is most of the time of a long model."""
        names, number = self._names, number_at
        next_term = self._patterns.term.scanner(self._text, position).match  # type: ignore[attr-defined]
        terms: list[Any] = []
        factors: list[Any] = []
        operators: list[str] = []
        signs: tuple[int, ...] = ()
        while True:
            match = next_term()
            (
                wrapped, plus, minus, times, over, negated, grouped, negative, centre, radius,
                percent, interval, _, _, written_times, name, subscripts, bracketed,
            ) = match.groups()  # fmt: skip
            starts_term = plus or minus or not factors
            is_joined = starts_term or times or over
            if factors and wrapped is not None and not (is_open and is_joined):
                break
            if not (centre or interval or name or bracketed):
                break
            if (centre or interval) and not is_joined:
                break
            if (negated and not starts_term) or ((times or over) and not factors):
                raise _Unusual
            position = match.end()
            coefficient: Any = None
            if centre:
                start, end = match.span(9)
                value = float(centre) if centre.isascii() else 0.0
                if 0 < value < inf:
                    coefficient = _new(tree.Number, (start, end, value, centre))
                else:
                    coefficient = number(centre, start)
                if radius:
                    at, end = match.span(10)
                    value = float(radius) if radius.isascii() else 0.0
                    reach = (
                        _new(tree.Number, (at, end, value, radius))
                        if 0 < value < inf
                        else number(radius, at)
                    )
                    end += percent is not None
                    fields = start, end, coefficient, reach, percent is not None
                    coefficient = _new(tree.Tolerance, fields)
                if negative:
                    start -= 1
                    coefficient = _new(tree.Negated, (start, end, coefficient))
                if grouped:
                    coefficient = _new(tree.Parentheses, (start - 1, end + 1, [coefficient]))
            elif interval:
                ends = _signed(match, 13), _signed(match, 14)
                coefficient = _new(tree.IntervalOf, (*match.span(12), *ends))
            elif written_times:
                raise _Unusual
            reference: Any = None
            if subscripts:
                reference = self._subscripted(match)
            elif name:
                reference = _new(tree.Name, (match.start(16), position, names[name]))
            elif bracketed:
                start, end = match.span(18)
                inner = _new(tree.Name, (start, end, names[bracketed]))
                reference = _new(tree.Bracketed, (start - 1, position, inner))
            if coefficient and reference:
                own, own_operators = (
                    [coefficient, reference],
                    _WRITTEN if written_times else _UNWRITTEN,
                )
            else:
                own, own_operators = [coefficient or reference], [""]
            if starts_term:
                if factors:
                    terms.append(_term(signs, factors, operators))
                factors, operators = own, own_operators
                signs = (match.start(6),) if negated else ()
                if minus:
                    signs += (match.start(3),)
            else:
                factors += own
                operators = [*operators, "*" if times else "/" if over else "", *own_operators[1:]]
        if not factors:
            raise _Unusual
        terms.append(_term(signs, factors, operators))
        if len(terms) == 1:
            return terms[0], position
        return tree.Addition(terms[0].start, position, terms), position

    def _subscripted(self, match: re.Match[str]) -> tree.Subscripted:
        start, opener = match.span(16)
        subscripts: list[tree.Expression] = []
        for label in self._patterns.label.finditer(self._text, opener, match.end()):
            word = label[0]
            if word[0] in "0123456789.":
                subscripts.append(number_at(word, label.start()))
            elif word[0] in '"“„':
                subscripts.append(self._builder.string([Token(*label.span(), "STRING", word)]))
            else:
                subscripts.append(_new(tree.Name, (*label.span(), self._names[word])))
        name = _new(tree.Name, (start, opener, self._names[match[16]]))
        return tree.Subscripted(start, match.end(), name, subscripts)

    def _variables(self, match: re.Match[str]) -> tree.VarDefinition:
        declared = []
        for word in self._patterns.label.finditer(self._text, *match.span("names")):
            start, end = word.span()
            # At the start of a line, `max` would open the objective.
            if word[0][0] in "mM" and self._token_type(start) == "SENSE":
                raise _Unusual
            name = _new(tree.Name, (start, end, self._names[word[0]]))
            declared.append(_new(tree.Declared, (start, end, name, None)))
        bounds = []
        if match["sign"]:
            limit = _signed(match, "end")
            bounds = [tree.Bound(match.start("sign"), match.end(), match["sign"], limit)]
        elif match["range"]:
            ends = tree.IntervalOf(*match.span("range"), _signed(match, "lo"), _signed(match, "hi"))
            bounds = [tree.Bound(ends.start, ends.end, "in", ends)]
        return tree.VarDefinition(*match.span("var"), declared, match["kind"] or "interval", bounds)


def _term(signs: tuple[int, ...], factors: list[Any], operators: list[str]) -> Any:
    """A product, negated by the minus at each of `signs`."""
    term = factors[0]
    if len(factors) > 1:
        term = _new(tree.Product, (term[0], factors[-1][1], factors, operators))
    for start in signs:
        term = _new(tree.Negated, (start, term[1], term))
    return term


def _signed(match: re.Match[str], group: int | str) -> tree.Expression:
    """A number or `inf`, with or without a minus."""
    text, (start, end) = match[group], match.span(group)
    first = start + (text[0] not in "0123456789.i")
    digits = text[first - start :]
    node = tree.Name(first, end, digits) if digits == "inf" else number_at(digits, first)
    return node if first == start else tree.Negated(start, end, node)
