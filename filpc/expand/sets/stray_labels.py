"""Labels that a slice never reaches because they are misspelt.

If Routes has a row from `SEATTLE`, then `supply[p in Plants]: sum((p, m) in Routes)` leaves that
route out of every row, and the model gains a plant without a limit.
"""

import re
import unicodedata
from itertools import islice

import numpy as np

from filpc.base.errors import shorten
from filpc.base.numbers import Ints
from filpc.expand.scope import Scope
from filpc.expand.sets.member_sets import MemberSet
from filpc.model.labels import are_integers
from filpc.syntax import tree

_MOST_STRAYS = 20
_MOST_CANDIDATES = 2000
_SHORTEST_WITH_TYPO = 5


def warn_of_stray(
    scope: Scope, index: tree.Name, selected: Ints, members: MemberSet, place: int
) -> None:
    """Warn if `place` holds a label that is in no plain set, but is like a `selected` one."""
    if are_integers(members.columns[place]) and are_integers(selected):
        return
    groups = members.grouped_by([place])
    is_reached = np.zeros(groups.count + 1, bool)
    is_reached[groups.find([selected])] = True
    if is_reached[:-1].all():
        return
    strays = members.columns[place][groups.first_rows[:-1][~is_reached[:-1]]]
    for symbol in scope.symbols.values():
        if isinstance(symbol, MemberSet) and symbol.arity == 1:
            strays = strays[symbol.locate([strays]) < 0]
    texts = map(scope.labels.text, dict.fromkeys(selected.tolist()) if len(strays) else ())
    known = {_skeleton(text): text for text in texts}
    for stray in map(scope.labels.text, strays[:_MOST_STRAYS].tolist()):
        if twin := _twin(_skeleton(stray), known):
            message = f"{members.name} holds `{shorten(stray)}`, which `{index.text}` never selects"
            scope.warn("W009", message, index, f"did you mean `{twin}`? If so, mend it in that set")
            return


def _twin(skeleton: str, known: dict[str, str]) -> str | None:
    if skeleton in known or len(skeleton) < _SHORTEST_WITH_TYPO:
        return known.get(skeleton)
    from difflib import get_close_matches

    # Numbered labels, such as node1 and node2, differ on purpose.
    digits = re.sub(r"\D", "", skeleton)
    candidates = [
        other for other in islice(known, _MOST_CANDIDATES) if re.sub(r"\D", "", other) == digits
    ]
    return next((known[near] for near in get_close_matches(skeleton, candidates, 1, 0.88)), None)


def _skeleton(label: str) -> str:
    """A label without its case, accents, spaces, punctuation and leading zeros."""
    letters = "".join(filter(str.isalnum, unicodedata.normalize("NFKD", label).casefold()))
    return letters.lstrip("0") or label


def warn_of_strays(scope: Scope) -> None:
    """Called once all rows are expanded."""
