"""Users' text in ASCII letters, digits and underscores.

Stored solutions are read back by name, so this spelling must not change.
"""

import re
import unicodedata

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma sigma tau upsilon phi chi psi omega"
)
_CYRILLIC = "a b v g d e zh z i j k l m n o p r s t u f kh ts ch sh shch _ y _ e yu ya"
_LETTERS = {
    **{chr(code): text for code, text in enumerate(_GREEK.split(), start=ord("α"))},
    **{chr(code): text for code, text in enumerate(_CYRILLIC.split(), start=ord("а"))},
    **dict(zip("ßæœøåðþłđı", "ss ae oe o a d th l d i".split(), strict=True)),  # noqa: SIM905
}


def ascii_letters(text: str) -> str:
    """Accents are dropped, and a letter with no Latin spelling becomes its code: u4ea7."""
    if text.isascii():
        return text
    return "".join(map(_ascii_letter, unicodedata.normalize("NFKD", text)))


def ascii_word(text: str) -> str:
    if text.isascii() and text.isalnum():
        return text
    return re.sub(r"[^A-Za-z0-9]", "_", ascii_letters(re.sub(r"^-(?=[0-9])", "m", text)))


def _ascii_letter(letter: str) -> str:
    if letter.isascii() or unicodedata.combining(letter):
        return letter if letter.isascii() else ""
    if spelled := _LETTERS.get(letter.lower()):
        return spelled.capitalize() if letter.isupper() else spelled
    return f"u{ord(letter):04x}" if letter.isalnum() else "_"
