"""Reading a row, an objective or a `var` of literal numbers and names with one pattern.

Generated and imported models consist of such statements, and token by token they would cost
twenty times as much. This is only a short cut: whatever is in the least unusual is left to the
full lexer and the grammar, which give the same meaning and all the errors.
"""

import re
import unicodedata
from functools import cache

from filpc.interval_math.ends import plus_minus
from filpc.syntax import tree
from filpc.syntax.builder import RELATION_OF, signed_number
from filpc.syntax.tokens import RESERVED

# The exponent is short and the digits are few, so no such number overflows or underflows.
_NUMBER = r"[0-9]{1,20}+(?:\.[0-9]{1,30}+)?+(?:[eE][-+]?[0-9]{1,2}+)?+(?![0-9.]|[eE][-+−]?[0-9])"
_NAME = r"[^\W\d]\w*+"
_SIGN, _MINUS = r"[-+−⊕⊖]", r"[-−⊖]"
_SIGNED = rf"{_MINUS}?{_NUMBER}"
_TOLERANCE = rf" *+(?:±|\+/-) *+{_NUMBER}%?+"
_COEFFICIENT = (
    rf"(?:{_NUMBER}(?:{_TOLERANCE})?+|\[ *+{_SIGNED}, *+{_SIGNED} *+\]"
    rf"|\({_SIGNED}(?:{_TOLERANCE})?+\))"
)
_MEMBER = rf"{_NAME}(?:\[[0-9]++(?:, ?[0-9]++)*+\])?+"
_VARIABLE = rf"(?:{_MEMBER}|\[{_NAME}\])"
_TERM = rf"(?:{_MINUS} ?)?(?:{_COEFFICIENT}(?: *+(?:[*⊗·×] *+)?{_VARIABLE})?|{_VARIABLE})"
_WRAPPED_SIDE = rf"{_TERM}(?:\s*+{_SIGN}\s*+{_TERM})*+"
# After a relation, a line that starts with a sign starts the next row.
_LATER_SIDE = rf"{_TERM}(?: *+{_SIGN}\s*+{_TERM})*+"
_RELATION = r"<=|>=|=|[≤≥⪯⪰]"
_GAP = r"(?:[\s;]|#[^\n]*+)*+"
_STOP = r"(?= *+(?:[\n#;]|\Z))"
_SENSE = r"m(?:in|ax)(?:imi[sz]e)?"
_ROW = (
    rf"(?:(?P<label>{_NAME}):\s*|(?!(?i:var|param|set|ranking|{_SENSE})\b))"
    rf"(?P<left>{_WRAPPED_SIDE})\s*(?P<relation>{_RELATION})\s*(?P<right>{_LATER_SIDE})"
    rf"(?: *(?P<second>{_RELATION}) *(?P<last>{_LATER_SIDE}))?{_STOP}"
)
_OBJECTIVE = (
    rf"(?P<sense>(?i:{_SENSE}))\s+"
    rf"(?:(?:\[(?=\w+\] )|(?=\w+ ))(?P<name>{_NAME})\]? =\s+)?"
    rf"(?P<value>{_WRAPPED_SIDE})(?= *\Z| *\n{_GAP}(?:[A-Za-z]|\Z))"
)
_END = rf"-?(?:{_NUMBER}|inf)"
_VARIABLES = (
    rf"var (?P<names>{_NAME}(?:,\s+{_NAME})*+)(?: (?P<kind>real|integer|binary))?"
    rf"(?: (?P<sign>[<>]=) (?P<end>{_END})| in (?P<range>\[(?P<lo>{_END}), (?P<hi>{_END})\]))?"
    rf"{_STOP}"
)
# The parts of one term, in a side that has matched and is spelled in these symbols alone.
_SYMBOLS = {"−": "-", "⊖": "-", "⊕": "+", "⊗": "*", "·": "*", "×": "*", "+/-": "±"}
_DIGITS = r"[0-9][0-9.]*+(?:[eE][-+]?[0-9]++)?+"
_PARTS = (
    rf"(?=\S)\+?\s*+((?:-\s*+)*+)"
    rf"(?:\[ *+(-?{_DIGITS}),([^\]]*+)\]|\(?(-?{_DIGITS})(?: *+± *+({_DIGITS})(%?))?\)?)?"
    r" *+(?:\* *+)?(?:\[(\w++)\]|(\w++(?:\[[^\]]*+\])?))?\s*+"
)
_NOT_PLAIN_NAMES = RESERVED | {"var", "param", "set", "ranking", "is", "are"}
# Below this length, compiling the patterns takes longer than they save.
WORTHWHILE_LENGTH = 20_000

