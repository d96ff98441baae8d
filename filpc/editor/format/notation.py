"""How the formatter spells each token: as written, in ASCII, or in the paper's symbols."""

from filpc.syntax import tree
from filpc.syntax.builder import RELATION_OF
from filpc.syntax.tokens import Token

_ASCII_OF_TYPE = {
    "PLUS": "+", "MINUS": "-", "TIMES": "*", "DIVIDE": "/", "PLUS_MINUS": "+/-", "SUM": "sum",
}  # fmt: skip
_SET_SYMBOLS = {"union": "∪", "inter": "∩", "diff": "∖"}
_SET_WORDS = {symbol: word for word, symbol in _SET_SYMBOLS.items()}
_SYMBOLS_FOR_NUMBERS = {
    "<=": "≤", ">=": "≥", "!=": "≠", "*": "×", "+/-": "±", "sum": "∑", **_SET_SYMBOLS,
}  # fmt: skip
_SYMBOLS_FOR_INTERVALS = _SYMBOLS_FOR_NUMBERS | {"<=": "⪯", ">=": "⪰", "*": "⊗"}


def spellings(tokens: list[Token], statement: tree.Statement, notation: str | None) -> list[str]:
    """The text of each token of a statement."""
    texts = [_tidied(token) for token in tokens]
    if notation is None:
        return texts
    infinities = _infinities(statement)
    on_indices = _index_offsets(statement)
    on_intervals = isinstance(
        statement, tree.Objective | tree.Row | tree.Signs | tree.LetDefinition
    )
    for at, token in enumerate(tokens):
        if token.start in infinities:
            texts[at] = "inf" if notation == "ascii" else "∞"
        elif notation == "ascii":
            texts[at] = _in_ascii(token.type, texts[at])
        elif token.type not in ("NAME", "ROW_NAME"):
            is_ranked = on_intervals and token.start not in on_indices
            symbols = _SYMBOLS_FOR_INTERVALS if is_ranked else _SYMBOLS_FOR_NUMBERS
            texts[at] = symbols.get(token.text.lower(), texts[at])
    return texts


def _tidied(token: Token) -> str:
    """A few tokens hold spaces of their own."""
    if token.type == "INTERVAL":
        return token.text.replace(" ", "").replace(",", ", ")
    return " ".join(token.text.split()) if token.type in ("SUBJECT_TO", "IS_FREE") else token.text


def _in_ascii(kind: str, text: str) -> str:
    if text.isascii():
        return text
    if kind in ("NUMBER", "INTERVAL"):
        return text.replace("−", "-")
    if kind == "STRING" and not text.startswith('"'):
        return '"' + text[1:-1].replace('""', '"').replace('"', '""') + '"'
    return _ASCII_OF_TYPE.get(kind) or _SET_WORDS.get(text) or RELATION_OF.get(text, text)


def _infinities(statement: tree.Statement) -> set[int]:
    """Where a range has an infinite end. Anywhere else, `inf` is a label or a column."""
    ends: list[tree.Expression] = []
    for bound in statement.bounds if isinstance(statement, tree.VarDefinition) else ():
        value = bound.value
        ends += (value.lo, value.hi) if isinstance(value, tree.IntervalOf) else (value,)
    unsigned = (end.operand if isinstance(end, tree.Negated) else end for end in ends)
    return {e.start for e in unsigned if isinstance(e, tree.Name) and e.text in ("inf", "∞")}


def _index_offsets(statement: tree.Statement) -> set[int]:
    """The offsets inside subscripts and conditions, which speak of plain numbers."""
    kinds = tree.Indexing | tree.Subscripted | tree.Comparison | tree.Membership
    parts = (node for node in tree.walk(statement) if isinstance(node, kinds))
    return {offset for part in parts for offset in range(part.start, part.end)}
