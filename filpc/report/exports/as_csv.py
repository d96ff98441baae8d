"""A grid as CSV."""

import csv
import io

from filpc.base.errors import printable
from filpc.report.exports.grid import Grid


def csv_text(grid: Grid) -> str:
    levels = [
        level._replace(labels=[_inert(a) if isinstance(a, str) else a for a in level.labels])
        for level in grid.levels
    ]
    texts = {name: list(map(_inert, column)) for name, column in grid.texts.items()}
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerow(map(_inert, grid.header()))
    writer.writerows(grid._replace(levels=levels, texts=texts).lines())
    return text.getvalue()


def _inert(text: str) -> str:
    """A label always follows a name, so only free text could start like a formula."""
    text = printable(text)
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text
