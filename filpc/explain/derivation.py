"""The paper's steps for one model: the ranking, the split system (3.16), the program (3.17)."""

from collections.abc import Iterator
from fractions import Fraction
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from filpc.base.number_text import interval_text, number_text
from filpc.base.numbers import Ints
from filpc.explain.formulas import SHOWN_TERMS, Formula, Formulas
from filpc.explain.typesetting import Latex, PlainText
from filpc.model.interval_model import INTERVAL, KINDS, OBJECTIVE, Catalog
from filpc.program import lemma_kernel
from filpc.program.parts import Shape
from filpc.solver.proofs.sign_bounds import PROOFS, SignBounds
from filpc.write.sign_encoding import Compiled
from filpc.write.templates import render

_SHORT_LIST, _SHOWN_OF_FAMILY, _SHOWN_WEIGHTS = 30, 3, 7


class SplitRow(NamedTuple):
    """A row's sides, each as its lower and its upper form. The objective has one side."""

    name: str
    relation: str
    sides: list[tuple[str, str]]


class SplitVariable(NamedTuple):
    name: str
    shape: str
    columns: list[str]
    reason: str
    bounds: list[str]


def explanation(
    programs: list[Compiled], latex: bool, everything: bool, written: object = None
) -> str:
    notation, template = (Latex(), "explain.tex") if latex else (PlainText(), "explain.txt")
    derivations = (_Derivation(own, own.proven, notation, everything) for own in programs)
    return "\n".join(b"".join(render(template, it=it)).decode() for it in derivations)


class _Derivation:
    def __init__(
        self, compiled: Compiled, bounds: SignBounds | None, notation: PlainText, everything: bool
    ) -> None:
        self._program = program = compiled.program
        self._model = model = program.model
        self._bounds = bounds
        self._notation = notation
        self._formulas = Formulas(program, notation, None if everything else SHOWN_TERMS)
        self._rows = _shown(model.rows, everything)
        self._variables = _shown(model.variables.catalog, everything)
        self.source = notation.text(PurePath(model.source.name).name)
        self.method, self.encoding = compiled.method, compiled.encoding
        self.described = compiled.method.described(model, isinstance(notation, Latex))
        self.sense = "max" if model.maximize else "min"
        self.hidden_rows = len(model.rows) - len(self._rows)
        self.hidden_variables = len(model.variables) - len(self._variables)
        self.ranking = model.ranking

    def number(self, value: float | Fraction) -> str:
        return self._notation.number(float(value))

    def weights(self) -> str:
        weights = self.ranking.weights if self.ranking else ()
        texts = [number_text(float(weight), 6) for weight in weights]
        if len(texts) > _SHOWN_WEIGHTS:
            texts[3:-1] = ["..."]
        return ", ".join(texts)

    def split_rows(self) -> Iterator[SplitRow]:
        forms = [list(self._forms(end)) for end in range(4)]
        for at, row in enumerate(self._rows.tolist()):
            sides = [(forms[0][at], forms[1][at]), (forms[2][at], forms[3][at])]
            yield SplitRow(
                self._notation.text(self._model.rows.name(row)),
                self._notation.interval_relations[self._model.relation[row] + 1],
                sides[:1] if row == OBJECTIVE else sides,
            )

    def _forms(self, end: int) -> Iterator[str]:
        """For each row shown, one of: left lower, left upper, right lower, right upper."""
        model = self._model
        weights = np.tile(np.eye(4)[end], len(model.relation)).reshape(-1, 2)
        sizes, column, value = lemma_kernel.weighted_forms(model, self._program.layout, weights)
        constants, starts = (
            lemma_kernel.weighted_constants(model, weights),
            np.cumsum(sizes) - sizes,
        )
        for row in self._rows.tolist():
            at = slice(starts[row], starts[row] + sizes[row])
            yield self._formulas.form(column[at], value[at], constants[row])

    def ranked_rows(self) -> list[Formula]:
        """The objective, the user's rows, and the rows of the variables that are shown."""
        owners = np.append(self._variables, self._rows + len(self._model.variables))
        rows = np.flatnonzero(np.isin(self._program.rows.owner, owners))
        return list(map(self._formulas.row, rows.tolist()))

    def choices(self) -> list[list[str]]:
        """The columns of each SOS1 set or product."""
        program = self._program
        groups = program.products if len(program.products) else program.sos_sets
        shown = groups[np.isin(program.columns.owner[groups[:, 0]], self._variables)]
        return [list(map(self._formulas.column, group)) for group in shown.tolist()]

    def variables(self) -> Iterator[SplitVariable]:
        layout, pairs = self._program.layout, self._program.pairs
        pair_of = dict(zip(pairs.variable.tolist(), range(pairs.size), strict=True))
        for at in self._variables.tolist():
            shape, first = Shape(layout.shape[at]), layout.first[at]
            yield SplitVariable(
                self._notation.text(self._model.variables.catalog.name(at)),
                shape.name.lower(),
                [self._formulas.column(first + offset) for offset in range(layout.widths[at])],
                self._notation.text(self._reason(at, shape, at in pair_of)),
                list(map(self._notation.text, self._bound_texts(pair_of.get(at)))),
            )

    def _reason(self, at: int, shape: Shape, chooses: bool) -> str:
        variables, source = self._model.variables, self._model.source
        kind = variables.kind[at]
        word = "real" if kind == INTERVAL and not self.method.ranks else KINDS[kind]
        opening = f"{word}, in {interval_text(variables.lower[at], variables.upper[at])}."
        if chooses:
            meets = " and meets an interval coefficient" if shape == Shape.CRISP_SPLIT else ""
            return f"{opening} It needs a sign choice: it may take either sign{meets}."
        if shape == Shape.CRISP_SPLIT:
            cause = "having both parts helps no row, nor the objective"
        elif variables.lower[at] >= 0 or variables.upper[at] <= 0:
            cause = f"it is never {'negative' if variables.lower[at] >= 0 else 'positive'}"
            if (offset := int(variables.signed_at[at])) >= 0:
                cause += f" (line {source.line_of(offset)})"
        else:
            cause = "all its coefficients are crisp" if shape == Shape.PLAIN else "no row holds it"
        return f"{opening} No sign choice: {cause}."

    def _bound_texts(self, pair: int | None) -> Iterator[str]:
        if pair is None or self._bounds is None:
            return
        for part, words in enumerate(("negative part at least -", "positive part at most ")):
            size, proof = self._bounds.sizes[pair, part], PROOFS[self._bounds.proofs[pair, part]]
            if np.isfinite(size):
                yield f"{words}{number_text(size)}: {proof.value}"
            else:
                yield f"{words.split()[0]} part: no bound can be proven"


def _shown(catalog: Catalog, everything: bool) -> Ints:
    """All of a short list; of a long one, the first few of its first families."""
    if everything or len(catalog) <= _SHORT_LIST:
        return np.arange(len(catalog))
    families = [family for family in catalog.families if family.size][:_SHORT_LIST]
    return np.concatenate([f.first + np.arange(min(f.size, _SHOWN_OF_FAMILY)) for f in families])
