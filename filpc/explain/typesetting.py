"""How a derivation's names, numbers and sums are spelled: as plain text, or as LaTeX."""

import re
import unicodedata
from collections.abc import Sequence

from filpc.base.errors import printable
from filpc.base.number_text import number_text
from filpc.program.parts import Part
from filpc.write.naming.spelling import ascii_letters

_DIGITS = 10
_LATEX_SPECIALS = {
    **{special: "\\" + special for special in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\^{}",
    "~": r"\~{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    "-": "{-}",
    "`": r"\`{}",
}
_LATEX_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u0327\u030c", "`'^~\"cv", strict=True))
_LATEX_PARTS = {
    Part.WHOLE: "{}",
    Part.LO: r"\underline{{{}}}",
    Part.HI: r"\overline{{{}}}",
    Part.NEG: "{{{}}}^-",
    Part.POS: "{{{}}}^+",
    Part.NEG_LO: r"\underline{{{}}}^-",
    Part.NEG_HI: r"\overline{{{}}}^-",
    Part.POS_LO: r"\underline{{{}}}^+",
    Part.POS_HI: r"\overline{{{}}}^+",
    Part.IS_POS: r"\lambda_{{{},1}}",
    Part.IS_NEG: r"\lambda_{{{},2}}",
    Part.NEG_ABS: "|{{{}}}^-|",
}


class PlainText:
    relations = ("<=", "=", ">=")
    interval_relations = relations
    line_break = "\n        "
    width = 84

    def text(self, text: str) -> str:
        return printable(text)

    def number(self, value: float) -> str:
        return number_text(value, _DIGITS)

    def column(self, name: str, part: Part) -> str:
        return self.text(name) + part.suffix

    def more(self, count: int) -> str:
        return f"... ({count:,} more terms)"

    def size(self, term: str) -> int:
        return len(term)

    def sum(self, terms: Sequence[tuple[float, str]], hidden: int = 0) -> str:
        """Each term is a coefficient and a column, or a constant and no column."""
        texts = []
        for value, column in terms:
            factor = "" if abs(value) == 1 and column else self.number(abs(value))
            texts.append(" ".join(filter(None, ("-" if value < 0 else "+", factor, column))))
        texts += [f"+ {self.more(hidden)}"] if hidden else []
        result, used = "", 0
        for text in texts:
            is_full = used > 0 and used + self.size(text) > self.width
            result += (self.line_break if is_full else " ") + text
            used = self.size(text) + 1 + (0 if is_full else used)
        return re.sub(r"^ (?:\+|(-)) ", r"\1", result) or "0"


class Latex(PlainText):
    relations = (r"\le", "=", r"\ge")
    interval_relations = (r"\preceq", r"\sim", r"\succeq")
    line_break = " \\\\\n  &\\qquad "
    width = 72

    def text(self, text: str) -> str:
        """Text for LaTeX's default fonts, in which nothing is a command."""
        letters = re.findall(r".[\u0300-\u036f]*", unicodedata.normalize("NFD", printable(text)))
        return "".join(map(_latex_letter, letters))

    def number(self, value: float) -> str:
        return re.sub(r"e\+?(-?)0*(\d+)", r" \\cdot 10^{\1\2}", super().number(value))

    def column(self, name: str, part: Part) -> str:
        simple = re.fullmatch(r"([A-Za-z])([0-9]*)", name)
        symbol = rf"\textit{{{self.text(name)}}}"
        if simple:
            symbol = f"{simple[1]}_{{{simple[2]}}}" if simple[2] else name
        return r"\," + _LATEX_PARTS[part].format(symbol)

    def more(self, count: int) -> str:
        return rf"\dots \text{{ ({count:,} more terms)}}"

    def size(self, term: str) -> int:
        return len(re.sub(r"\\[a-z]+|\\,|[{}_^]", "", term))


def _latex_letter(letter: str) -> str:
    base, marks = letter[0], letter[1:]
    if base.isascii() and base.isalpha() and marks in _LATEX_ACCENTS:
        return f"\\{_LATEX_ACCENTS[marks]}{{{base}}}"
    return "".join(_LATEX_SPECIALS.get(plain, plain) for plain in ascii_letters(letter))
