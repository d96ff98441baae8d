"""Reading a row or objective of literal terms with one token for each side.

Generated and imported models consist of such statements, and token by token they would cost
ten times as much. This is only a short cut: whatever is in the least unusual is left to the
full lexer, which gives the same meaning and all the errors.
"""

import re
from functools import cache
from typing import NamedTuple

from filpc.syntax import tree
from filpc.syntax.tokens import Token

# The exponent is short and the digits are few, so no such number overflows or underflows.
_NUMBER = r"[0-9]{1,20}(?:\.[0-9]{1,30})?(?:[eE][-+]?[0-9]{1,2})?(?![0-9.]|[eE][-+−]?[0-9])"
_NAME = r"[^\W\d]\w*"
_COEFFICIENT = rf"(?:{_NUMBER}|\[-?{_NUMBER}, ?-?{_NUMBER}\]|\({_NUMBER} ± {_NUMBER}%\))"
_VARIABLE = rf"(?:{_NAME}|\[{_NAME}\])"
_TERM = rf"(?:{_COEFFICIENT}(?: ?(?:[*⊗] ?)?{_VARIABLE})?|{_VARIABLE})"
_WRAPPED_SIDE = rf"(?:- ?)?{_TERM}(?:\s*[-+]\s*{_TERM})*"
_ONE_LINE_SIDE = rf"(?:- ?)?{_TERM}(?: *[-+] *{_TERM})*"
_GAP = r"(?:\s|#[^\n]*\n)*"
_STATEMENT_WORD = r"(?i:var|param|set|ranking|m(?:in|ax)(?:imi[sz]e)?)\b"
_ROW = (
    rf"(?:(?P<ROW_NAME>{_NAME})(?P<COLON>:)\s*|(?!{_STATEMENT_WORD}))(?P<left>{_WRAPPED_SIDE})"
    rf"\s*(?P<RELATION><=|>=|=|[≤≥⪯⪰]) *(?P<right>{_ONE_LINE_SIDE})(?= *(?:[\n#;]|\Z))"
)
_OBJECTIVE = (
    rf"(?P<SENSE>(?i:m(?:in|ax)(?:imi[sz]e)?))\s+"
    rf"(?:(?:\[(?=\w+\] )|(?=\w+ ))(?P<NAME>{_NAME})\]? (?P<EQUALS>=)\s+)?"
    rf"(?P<value>{_WRAPPED_SIDE})(?= *\Z| *\n{_GAP}(?:[A-Za-z]|\Z))"
)
_PARTS = (
    r"\s*([-+]?)\s*(?=\S)"
    r"(?:([0-9][0-9.]*(?:[eE][-+]?[0-9]+)?)|\[([-0-9][^,]*),([^\]]*)\]|\((\S+) ± ([^%]+)%\))?"
    r" ?(?:[*⊗] ?)?(\[?)(\w*)\]?"
)
# Below this length, compiling the patterns takes longer than they save.
WORTHWHILE_LENGTH = 20_000


class TermsToken(NamedTuple):
    type: str
    terms: tree.Terms


@cache
def _patterns() -> tuple[re.Pattern[str], re.Pattern[str], re.Pattern[str]]:
    return re.compile(_GAP), re.compile(f"{_OBJECTIVE}|{_ROW}"), re.compile(_PARTS)


def scan_plain(text: str, position: int) -> tuple[list[Token | TermsToken], int] | None:
    """The tokens and the end of the next statement, if it is a plain one."""
    gap, statement, _ = _patterns()
    skipped = gap.match(text, position)
    match = statement.match(text, skipped.end() if skipped else position)
    if match is None:
        return None
    tokens: list[Token | TermsToken] = []
    for group, written in match.groupdict().items():
        if written is None:
            continue
        if group.isupper():
            tokens.append(Token(*match.span(group), group, written))
        elif terms := _terms(text, *match.span(group)):
            tokens.append(TermsToken("TERMS", terms))
        else:
            return None
    return tokens, match.end()


def _terms(text: str, start: int, end: int) -> tree.Terms | None:
    names, lows, highs, bracketed = [], [], [], []
    for sign, number, low, high, centre, percent, bracket, name in _patterns()[2].findall(
        text, start, end
    ):
        if low:
            lo, hi = float(low), float(high)
            if lo > hi:
                return None
        elif centre:
            lo = hi = float(centre)
            radius = lo * float(percent) / 100
            lo, hi = lo - radius, hi + radius
        else:
            lo = hi = float(number) if number else 1.0
        names.append(name)
        lows.append(-hi if sign == "-" else lo)
        highs.append(-lo if sign == "-" else hi)
        if bracket:
            bracketed.append(name)
    return tree.Terms(start, end, names, lows, highs, bracketed)
