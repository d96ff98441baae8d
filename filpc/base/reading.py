"""The one place where bytes from outside become text."""

import codecs
import re
import unicodedata
from pathlib import Path

from filpc.base import limits
from filpc.base.errors import Diagnostic, FilpError, Source, Warn, error, nearest

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950"]
# In East Asian code pages ± takes two bytes, and may be all that a file has beyond ASCII.
_PAGE_OF_PLUS_MINUS = {
    b"\x81}": "cp932",
    b"\xa1\xc0": "gbk",
    b"\xa1\xbe": "cp949",
    b"\xa1\xd3": "cp950",
}
_INVISIBLE = str.maketrans("\u00a0\u2007\u202f", "   ", "\u200b\u2060\ufeff")
_SAVE_AS_TEXT = "save it as UTF-8 text (from a spreadsheet: CSV UTF-8)"


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > limits.FILE_BYTES:
            raise too_large(str(path))
        with path.open("rb") as file:
            content = file.read() if path.is_file() else file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as failure:
        reason = getattr(failure, "strerror", None) or str(failure)
        raise error("E001", f"cannot read {path}: {reason}", _path_advice(path)) from None
    if len(content) > limits.FILE_BYTES:
        raise too_large(str(path))
    return content


def too_large(name: str) -> FilpError:
    return error(
        "E004", f"{name} is larger than {limits.FILE_BYTES >> 30} GiB", "split or trim the file"
    )


def read_source(path: Path, warn: Warn) -> Source:
    return Source(str(path), decode(read_bytes(path), str(path), warn))


def decode(content: bytes, name: str, warn: Warn) -> str:
    """Text with bare line feeds, from any encoding that editors and spreadsheets save."""
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    encoding = encoding or _unmarked_utf16(content)
    if encoding is None and b"\0" in content:
        raise error("E001", f"{name} is not a text file", _SAVE_AS_TEXT)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as failure:
        if encoding or _mostly_utf8(content):
            message = f"{name} is damaged or mixes encodings, at byte {failure.start:,}"
            raise error("E001", message, _SAVE_AS_TEXT) from None
        text = _decode_code_page(content, name, warn)
    if "\0" in text:
        raise error("E001", f"{name} is not a text file", _SAVE_AS_TEXT)
    return unify_lines(text).removesuffix("\x1a")


def unify_lines(text: str) -> str:
    return re.sub(r"\r{1,2}\n|\r", "\n", text) if "\r" in text else text


def as_seen(text: str) -> str:
    """One spelling for a name or label, however its accents and spaces were typed."""
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_INVISIBLE))


def _unmarked_utf16(content: bytes) -> str | None:
    head = content[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) <= len(head) / 4 or min(even, odd) > len(head) / 20:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _mostly_utf8(content: bytes) -> bool:
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken > 2 * broken


def _decode_code_page(content: bytes, name: str, warn: Warn) -> str:
    encoding = "cp1252"
    # Western text has its accents one or two at a time; other scripts come in long runs.
    if re.search(rb"[\x80-\x9f\xa1-\xff]{4}", content):
        encoding = _guess_code_page(content) or encoding
    elif match := re.search(rb"[\x81\xa1].(?= ?[0-9])", content):
        encoding = _PAGE_OF_PLUS_MINUS.get(match[0], encoding)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        raise error("E001", f"the encoding of {name} is unknown", _SAVE_AS_TEXT) from None
    message = f"{name} is not UTF-8, and was read as the Windows code page {encoding}"
    warn(Diagnostic("W007", message, f"if a name or label looks wrong, {_SAVE_AS_TEXT}"))
    return text


def _guess_code_page(content: bytes) -> str | None:
    from charset_normalizer import from_bytes

    # A few capitalised Cyrillic or Greek words are too little for its statistics.
    words = re.findall(rb"[\xa1-\xff]{3,}", content[:100_000])
    is_cased = all(re.fullmatch(rb"[\xa1-\xdf]?[\xdc-\xff]+", word) for word in words)
    has_capitals = is_cased and any(word[0] < 0xDC for word in words)
    guess = from_bytes(content, cp_isolation=_CODE_PAGES[: 2 if has_capitals else None]).best()
    return guess.encoding if guess else _CODE_PAGES[0] if has_capitals else None


def _path_advice(path: Path) -> str:
    try:
        near = (
            None if path.exists() else nearest(path.name, (p.name for p in path.parent.iterdir()))
        )
    except (OSError, ValueError):
        near = None
    return f"did you mean {path.parent / near}?" if near else "check the path and its permissions"
