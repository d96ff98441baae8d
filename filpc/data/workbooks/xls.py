"""Surveying the sheets of an .xls workbook. The records are those of Microsoft's [MS-XLS]."""

from collections.abc import Iterator
from io import BytesIO
from struct import iter_unpack, unpack_from

from filpc.data.workbooks.addresses import Area
from filpc.data.workbooks.survey import NO_VALUE, Survey

_BEGIN, _END, _SHEET, _PASSWORD = 0x809, 0x0A, 0x85, 0x2F
_FORMULA, _BOOLEAN_OR_ERROR, _SEVERAL_NUMBERS, _MERGED = 0x06, 0x205, 0xBD, 0xE5
_CELLS = {_FORMULA, _BOOLEAN_OR_ERROR, 0x203, 0x27E, 0xFD, 0x204, 0xD6}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_AN_ERROR, _EMPTY_TEXT = 2, 3
_SHARED_FORMULA, _EMPTY_TEXT_TOKEN = b"\x01", b"\x17\x00"


def survey_xls(content: bytes) -> dict[str, Survey] | None:
    """The sheets in their order, or None for a file with a password, which may be an .xlsx."""
    from olefile import OleFileIO

    with OleFileIO(BytesIO(content)) as container:
        if container.exists("EncryptedPackage"):
            return None
        stream = container.openstream("Workbook" if container.exists("Workbook") else "Book").read()
    surveys = {}
    for kind, record in _records(stream, 0):
        if kind == _PASSWORD:
            return None
        if kind == _SHEET:
            surveys[_sheet_name(record)] = _survey(stream, *unpack_from("<I", record))
    return surveys


def _sheet_name(record: bytes) -> str:
    if record[7] > 1:
        # Before Excel 97, no flag said how wide the characters are.
        return record[7:].decode("latin-1")
    return record[8:].decode("utf-16-le" if record[7] else "latin-1", "replace")


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """The records of the part that begins here, without those of charts inside it."""
    depth = 0
    while True:
        kind, size = unpack_from("<HH", stream, offset)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[offset + 4 : offset + 4 + size]
        offset += 4 + size


def _survey(stream: bytes, offset: int) -> Survey:
    survey = Survey()
    for kind, record in _records(stream, offset):
        if kind == _MERGED:
            for top, bottom, left, right in iter_unpack("<4H", record[2:]):
                survey.merged.append(Area(top, left, bottom + 1, right + 1))
        elif kind in _CELLS or kind == _SEVERAL_NUMBERS:
            row, column = unpack_from("<HH", record)
            survey.note(row, column, width=1 if kind in _CELLS else (len(record) - 6) // 6)
            if (shown := _unread(kind, record)) is not None:
                survey.note_unread(row, column, shown)
    return survey


def _unread(kind: int, record: bytes) -> str | None:
    if kind == _BOOLEAN_OR_ERROR and record[7]:
        return _ERRORS.get(record[6], "#N/A")
    if kind != _FORMULA or record[12:14] != b"\xff\xff":
        return None
    if record[6] == _AN_ERROR:
        return _ERRORS.get(record[8], "#N/A")
    # Libraries that cannot calculate store an empty text, whatever the formula.
    tokens = record[22:]
    may_be_empty = _EMPTY_TEXT_TOKEN in tokens or tokens.startswith(_SHARED_FORMULA)
    return NO_VALUE if record[6] == _EMPTY_TEXT and not may_be_empty else None
