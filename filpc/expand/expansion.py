"""From a parsed document to the interval model, gathering every error on the way."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

from filpc.base import limits, progress
from filpc.base.errors import Diagnostic, FilpError, Located, Source, Span, nearest
from filpc.expand.as_written import Problem
from filpc.expand.evaluate.expressions import Evaluator
from filpc.expand.names.outline import Outline
from filpc.expand.params.params import ParamReader
from filpc.expand.params.tables import Tables
from filpc.expand.scope import AlreadyReported, Declaration, Let, Scope, Symbol
from filpc.expand.sets.member_sets import SCALAR, MemberSet
from filpc.expand.sets.stray_labels import warn_of_strays
from filpc.expand.statements.checks import run_check
from filpc.expand.statements.matrix_form import MatrixForm
from filpc.expand.statements.plain_terms import PlainNumbers
from filpc.expand.statements.rows import RowDraft, RowTable
from filpc.expand.statements.signs import SignReader
from filpc.expand.statements.variables import VariableTable
from filpc.expand.statements.weights import read_ranking
from filpc.interval_math.ranking import Ranking
from filpc.model.interval_model import Variables
from filpc.syntax import tree
from filpc.syntax.gc_pause import without_collection
from filpc.syntax.parser import Document, spelled_out

_Result = TypeVar("_Result")
_HALVES = {"<=": ("lower", "upper"), ">=": ("upper", "lower")}


class Inputs(NamedTuple):
    """All that a model is made from. `texts` keeps each data file once it has been read."""

    document: Document
    folder: Path
    data: Mapping[str, object]
    texts: dict[Path, Source]


class Expansion(NamedTuple):
    """`problem` is None if there are errors; `scope` still holds what could be evaluated."""

    problem: Problem | None
    scope: Scope
    errors: list[Diagnostic]
    warnings: list[Diagnostic]


@without_collection()
def expand(inputs: Inputs, ranking: Ranking | None = None) -> Expansion:
    """Expand the model. A `ranking` takes the place of the model's own inside Ind()."""
    with np.errstate(all="ignore"):
        return _Expander(inputs).run(ranking)


