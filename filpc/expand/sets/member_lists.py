"""Reading the labels in a list of members: `{Seattle, "San Diego"}`, `{(a, 1)}`, `{1, n}`."""

from collections.abc import Sequence

from filpc.expand.scope import TOP, Scope
from filpc.expand.sets.subscripts import CrispValue, label_or_param, literal_member
from filpc.syntax import tree


class MemberList:
    """A word in a list is a label, unless it is a param among numbers."""

    def __init__(self, scope: Scope, crisp: CrispValue, items: Sequence[tree.Members]) -> None:
        self._scope = scope
        self._crisp = crisp
        self._has_words = any(
            isinstance(item, tree.String)
            or (isinstance(item, tree.Name) and not scope.is_scalar_param(item.text))
            for item in items
        )
        names = [item for item in items if isinstance(item, tree.Name)]
        if names and len(names) == len(items):
            self._refuse_two_readings(names)

    def codes(self, item: tree.Expression) -> list[int]:
        if isinstance(item, tree.Parentheses) and len(item.items) > 1:
            return [code for part in item.items for code in self._part_codes(part)]
        if self._is_computed(item) and not (self._has_words and isinstance(item, tree.Name)):
            values = self._crisp(item, TOP, "a member")
            return list(self._scope.labels.codes_of_numbers(values).tolist())
        return literal_member(self._scope, item)

    def _part_codes(self, part: tree.Expression) -> list[int]:
        if not self._is_computed(part):
            return literal_member(self._scope, tree.Parentheses(part.start, part.end, [part]))
        if isinstance(part, tree.Name):
            raise label_or_param(self._scope, part)
        return self.codes(part)

    def _is_computed(self, item: tree.Expression) -> bool:
        names = [part.text for part in tree.walk(item) if isinstance(part, tree.Name)]
        return bool(names) and all(map(self._scope.is_scalar_param, names))

    def _refuse_two_readings(self, names: list[tree.Name]) -> None:
        first = names[0]
        if not self._has_words:
            raise label_or_param(self._scope, first)
        declarations = [self._scope.declarations.get(name.text) for name in names]
        if all(d and isinstance(d.statement, tree.SetDefinition) for d in declarations):
            advice = f'write "{first.text}" for the label, or {{i in {first.text}}} for its members'
            message = f"`{first.text}` may be a label or a set"
            raise self._scope.source.error("E016", message, first, advice)
