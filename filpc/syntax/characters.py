"""Other forms of plain characters: full-width ones, the digits of other scripts, `x₁` and `𝑥`.

Each is replaced by one character, so every offset stays that of the text as it was typed.
"""

import re
import unicodedata
from functools import cache

from filpc.syntax.grammar import terminal_patterns

_PUNCTUATION = {"،": ",", "؛": ";", "٫": ".", "٪": "%", "、": ",", "【": "[", "】": "]"}
# The full-width tilde is left out: it is how Japanese writes a range, and `~` is a relation.
_SIGNS = (
    rf"[\uff01-\uff0f\uff1a-\uff20\uff3b-\uff40\uff5b-\uff5d{''.join(_PUNCTUATION)}]|(?![0-9])\d"
)
# Not superscripts and fractions: x² is no x2.
_SAME_LETTER = ("<wide>", "<font>", "<sub>")


@cache
def _pieces() -> re.Pattern[str]:
    patterns = terminal_patterns()
    return re.compile(
        rf"{patterns['STRING']}|(?P<text>＂[^＂\n]*＂)|(?P<comment>[#＃][^\n]*)"
        rf"|(?P<name>{patterns['NAME']})|(?P<sign>{_SIGNS})"
    )


def with_plain_signs(text: str) -> str:
    """The text with its punctuation and numbers plain. Names, labels and comments stay as they are,
    and elsewhere these characters have no other meaning."""
    if text.isascii() or not re.search(_SIGNS, "".join(re.findall(r"[^\0-\u05ff]", text))):
        return text

    def plain(piece: re.Match[str]) -> str:
        if piece["text"]:
            return f'"{piece[0][1:-1]}"'
        if piece["comment"]:
            return f"#{piece[0][1:]}"
        return _plain(piece[0]) if piece["sign"] else piece[0]

    return _pieces().sub(plain, text)


def with_plain_names(text: str) -> str:
    """The text with its names plain too, which may make two names one."""
    if text.isascii():
        return text
    return _pieces().sub(lambda piece: plain_name(piece[0]) if piece["name"] else piece[0], text)


def plain_name(name: str) -> str:
    # After a number, `₂` is a name by itself, and must not become a digit of that number.
    return name if name.isascii() or _plain(name[0]).isdigit() else "".join(map(_plain, name))


@cache
def _plain(character: str) -> str:
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    kind, *codes = unicodedata.decomposition(character).split() or [""]
    if kind in _SAME_LETTER and len(codes) == 1:
        return chr(int(codes[0], 16))
    return _PUNCTUATION.get(character, character)