class _Expander:
    def __init__(self, inputs: Inputs) -> None:
        document = inputs.document
        self._source = document.source
        self._data = inputs.data
        self._scope = Scope(document.source, document.unread_words)
        self._scope.define = self._define
        self._scope.replaced_params = tuple(inputs.data)
        self._outline = Outline(document, self._scope)
        self._errors = [*document.errors, *self._outline.errors]
        self._warnings = self._scope.warnings
        self._evaluator = Evaluator(self._scope)
        self._tables = Tables(self._scope, inputs.folder, inputs.texts, self._warnings.append)
        self._params = ParamReader(self._evaluator, self._tables, inputs.data)
        self._variables = VariableTable(self._evaluator)
        self._plain_numbers: PlainNumbers

    def run(self, ranking: Ranking | None) -> Expansion:
        scope, outline = self._scope, self._outline
        self._check_data_names()
        if (statement := outline.ranking) is not None:
            scope.ranking = self._attempt(statement, lambda: self._read_ranking(statement))
        scope.ranking = ranking or scope.ranking
        progress.report("reading sets and data")
        for declaration in scope.declarations.values():
            self._attempt(declaration.name, scope.symbol, declaration.name)
        self._tables.release()
        for check in outline.checks:
            self._attempt(check, run_check, self._evaluator, check)
        variables = self._variables.finish()
        progress.report("expanding the rows")
        signs = SignReader(scope, variables)
        drafts = self._drafts_and_signs(variables, signs)
        rows = RowTable(scope, variables)
        for declaration in scope.declarations.values():
            if isinstance(symbol := scope.symbols.get(declaration.name.text), Let):
                self._attempt(declaration.name, rows.add_let, declaration.name, symbol)
        for draft in drafts:
            self._attempt(draft.where, rows.add, draft)
        if not self._errors:
            self._warn_of_unsigned(signs.mentioned)
            warn_of_strays(scope)
        # The rows as written keep the scope, which must not keep the expander alive.
        scope.define = None
        errors = sorted(dict.fromkeys(self._errors), key=self._position)[: limits.REPORTED_ERRORS]
        warnings = list(self._warnings)
        if errors or outline.objective is None:
            return Expansion(None, scope, errors, warnings)
        return Expansion(rows.finish(outline.objective.maximize), scope, [], warnings)

    def _attempt(
        self, where: Located, action: Callable[..., _Result], *arguments: object
    ) -> _Result | None:
        """Run one statement's work; on an error, note it and go on with the next."""
        if len(self._errors) >= limits.REPORTED_ERRORS:
            return None
        try:
            return action(*arguments)
        except FilpError as failure:
            self._errors += failure.diagnostics
        except AlreadyReported:
            pass
        except RecursionError:
            message = "this rests on too long a chain of later declarations"
            advice = "declare each set and param before those that use it"
            self._errors.append(self._source.diagnostic("E004", message, where, advice))
        return None

    def _position(self, diagnostic: Diagnostic) -> tuple[bool, int]:
        in_model = diagnostic.source is self._source
        return not in_model, diagnostic.span.start if in_model else 0

    # Declarations

    def _read_ranking(self, statement: tree.Alpha | tree.Weights) -> Ranking:
        ranking = read_ranking(self._evaluator, statement)
        if (call := self._scope.first_index_call) is not None:
            message = "the ranking rests on this Ind(), which needs the ranking"
            raise self._source.error("E036", message, call, "use lo, hi or mid here")
        return ranking

    def _check_data_names(self) -> None:
        params = list(filter(self._scope.is_param, self._scope.declarations))
        for name in self._data:
            if name not in params and name not in self._scope.failed:
                near = nearest(str(name), params)
                advice = f"did you mean `{near}`?" if near else "only a `param` can be replaced"
                self._errors.append(Diagnostic("E006", f"the model has no param `{name}`", advice))

    def _define(self, use: tree.Name) -> None:
        with self._scope.defining(use):
            self._scope.symbols[use.text] = self._symbol(self._scope.declarations[use.text])

    def _symbol(self, declaration: Declaration) -> Symbol:
        statement, name = declaration.statement, declaration.name.text
        if isinstance(statement, tree.ParamDefinition):
            return self._params.read(statement)
        if isinstance(statement, tree.LetDefinition):
            return self._let(statement)
        if not isinstance(statement, tree.SetDefinition):
            return self._variables.declare(declaration)
        if statement.value is None:
            advice = f"write `set {name} = {{a, b}}`, or in Python give them with data="
            raise self._source.error("E032", f"`{name}` has no members", statement.name, advice)
        if isinstance(statement.value, tree.Table):
            return MemberSet(name, self._tables.keys(statement.value)).without_repeats()
        return self._evaluator.indexer.members(statement.value).named(name)

    def _let(self, node: tree.LetDefinition) -> Let:
        domain = self._evaluator.indexer.domain(node.domain) if node.domain else SCALAR
        self._evaluator.indexer.check_size(domain.size, node)
        value = MatrixForm(self._scope, node).single(node.value, f"`{node.name.text}`")
        return Let(domain, node.domain, value)

    # Rows

    def _drafts_and_signs(self, variables: Variables, signs: SignReader) -> list[RowDraft]:
        """The objective and the rows. Signs are read first, since products depend on them."""
        outline = self._outline
        self._plain_numbers = PlainNumbers(variables)
        drafts: list[RowDraft] = []
        if (objective := outline.objective) is not None:
            drafts += self._attempt(objective, self._objective_drafts, objective) or []
        taken = {row.label.name.text for row in outline.rows if row.label}
        early_rows = len(outline.early_rows)
        for number, row in enumerate(outline.rows, start=1):
            spare_name = f"row{number}"
            while spare_name in taken:
                spare_name += "_"
            own = self._attempt(row, self._row_drafts, row, spare_name, signs) or []
            if own and number <= early_rows:
                self._report_missing_heading(row)
                early_rows = 0
            drafts += own
        # `is free` comes last, so that it sees every sign that contradicts it.
        for statement in sorted(outline.signs, key=lambda statement: statement.bound is None):
            self._attempt(statement, signs.read_statement, statement)
        return drafts

    def _objective_drafts(self, node: tree.Objective) -> list[RowDraft]:
        sides = [node.value]
        if not self._is_plain(sides):
            full = spelled_out(self._source, node) if isinstance(node.value, tree.Terms) else node
            assert isinstance(full, tree.Objective)
            sides = [MatrixForm(self._scope, full).single(full.value, "an objective")]
        name = node.name.text if node.name else "objective"
        return [RowDraft(name, bool(node.name), "", None, sides, "=", node)]

    def _row_drafts(self, row: tree.Row, spare_name: str, signs: SignReader) -> list[RowDraft]:
        name, is_named = (row.label.name.text, True) if row.label else (spare_name, False)
        if self._is_plain(row.sides):
            if row.relations[0] == "=" or not any(map(_may_be_sign, row.sides, row.sides[1:])):
                return _drafts(name, is_named, None, row.sides, row)
            if signed := _signed_name(self._source, row.sides):
                is_done = signs.read_plain(signed, row.relations[0], row) and not is_named
                return [] if is_done else _drafts(name, is_named, None, row.sides, row)
        full = spelled_out(self._source, row) if isinstance(row.sides[0], tree.Terms) else row
        assert isinstance(full, tree.Row)
        indexing = full.label.domain if full.label else None
        sides, left_over = MatrixForm(self._scope, full).spell_out(full.sides, full)
        if left_over and indexing is not None:
            message = "this row has indices, and also a name that lacks its subscripts"
            raise self._source.error("E030", message, row, "give every indexed name its subscripts")
        if left_over:
            indexing = tree.Indexing(row.start, row.end, left_over, None)
        return [
            draft
            for draft in _drafts(name, is_named, indexing, sides, row)
            if not signs.read_row(draft.sides, draft.relation, indexing, row) or is_named
        ]

    def _is_plain(self, sides: list[tree.Expression]) -> bool:
        for side in sides:
            if not (isinstance(side, tree.Terms) and self._plain_numbers.knows(side)):
                return False
        return True

    def _report_missing_heading(self, row: tree.Row) -> None:
        message, advice = "this row has no `subject to` before it", "add `subject to` above it"
        where = Span(row.start, row.start)
        self._errors.append(
            self._source.diagnostic("E019", message, where, advice, "subject to\n  ")
        )

    def _warn_of_unsigned(self, signed: set[str]) -> None:
        declarations = self._scope.declarations
        unsigned = [
            d.name for name, d in declarations.items() if not d.statement and name not in signed
        ]
        known = [name for name, d in declarations.items() if d.statement or name in signed]
        for name in unsigned[: limits.REPORTED_ERRORS]:
            near = nearest(name.text, known or declarations)
            advice = f"say which is meant: `[{name.text}] >= 0` or `[{name.text}] is free`"
            self._warnings.append(
                self._source.diagnostic(
                    "W001",
                    f"`{name.text}` is never declared or given a sign, so it is free",
                    name,
                    f"did you mean `{near}`? If not, {advice}" if near else advice,
                    near,
                )
            )


def _drafts(
    name: str,
    is_named: bool,
    indexing: tree.Indexing | None,
    sides: list[tree.Expression],
    row: tree.Row,
) -> list[RowDraft]:
    relation = row.relations[0]
    if len(sides) == 2:
        return [RowDraft(name, is_named, "", indexing, sides, relation, row)]
    return [
        RowDraft(name, is_named, half, indexing, sides[at : at + 2], relation, row)
        for at, half in enumerate(_HALVES[relation])
    ]


def _signed_name(source: Source, sides: list[tree.Expression]) -> str | None:
    """The x of plain sides that are just x and 0."""
    match sides:
        case [tree.Terms(start, end, [name]), tree.Terms(names=[""], lo=[0.0], hi=[0.0])]:
            return name if source.text[start:end].strip("[]") == name else None
    return None


def _may_be_sign(left: tree.Expression, right: tree.Expression) -> bool:
    """Whether plain sides are one bare name against constants."""
    assert isinstance(left, tree.Terms) and isinstance(right, tree.Terms)
    for name, constant in ((left, right), (right, left)):
        if name.lo == [1.0] and name.names[0] and not any(constant.names):
            return len(constant.names) > 1 or constant.lo == [0.0]
    return False
