"""Surveying one sheet of an .xlsx workbook."""

from typing import TYPE_CHECKING

from filpc.data.workbooks.addresses import area_of, column_number
from filpc.data.workbooks.survey import NO_VALUE, Survey, scan_xml

if TYPE_CHECKING:
    from zipfile import ZipFile


def survey_xlsx(archive: "ZipFile", sheet: str) -> Survey:
    parts = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    book = _elements(archive, parts["xl/workbook.xml"])
    links = _elements(archive, parts["xl/_rels/workbook.xml.rels"])
    link = next(own["id"] for tag, own in book if tag == "sheet" and own["name"] == sheet)
    target = next(own["Target"] for _, own in links if own.get("Id") == link).lower()
    awaits_recalculation = any(own.get("fullCalcOnLoad") in ("1", "true") for _, own in book)
    lengths = _string_lengths(archive, parts.get("xl/sharedstrings.xml"))
    scanner = _Scanner(lengths, awaits_recalculation)
    part = archive.open(parts["xl/" + target.removeprefix("/").removeprefix("xl/")])
    scan_xml(part, scanner.start, scanner.end, scanner.texts.append)
    return scanner.survey


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _elements(archive: "ZipFile", part: str) -> list[tuple[str, dict[str, str]]]:
    found = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        found.append((_local(tag), {_local(name): value for name, value in attributes.items()}))

    scan_xml(archive.open(part), start)
    return found


def _string_lengths(archive: "ZipFile", part: str | None) -> list[int]:
    """A shared string is stored once, but is copied for each cell that holds it."""
    lengths = [0]

    def text(characters: str) -> None:
        lengths[-1] += len(characters)

    def start(tag: str, attributes: dict[str, str]) -> None:
        if _local(tag) == "si":
            lengths.append(0)

    if part is not None:
        scan_xml(archive.open(part), start, text=text)
    return lengths[1:]


class _Scanner:
    def __init__(self, string_lengths: list[int], awaits_recalculation: bool) -> None:
        self.survey = Survey()
        self.texts: list[str] = []
        self._string_lengths = string_lengths
        self._awaits_recalculation = awaits_recalculation
        self._row = self._column = -1
        self._kind = ""
        self._value: str | None = None
        self._is_formula = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = _local(tag) if ":" in tag else tag
        if tag == "v":
            self.texts.clear()
        elif tag == "c":
            self._kind, self._value, self._is_formula = attributes.get("t", "n"), None, False
            if name := attributes.get("r"):
                letters = name.rstrip("0123456789")
                self._row = int(name[len(letters) :]) - 1
                self._column = column_number(letters.upper()[:4])
            else:
                self._column += 1
        elif tag == "f":
            self._is_formula = True
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
        elif tag == "mergeCell" and (area := area_of(attributes["ref"])):
            self.survey.merged.append(area)

    def end(self, tag: str) -> None:
        tag = _local(tag) if ":" in tag else tag
        if tag in ("v", "is"):
            self._value = "".join(self.texts)
            self.texts.clear()
        elif tag == "c" and (self._value is not None or self._is_formula):
            self.survey.note(self._row, self._column)
            if self._kind == "e":
                self.survey.note_unread(self._row, self._column, self._value or NO_VALUE)
            elif self._kind == "s" and self._value:
                self.survey.characters += self._string_lengths[int(self._value)]
            elif self._is_formula and self._lacks_value():
                self.survey.note_unread(self._row, self._column, NO_VALUE)

    def _lacks_value(self) -> bool:
        if self._kind in ("str", "inlineStr"):
            return self._value is None
        # Libraries that cannot calculate store 0, and ask the next program to calculate all.
        return not self._value or (self._value == "0" and self._awaits_recalculation)
