"""Testing a `where` condition for all members of a frame at once."""

import operator
from collections.abc import Callable

import numpy as np

from filpc.base.errors import counted
from filpc.base.numbers import Bools, Floats, rounded
from filpc.expand.scope import Frame, Scope
from filpc.expand.sets.member_sets import MemberSet
from filpc.expand.sets.subscripts import CrispValue, is_label, label_codes, warn_if_stranger
from filpc.syntax import tree

_COMPARISONS = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "=": operator.eq, "!=": operator.ne,
}  # fmt: skip


class Conditions:
    def __init__(
        self, scope: Scope, crisp: CrispValue, members: Callable[[tree.Members, Frame], MemberSet]
    ) -> None:
        self._scope = scope
        self._crisp = crisp
        self._members = members

    def holds(self, node: tree.Condition, frame: Frame) -> Bools:
        if isinstance(node, tree.Not):
            return ~self.holds(node.operand, frame)
        if isinstance(node, tree.Membership):
            return self._is_member(node, frame)
        if isinstance(node, tree.Comparison):
            return self._compare(node, frame)
        # Each operand sees only the members still undecided: `t > 1 and need[t - 1] > 0`.
        decisive = node.operator == "or"
        result = np.full(frame.size, not decisive)
        for operand in node.operands:
            undecided = np.flatnonzero(result != decisive)
            result[undecided] = self.holds(operand, frame.take(undecided))
        return result

    def _is_member(self, node: tree.Membership, frame: Frame) -> Bools:
        if isinstance(node.members, tree.IntegerRange):
            value, first, last = (
                self.number(part, frame, "a member of a range")
                for part in (node.element, node.members.first, node.members.last)
            )
            result: Bools = (first <= value) & (value <= last) & (value == np.rint(value))
            return result
        if isinstance(node.members, tree.Braces):
            for item in node.members.indexing.bindings:
                warn_if_stranger(self._scope, item.members, frame)
        members = self._members(node.members, frame)
        items = node.element.items if isinstance(node.element, tree.Parentheses) else [node.element]
        if len(members) == 0:
            return np.zeros(frame.size, bool)
        if len(items) != members.arity:
            message = f"each member of {members.name} has {counted(members.arity, 'label')}"
            raise self._scope.source.error("E030", message, node, "test a tuple of that length")
        keys = [label_codes(self._scope, item, frame, self._crisp) for item in items]
        return members.locate(keys) >= 0

    def _compare(self, node: tree.Comparison, frame: Frame) -> Bools:
        compare, sides = _COMPARISONS[node.relation], (node.left, node.right)
        may_be_text = node.relation in ("=", "!=")
        if may_be_text and (
            all(is_label(self._scope, side, frame) for side in sides)
            or self._spells_member(*sides, frame)
            or self._spells_member(*sides[::-1], frame)
        ):
            for side in sides:
                if isinstance(side, tree.String):
                    warn_if_stranger(self._scope, side, frame)
            result = compare(*(label_codes(self._scope, s, frame, self._crisp) for s in sides))
        else:
            result = compare(*(self.number(s, frame, "a condition", may_be_text) for s in sides))
        return np.asarray(result, bool)

    def _spells_member(self, index: tree.Expression, number: tree.Expression, frame: Frame) -> bool:
        """Whether `k = 007` names one of k's labels, which then differs from the label 7."""
        if not (isinstance(index, tree.Name) and isinstance(number, tree.Number)):
            return False
        labels = self._scope.labels
        codes = frame.indices.get(index.text, ())
        return not labels.is_new(number.text) and labels.code(number.text) in codes

    def number(
        self, node: tree.Expression, frame: Frame, role: str, may_be_text: bool = False
    ) -> Floats:
        if may_be_text and isinstance(node, tree.Name) and node.text in frame.indices:
            return self._scope.labels.numbers(frame.indices[node.text])
        values = self._crisp(node, frame, role)
        return rounded(values)


def conjuncts(condition: tree.Condition | None) -> list[tree.Condition]:
    if isinstance(condition, tree.Logic) and condition.operator == "and":
        return [test for operand in condition.operands for test in conjuncts(operand)]
    return [] if condition is None else [condition]


def equated(test: tree.Condition) -> list[tuple[str, tree.Expression]]:
    """Each name that is one side of an equation, with the other side."""
    if not (isinstance(test, tree.Comparison) and test.relation == "="):
        return []
    pairs = (test.left, test.right), (test.right, test.left)
    return [(name.text, other) for name, other in pairs if isinstance(name, tree.Name)]
