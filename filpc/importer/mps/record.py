"""One line of an MPS file, cut into its fields."""

import math
import re
from typing import NamedTuple

from filpc.base.errors import FilpError
from filpc.importer.solver_file import UNSIGNED_NUMBER, SolverFile, as_limit

NUMBER = re.compile(rf"[-+]?(?:{UNSIGNED_NUMBER.replace('eE', 'eEdD')}|(?i:inf(?:inity)?))")
# The fields start in columns 2, 5, 15, 25, 40 and 50. Writers let numbers overrun theirs.
_FIXED = re.compile(r" (..) (.{8})  (.{8})  (?:(?=(.{14}) ).{15}(.{8})  )?(.*)")
_FIXED_WIDTH = 61
_CARD_NUMBER = slice(72, 80)


class Record(NamedTuple):
    file: SolverFile
    offset: int
    fields: list[str]

    def place(self, field: int) -> int:
        offset = self.offset
        for earlier in self.fields[:field]:
            offset = self.file.text.index(earlier, offset) + len(earlier)
        return self.file.text.index(self.fields[field], offset)

    def fault(self, field: int, message: str, help: str) -> FilpError:
        return self.file.fault(self.place(field), message, help)

    def misshapen(self, shape: str) -> FilpError:
        advice = f"write `{shape}`; a name with spaces needs the fixed layout's columns"
        return self.fault(0, "this line has too few or too many fields", advice)

    def coefficient(self, field: int) -> float:
        value = self._number(field)
        if math.isinf(value):
            raise self.fault(field, "the coefficient {} is infinite", "give a finite number")
        return value

    def limit(self, field: int) -> float:
        return as_limit(self._number(field))

    def _number(self, field: int) -> float:
        word = self.fields[field]
        if not NUMBER.fullmatch(word):
            raise self.fault(field, "{} is not a number", "write it like 1250, -0.5 or 1e-3")
        try:
            return float(word)
        except ValueError:
            return float(word.lower().replace("d", "e"))


def fixed_fields(line: str) -> list[str]:
    """The fields that are not blank. A line that does not keep to the columns is cut at spaces."""
    if len(line) <= _CARD_NUMBER.stop and line[_FIXED_WIDTH : _CARD_NUMBER.start].isspace():
        line = line[:_FIXED_WIDTH]
    found = _FIXED.fullmatch(line.ljust(_FIXED_WIDTH))
    if not found or "\t" in line:
        return line.split()
    kind, first, second, value, third, rest = (field.strip() for field in found.groups(""))
    return list(filter(None, [kind, first, second, *value.split(), third, *rest.split()]))
