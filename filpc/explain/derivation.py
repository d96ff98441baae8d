"""The steps for one model: as written, the ranking, the split system (3.16), and each program."""

from collections.abc import Iterator
from fractions import Fraction
from pathlib import PurePath

from filpc.base.errors import shorten
from filpc.base.number_text import number_text
from filpc.expand.as_written import AsWritten
from filpc.explain.formulas import SHOWN_TERMS
from filpc.explain.latex import Latex
from filpc.explain.listing import SHORT_LIST, Listing
from filpc.explain.plain_text import PlainText
from filpc.explain.statements import Statement, Statements
from filpc.write.sign_encoding import Compiled
from filpc.write.templates import render

_SHOWN_WEIGHTS, _LONGEST_TITLE = 7, 40


def explanation(programs: list[Compiled], latex: bool, everything: bool, written: AsWritten) -> str:
    notation = Latex(written.scope.declarations) if latex else PlainText()
    derivation = _Derivation(programs, written, notation, everything)
    return b"".join(render("explain.tex" if latex else "explain.txt", it=derivation)).decode()


class _Derivation:
    """A method's programs share their variables. The one with most sign choices tells of them."""

    def __init__(
        self, programs: list[Compiled], written: AsWritten, notation: PlainText, everything: bool
    ) -> None:
        program, shown_terms = programs[0].program, None if everything else SHOWN_TERMS
        model, self._everything = program.model, everything
        self._notation = notation
        self._statements = Statements(model, written, notation, shown_terms)
        rows = [row for row in written.rows if row.family.size]
        self._rows = rows if everything else rows[:SHORT_LIST]
        self._by_family = {
            row.family.first: self._statements.split_and_ranked(row, program.layout)
            for row in self._rows
            if self._statements.is_compact(row)
        }
        self.hidden_statements = len(rows) - len(self._rows)
        self.programs = [Listing(compiled, notation, shown_terms) for compiled in programs]
        self.main = max(self.programs, key=lambda listing: listing.choice_count)
        self.source = notation.text(shorten(PurePath(model.source.name).name, _LONGEST_TITLE))
        self.sense = "max" if model.maximize else "min"
        self.ranking = model.ranking
        self.relations = notation.relations
        ranks = self.main.method.ranks and model.ranking
        self.model_relations = notation.interval_relations if ranks else notation.relations

    def number(self, value: float | Fraction) -> str:
        return self._notation.number(float(value))

    def weights(self) -> str:
        weights = self.ranking.weights if self.ranking else ()
        texts = [number_text(float(weight), 6) for weight in weights]
        if len(texts) > _SHOWN_WEIGHTS:
            texts[3:-1] = ["..."]
        return ", ".join(texts)

    def lets(self) -> Iterator[Statement]:
        return self._statements.lets()

    def as_written(self) -> Iterator[Statement]:
        return map(self._statements.as_written, self._rows)

    def split_rows(self) -> Iterator[Statement]:
        """A family stands for its members, unless everything is shown."""
        members = self.main.split_rows()
        for family, *_ in self._rows:
            if compact := self._by_family.get(family.first):
                yield compact[0]
            if self._everything or not compact:
                numbers = range(family.first, family.first + family.size)
                yield from (members[row] for row in numbers if row in members)

    def ranked_families(self) -> list[Statement]:
        if not (self.main.method.ranks and self.ranking):
            return []
        return [ranked for _, ranked in self._by_family.values()]
