"""Surveying the sheets of an OpenDocument workbook."""

import re
from typing import TYPE_CHECKING

from filpc.data.workbooks.addresses import Area
from filpc.data.workbooks.survey import NO_VALUE, Survey, scan_xml

if TYPE_CHECKING:
    from zipfile import ZipFile

_CELLS = ("table:table-cell", "table:covered-table-cell")
_ERROR = r"#N/A|#[A-Z/0]+[!?]|Err:\d+"


def is_locked(archive: "ZipFile") -> bool:
    manifest = "META-INF/manifest.xml"
    return manifest in archive.namelist() and b":encryption-data" in archive.read(manifest)


def survey_ods(archive: "ZipFile") -> dict[str, Survey]:
    scanner = _Scanner()
    scan_xml(archive.open("content.xml"), scanner.start, scanner.end, scanner.texts.append)
    return scanner.surveys


class _Scanner:
    """Equal rows and cells are stored once, with the number of their repeats."""

    def __init__(self) -> None:
        self.surveys: dict[str, Survey] = {}
        self.texts: list[str] = []
        self._survey = Survey()
        self._row = self._column = 0
        self._height = 1
        self._cell: dict[str, str] = {}
        self._depth = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self._depth += 1
            if self._depth == 1:
                self._cell = attributes
                self.texts.clear()
        elif self._depth:
            if tag == "text:s":
                self._survey.characters += int(attributes.get("text:c", 1))
        elif tag == "table:table-row":
            self._column, self._height = 0, int(attributes.get("table:number-rows-repeated", 1))
        elif tag == "table:table":
            self._row, self._survey = 0, Survey()
            self.surveys[attributes.get("table:name", "")] = self._survey

    def end(self, tag: str) -> None:
        if tag in _CELLS:
            self._depth -= 1
            if not self._depth:
                self._end_cell()
        elif tag == "office:annotation":
            self.texts.clear()
        elif tag == "table:table-row" and not self._depth:
            self._row += self._height

    def _end_cell(self) -> None:
        cell, survey, row, column = self._cell, self._survey, self._row, self._column
        width = int(cell.get("table:number-columns-repeated", 1))
        self._column += width
        has_value, is_formula = "office:value-type" in cell, "table:formula" in cell
        shown = "".join(self.texts).strip()
        if not (has_value or is_formula or shown or "office:value" in cell):
            return
        survey.note(row, column, self._height, width)
        survey.characters += (
            len(shown or cell.get("office:string-value", "")) * self._height * width
        )
        area = Area(row, column, row + self._height, column + width)
        if cell.get("calcext:value-type") == "error" or (
            is_formula and re.fullmatch(_ERROR, shown)
        ):
            survey.unread.append((area, shown or "an error"))
        elif is_formula and not has_value and '""' not in cell["table:formula"]:
            survey.unread.append((area, NO_VALUE))
        elif shown and not has_value and "office:value" not in cell:
            # Calamine drops a text that has no type, though spreadsheets show it.
            survey.texts.append((area, shown))
        down, across = (
            int(cell.get(f"table:number-{way}-spanned", 1)) for way in ("rows", "columns")
        )
        if down * across > 1:
            survey.merged.append(Area(row, column, row + down, column + across))
