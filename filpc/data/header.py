"""Finding a table's header among its first rows, since a title may stand above it."""

import re
from collections.abc import Sequence

from filpc.base.reading import as_seen

HEADER_WITHIN = 50

Score = tuple[int, int, int]


def column_key(name: str) -> str:
    """A header as it is compared: case, spacing and underscores do not count."""
    return column_keys([name.strip()])[0]


def column_keys(names: Sequence[str]) -> list[str]:
    return re.sub(r"[\s_]+", " ", as_seen("\0".join(names)).casefold()).split("\0")


def find_header(rows: Sequence[Sequence[str]], keys: Sequence[str]) -> tuple[Score, int]:
    """The likeliest of these rows of stripped cells, and how likely it is."""
    wanted = set(map(column_key, keys)) - {""}
    filled = {at: [c for c, cell in enumerate(row) if cell] for at, row in enumerate(rows)}
    filled = {at: columns for at, columns in filled.items() if columns}
    scores: dict[int, Score] = {}
    for at, columns in filled.items():
        if wanted and (found := wanted.intersection(column_keys(rows[at]))):
            scores[at] = 1 + len(found), len(columns), 0
            continue
        below = [other for other in filled if other > at]
        heads = _heads_matrix(columns, [filled[other] for other in below])
        is_split_alike = not below or len(rows[below[0]]) > 1
        scores[at] = (1, -at, len(columns)) if heads and is_split_alike else (0, len(columns), 0)
    best = max(scores, key=scores.__getitem__, default=0)
    return scores.get(best, (0, 0, 0)), best


def _heads_matrix(own: list[int], below: list[list[int]]) -> bool:
    """With no name to go by, the header is the first row that spans the rows below it."""
    reaches = sorted(columns[-1] for columns in below)
    has_no_gap = own[-1] - own[0] + 1 == len(own)
    is_no_title = len(own) > 1 or (bool(below) and below[0][0] == own[0] - 1)
    return has_no_gap and is_no_title and (not below or own[-1] >= reaches[len(reaches) // 2])
