"""The plain form of a label: what is left once the ways of spelling one key are set aside.

Those are the spelling of a number, a date or a time; case; spacing; and letters that look alike.
"""

import re
import unicodedata
from functools import cache

# Each of the first is read as the one below it. Case is folded before.
_LOOK_ALIKES = (
    "كڪيىېۀةھ" "٫" "авекмнорстухі" "ı" "−–—‐" "’‘ʼ",
    "ککیییههه" "." "abekmhopctyxi" "i" "----" "'''",
)  # fmt: skip
_TATWEEL = "\u0640"
_MONTHS = "january february march april may june july august september october november december"

# A comma before exactly three digits may group thousands, so it is no decimal mark.
_NUMBER = r"[-+]?(?:\d+(?:\.\d*|,(?!\d{3}$)\d+)?|\.\d+)(?:e[-+]?\d{1,2})?"
_CLOCK = (
    r"(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:\.\d+)?))? ?(?P<half>[ap]m)?"
    r" ?(?:z|utc|\+00:?00)?"
)
_DAYS = (
    r"(?P<year>\d{4})[-/.年] ?(?P<month>\d\d?)[-/.月] ?(?P<day>\d\d?)日?",
    r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})",
    r"(?P<day>\d\d?)[-. ]*(?P<month>[a-z]{3,9})[-., ]*(?P<year>\d{4})",
    r"(?P<month>[a-z]{3,9})\.? (?P<day>\d\d?),? (?P<year>\d{4})",
    r"(?P<either>\d\d?)[-/](?P<other>\d\d?)[-/](?P<year>\d{4})",
    r"(?P<year>\d{4})[-/](?P<month>\d\d?)",
)


def plain_form(label: str) -> str:
    """Two labels stand for one key if their plain forms are equal. That of `007` is `7`."""
    text = label.lower() if label.isascii() else _plain_letters(label)
    words = text.split()
    packed = "".join(words)
    if packed[-1:].isalpha() and packed[:1].isalpha():
        return packed
    return _number(packed) or _moment(" ".join(words)) or packed


def _plain_letters(label: str) -> str:
    text = unicodedata.normalize("NFKC", label).casefold().replace("i\u0307", "i")
    return "".join(map(_plain_letter, text))


@cache
def _plain_letter(letter: str) -> str:
    if letter.isdecimal():
        return str(int(letter))
    if letter == _TATWEEL or unicodedata.category(letter) == "Cf":
        return ""
    return dict(zip(*_LOOK_ALIKES, strict=True)).get(letter, letter)


def _number(text: str) -> str | None:
    if not _patterns()[0].fullmatch(text):
        return None
    if "e" in text:
        from decimal import Decimal

        text = format(Decimal(text.replace(",", ".")), "f")
    whole, _, fraction = text.lstrip("+-").replace(",", ".").partition(".")
    size = f"{whole.lstrip('0') or 0}.{fraction}".rstrip("0").rstrip(".")
    return f"-{size}" if text[0] == "-" and size != "0" else size


def _moment(text: str) -> str | None:
    """A date, a date with a time, or a time. Midnight is the day itself."""
    if len(text) > 40 or not (":" in text or _patterns()[1].search(text)):
        return None
    match = next(filter(None, (pattern.fullmatch(text) for pattern in _patterns()[2:])), None)
    if match is None:
        return None
    parts = match.groupdict("")
    time = ""
    if parts["hour"]:
        hour = int(parts["hour"])
        if parts["half"]:
            hour = hour % 12 + 12 * (parts["half"] == "pm")
        time = f"{hour}:{parts['minute']}:{_number(parts['second'] or '0')}"
    if "year" not in parts:
        return time
    day = _day(parts)
    return day and (day if time in ("", "0:00:0") else f"{day} {time}")


def _day(parts: dict[str, str]) -> str | None:
    year, month, day = parts["year"], parts.get("month", ""), parts.get("day", "0")
    if "either" in parts:
        low, high = sorted((int(parts["either"]), int(parts["other"])))
        if low != high and high <= 12:
            # The first of March in one country is the third of January in another.
            return f"{int(parts['either'])}/{int(parts['other'])}/{year}"
        month, day = str(low), str(high)
    if month.isalpha():
        names = enumerate(_MONTHS.split(), start=1)
        month = next((str(number) for number, name in names if name.startswith(month)), "")
    return f"{year} {int(month)} {int(day)}" if month else None


@cache
def _patterns() -> list[re.Pattern[str]]:
    moments = [rf"{day}(?:(?:t|,? ){_CLOCK})?" for day in _DAYS]
    return [re.compile(pattern) for pattern in (_NUMBER, r"\d{4}", *moments, _CLOCK)]
