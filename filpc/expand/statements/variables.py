"""Declaring variables: their kinds, ranges and signs."""

import numpy as np

from filpc.base.errors import FilpError, Located, Span
from filpc.base.number_text import interval_text
from filpc.base.numbers import Bools, Floats, Ints, rounded
from filpc.expand.evaluate.expressions import Evaluator
from filpc.expand.scope import TOP, Declaration, Frame, Variable
from filpc.expand.sets.member_sets import SCALAR
from filpc.expand.statements.axes import axis_titles
from filpc.interval_math.arithmetic import Constant
from filpc.model.interval_model import BINARY, INTEGER, KINDS, Catalog, Family, Variables
from filpc.syntax import tree

_FREE = Constant(np.array([-np.inf]), np.array([np.inf]))


class VariableTable:
    """Collects the variables in the order of their declarations."""

    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._source = evaluator.scope.source
        self._families: list[Family] = []
        self._kinds: list[int] = []
        self._first_stage: list[bool] = []
        self._ranges: list[Constant] = []
        self._scalar_ranges: dict[tuple[int, str], Constant] = {}
        self._count = 0

    def declare(self, declaration: Declaration) -> Variable:
        name, indexing, statement = declaration
        assert statement is None or isinstance(statement, tree.VarDefinition)
        kind = KINDS.index(statement.kind if statement else "interval")
        indexer = self._evaluator.indexer
        domain = indexer.domain(indexing) if indexing else SCALAR
        indexer.check_size(self._count + domain.size, indexing or name)
        if statement is None:
            limits = _FREE
        elif indexing is None:
            # Thousands of names may share a range, which is evaluated once.
            bounds = (bound.relation + self._spelling(bound.value) for bound in statement.bounds)
            key = kind, "\n".join(bounds)
            if key not in self._scalar_ranges:
                self._scalar_ranges[key] = self._range(statement, kind, TOP)
            limits = self._scalar_ranges[key]
        else:
            named = any(binding.indices for binding in indexing.bindings)
            frame = indexer.expand(indexing, TOP) if named else TOP
            limits = self._range(statement, kind, frame).spread(domain.size)
        where = Span(name.start, name.end)
        axes = axis_titles(self._evaluator.scope, indexing, domain.arity)
        self._families.append(
            Family(name.text, self._count, domain.size, domain.members(), where, axes=axes)
        )
        self._kinds.append(kind)
        self._first_stage.append(statement is not None and statement.first_stage)
        self._ranges.append(limits)
        self._count += domain.size
        return Variable(domain, self._count - domain.size)

    def finish(self) -> Variables:
        sizes = np.array([family.size for family in self._families], np.int64)
        return Variables(
            Catalog(self._evaluator.scope.labels, self._families),
            np.repeat(np.array(self._kinds, np.int64), sizes),
            np.concatenate([np.zeros(0), *(limits.lo for limits in self._ranges)]),
            np.concatenate([np.zeros(0), *(limits.hi for limits in self._ranges)]),
            np.full(self._count, -1),
            np.repeat(np.array(self._first_stage, bool), sizes),
        )

    def _spelling(self, node: Located) -> str:
        return self._source.text[node.start : node.end]

    def _range(self, statement: tree.VarDefinition, kind: int, frame: Frame) -> Constant:
        lower = np.full(frame.size, 0.0 if kind == BINARY else -np.inf)
        upper = np.full(frame.size, 1.0 if kind == BINARY else np.inf)
        for bound in statement.bounds:
            lo, hi = self._bound(statement, bound, frame)
            lower, upper = np.maximum(lower, lo), np.minimum(upper, hi)
        if kind >= INTEGER:
            lower, upper = (rounded(end) for end in (lower, upper))
            inner = np.ceil(lower), np.floor(upper)
        else:
            inner = lower, upper
        if (empty := (inner[0] > inner[1]) | (lower == np.inf) | (upper == -np.inf)).any():
            at = np.argmax(empty)
            message = f"no {KINDS[kind]} value lies in {interval_text(lower[at], upper[at])}"
            where = statement.bounds[-1]
            raise self._evaluator.error_at("E029", message, where, "widen the range", frame, empty)
        return Constant(*inner)

    def _bound(self, statement: tree.VarDefinition, bound: tree.Bound, frame: Frame) -> Constant:
        value = bound.value
        if bound.relation == "in" and isinstance(value, tree.IntervalOf):
            ends = Constant(self._end(value.lo, frame), self._end(value.hi, frame))
            if (faulty := ends.lo > ends.hi).any():
                raise self._evaluator.reversed_interval(value, ends, frame, faulty)
            return ends
        if bound.relation == "in":
            return self._evaluator.constant(value, frame, "a range")
        end = self._end(value, frame)
        if statement.kind == "interval" and (
            bound.relation == "=" or np.any(end[np.isfinite(end)])
        ):
            raise self._range_or_row(statement, bound)
        lo = _FREE.lo if bound.relation == "<=" else end
        return Constant(lo, _FREE.hi if bound.relation == ">=" else end)

    def _end(self, node: tree.Expression, frame: Frame) -> Floats:
        inner = node.operand if isinstance(node, tree.Negated) else node
        sign = 1 if inner is node else -1
        if isinstance(inner, tree.Number):
            return np.full(frame.size, sign * inner.value)
        is_word = (
            isinstance(inner, tree.Name) and inner.text not in self._evaluator.scope.declarations
        )
        if is_word and self._spelling(inner).lower() in ("inf", "infinity", "∞"):
            return np.full(frame.size, sign * np.inf)
        return self._evaluator.crisp(node, frame, "a variable's bound")

    def _range_or_row(self, statement: tree.VarDefinition, bound: tree.Bound) -> FilpError:
        name, end = statement.declared[0].name.text, self._source.quote(bound.value)
        ends = {"<=": f"-inf, {end}", ">=": f"{end}, inf", "=": f"{end}, {end}"}[bound.relation]
        return self._source.error(
            "E029",
            "for an interval variable, this may bound both ends or only the index",
            bound,
            f"for both ends write `var {name} in [{ends}]`; "
            f"for the index write the row `{name} {bound.relation} {end}`",
            f"in [{ends}]",
        )


def impose_sign(variables: Variables, numbers: Ints, relation: str, where: Located) -> Bools:
    """Give the variables the sign `>= 0` or `<= 0` where their range allows it; say where."""
    if relation == ">=":
        allowed: Bools = variables.upper[numbers] >= 0
        changed = numbers[allowed & (variables.lower[numbers] < 0)]
        variables.lower[changed] = 0
    else:
        allowed = variables.lower[numbers] <= 0
        changed = numbers[allowed & (variables.upper[numbers] > 0)]
        variables.upper[changed] = 0
    variables.signed_at[changed] = where.start
    return allowed