_pattern = cache(re.compile)
_STATEMENT = rf"{_GAP}(?P<all>{_OBJECTIVE}|{_VARIABLES}|{_ROW})"


def scan_plain(text: str, position: int) -> tree.Statement | None:
    """The next statement, if it is a plain one."""
    match = _pattern(_STATEMENT).match(text, position)
    if match is None or not unicodedata.is_normalized("NFC", match["all"]):
        return None
    if match["left"]:
        return _row(match)
    return _variables(match) if match["names"] else _objective(match)


def _row(match: re.Match[str]) -> tree.Row | None:
    left, right = _terms(match, "left"), _terms(match, "right")
    if left is None or right is None:
        return None
    sides: list[tree.Expression] = [left, right]
    relations = [RELATION_OF[match["relation"]]]
    if match["second"]:
        last = _terms(match, "last")
        if last is None or relations == ["="] or relations != [RELATION_OF[match["second"]]]:
            return None
        sides.append(last)
        relations *= 2
    start, end = match.span("all")
    label = None
    if name := match["label"]:
        colon = start + len(name)
        label = tree.Declared(start, colon + 1, tree.Name(start, colon, name), None)
    return tree.Row(start, end, label, sides, relations)


def _objective(match: re.Match[str]) -> tree.Objective | None:
    name = tree.Name(*match.span("name"), match["name"]) if match["name"] else None
    maximize = match["sense"].lower().startswith("max")
    value = _terms(match, "value")
    return tree.Objective(*match.span("all"), maximize, name, value) if value else None


def _variables(match: re.Match[str]) -> tree.VarDefinition | None:
    declared = []
    for word in _pattern(_NAME).finditer(match.string, *match.span("names")):
        if word[0].lower() in _NOT_PLAIN_NAMES:
            return None
        declared.append(tree.Declared(*word.span(), tree.Name(*word.span(), word[0]), None))
    bounds = []
    if match["sign"]:
        bounds = [tree.Bound(match.start("sign"), match.end(), match["sign"], _end(match, "end"))]
    elif match["range"]:
        ends = tree.IntervalOf(*match.span("range"), _end(match, "lo"), _end(match, "hi"))
        bounds = [tree.Bound(ends.start, ends.end, "in", ends)]
    return tree.VarDefinition(*match.span("all"), declared, match["kind"] or "interval", bounds)


def _end(match: re.Match[str], group: str) -> tree.Expression:
    start, end = match.span(group)
    if not match[group].endswith("inf"):
        return signed_number(match[group], start)
    infinity = tree.Name(end - len("inf"), end, "inf")
    return infinity if infinity.start == start else tree.Negated(start, end, infinity)


def _terms(match: re.Match[str], group: str) -> tree.Terms | None:
    text = match[group]
    for symbol, usual in _SYMBOLS.items():
        text = text.replace(symbol, usual)
    names, lows, highs, bracketed = [], [], [], []
    for minus, low, high, centre, radius, percent, in_brackets, name in _pattern(_PARTS).findall(
        text
    ):
        if low:
            lo, hi = float(low), float(high)
            if lo > hi:
                return None
        elif radius:
            lo, hi = plus_minus(float(centre), float(radius), bool(percent))
        else:
            lo = hi = float(centre) if centre else 1.0
        if minus and minus.count("-") == 1:
            lo, hi = -hi, -lo
        names.append(name or in_brackets)
        lows.append(lo)
        highs.append(hi)
        if in_brackets:
            bracketed.append(in_brackets)
    return tree.Terms(*match.span(group), names, lows, highs, bracketed)
