"""Expanding `i in I, (i, j) in Links where ...` into a frame, by joins over whole arrays."""

from collections.abc import Iterable

import numpy as np

from filpc.base import limits
from filpc.base.errors import FilpError, Located, counted
from filpc.base.numbers import Bools, Floats, Ints, expand_ranges
from filpc.expand.scope import TOP, Frame, Scope, hidden_index
from filpc.expand.sets.conditions import Conditions, conjuncts, equated
from filpc.expand.sets.member_lists import MemberList
from filpc.expand.sets.member_sets import Domain, MemberSet
from filpc.expand.sets.stray_labels import warn_of_stray
from filpc.expand.sets.subscripts import CrispValue, locate
from filpc.model.labels import LARGEST_INTEGER, are_integers
from filpc.syntax import tree

# A domain that is never stored only has to keep its positions within 64 bits.
_LARGEST_DOMAIN = 1 << 62


class Indexer:
    def __init__(self, scope: Scope, crisp: CrispValue) -> None:
        self._scope = scope
        self._source = scope.source
        self._crisp = crisp
        self._conditions = Conditions(scope, crisp, self.members)

    def holds(self, condition: tree.Condition, frame: Frame) -> Bools:
        return self._conditions.holds(condition, frame)

    def locate(self, node: tree.Subscripted, domain: Domain, frame: Frame) -> Ints:
        return locate(self._scope, node, domain, frame, self._crisp)

    def number(self, call: tree.Call, frame: Frame) -> Floats:
        raise NotImplementedError

    # Sets

    def members(self, node: tree.Members, outer: Frame = TOP) -> MemberSet:
        """The set that `node` stands for. It cannot depend on the indices of `outer`."""
        if isinstance(node, tree.Name) and node.text not in outer.indices:
            symbol = self._scope.symbol(node)
            if isinstance(symbol, MemberSet):
                return symbol
        if mentions(node, outer.indices):
            advice = "run over a named set, and select with `where`"
            raise self._source.error("E028", "this set cannot depend on an index", node, advice)
        name = self._source.quote(node)
        if isinstance(node, tree.IntegerRange):
            return MemberSet(name, [expand_ranges(*self._range(node, TOP))])
        if isinstance(node, tree.Product) and "/" not in node.operators:
            product = Domain([self.members(factor) for factor in node.factors])
            self.check_size(product.size, node)
            return MemberSet(name, product.members())
        if not isinstance(node, tree.Braces):
            advice = "a set is a name declared with `set`, {a, b, c} or a range 1..12"
            raise self._source.error("E028", f"`{name}` is not a set", node, advice)
        if node.indexing.condition or any(b.indices for b in node.indexing.bindings):
            return MemberSet(name, list(self.expand(node.indexing, TOP).indices.values()))
        return self._listed(name, node.indexing.bindings)

    def domain(self, indexing: tree.Indexing) -> Domain:
        """The members that a declaration runs over."""
        if indexing.condition or _is_dependent(indexing):
            columns = list(self.expand(indexing, TOP).indices.values())
            return Domain([MemberSet(self._source.quote(indexing).strip("[]"), columns)])
        self._check_names(indexing, TOP)
        domain = Domain([self.members(binding.members) for binding in indexing.bindings])
        for binding, members in zip(indexing.bindings, domain.factors, strict=True):
            self._index_names(binding, members, 0)
        if domain.size > _LARGEST_DOMAIN:
            self.check_size(domain.size, indexing)
        return domain

    def check_size(self, size: int, where: Located) -> None:
        if size > limits.MEMBERS:
            message = f"this has {size:,} members, and the limit is {limits.MEMBERS:,}"
            advice = "run over a set of the tuples that exist, not over a product of sets"
            if isinstance(where, tree.IntegerRange):
                advice = "shorten the range"
            raise self._source.error("E004", message, where, advice)

    def _listed(self, name: str, items: list[tree.Binding]) -> MemberSet:
        blocks: list[Ints] = []
        size = 0
        listed = MemberList(self._scope, self._crisp, [item.members for item in items])
        for item in items:
            if isinstance(item.members, tree.IntegerRange | tree.Braces):
                blocks.append(np.stack(self.members(item.members).columns, axis=1))
            else:
                blocks.append(np.array([listed.codes(item.members)]))
            size += len(blocks[-1])
            self.check_size(size, item)
            if blocks[-1].shape[1] != blocks[0].shape[1]:
                message = (
                    f"the first member has {counted(blocks[0].shape[1], 'label')}, unlike this"
                )
                raise self._source.error("E034", message, item, "give all members the same length")
        table = np.concatenate(blocks) if blocks else np.zeros((0, 1), np.int64)
        members = MemberSet(name, list(np.ascontiguousarray(table.T)))
        if any(isinstance(item.members, tree.Braces) for item in items):
            return members.without_repeats()
        if repeat := members.first_repeat():
            item = items[np.searchsorted(np.cumsum(list(map(len, blocks))), repeat[0], "right")]
            member = self._scope.labels.member(members.columns, repeat[0])
            raise self._source.error("E033", f"{member} is listed twice", item, "remove one")
        return members

    def _range(self, node: tree.IntegerRange, frame: Frame) -> tuple[Ints, Ints]:
        """The first member and the number of members, for each member of the frame."""
        first, last = (self._conditions.number(end, frame, "an end of a range") for end in node[2:])
        if (fractional := (first != np.rint(first)) | (last != np.rint(last))).any():
            message, advice = "a range runs between whole numbers", "write it like 1..12"
            raise self._scope.error_at("E028", message, node, advice, frame, fractional)
        counts = np.clip(last - first + 1, 0, 1e30)
        self.check_size(int(counts.sum()), node)
        if np.abs([first, last]).max(initial=0) > LARGEST_INTEGER:
            message = "the members of a range have at most 15 digits"
            raise self._source.error("E004", message, node, "count from 1")
        return first.astype(np.int64), counts.astype(np.int64)

    # Frames

    def expand(self, indexing: tree.Indexing, outer: Frame) -> Frame:
        """The members of `outer`, each with every combination of the new indices."""
        self._check_names(indexing, outer)
        tests = conjuncts(indexing.condition)
        frame = outer._replace(parent=np.arange(outer.size))
        driver = _sparse_driver(indexing, tests, outer)
        if driver is not None:
            frame = self._expand_from(driver, indexing, frame)
        else:
            self._check_product(indexing, tests, outer)
            for binding in indexing.bindings:
                frame = self._bind(binding, frame, tests)
        for test in tests:
            frame = frame.take(self._conditions.holds(test, frame))
        return frame

    def _expand_from(self, driver: tree.Binding, indexing: tree.Indexing, outer: Frame) -> Frame:
        """Run over the set of `where (i, j) in Links`, and keep what the bindings allow."""
        frame = self._bind(driver, outer, [])
        for binding in indexing.bindings:
            if any(index.text not in frame.indices for index in binding.indices):
                frame = self._bind(binding, frame, [])
        names, ranks = [], []
        for binding in indexing.bindings:
            members = self.members(binding.members, outer)
            own = self._index_names(binding, members, 0)
            ranks.append(members.locate([frame.indices[name] for name in own]))
            names += own
        order = np.lexsort([*reversed(ranks), frame.parent])
        frame = frame.take(order[np.min(ranks, axis=0)[order] >= 0])
        return frame._replace(indices={n: frame.indices[n] for n in [*outer.indices, *names]})

    def _check_product(
        self, indexing: tree.Indexing, tests: list[tree.Condition], outer: Frame
    ) -> None:
        """Refuse a product of named sets that is too large before any of it is built."""
        if len(indexing.bindings) < 2 or _is_dependent(indexing, outer.indices):
            return
        if not any(equated(test) for test in tests):
            sizes = [len(self.members(binding.members)) for binding in indexing.bindings]
            self.check_size(outer.size * int(np.prod(sizes, dtype=object)), indexing)

    def _bind(self, binding: tree.Binding, frame: Frame, tests: list[tree.Condition]) -> Frame:
        equations = [pair for test in tests for pair in equated(test)]
        if (
            isinstance(binding.members, tree.IntegerRange)
            and len(binding.indices) == 1
            and (not equations or mentions(binding.members, frame.indices))
        ):
            first, counts = self._range(binding.members, frame)
            frame = frame.take(np.repeat(np.arange(frame.size), counts))
            frame.indices[binding.indices[0].text] = expand_ranges(first, counts)
            return frame
        members = self.members(binding.members, frame)
        names = self._index_names(binding, members, len(frame.indices))
        if len(members) == 0:
            members = MemberSet(members.name, members.columns[:1] * len(names))
        self._check_labels_as_indices(binding, members, frame)
        # An index that is bound already selects, and so does `where j = n` or `where j = t - 1`.
        selectors = {
            at: frame.indices[name] for at, name in enumerate(names) if name in frame.indices
        }
        for place, selected in selectors.items():
            warn_of_stray(self._scope, binding.indices[place], selected, members, place)
        for name, value in equations:
            if name in names and (place := names.index(name)) not in selectors:
                codes = self._selector(value, members.columns[place], frame)
                selectors |= {} if codes is None else {place: codes}
        rows, frame = self._join(members, selectors, frame, binding)
        for name, column in zip(names, members.columns, strict=True):
            if name not in frame.indices:
                frame.indices[name] = column if rows is None else column[rows]
        return frame

    def _selector(self, value: tree.Expression, column: Ints, frame: Frame) -> Ints | None:
        """The codes that an index must have to equal `value`, if they can be known by now."""
        if isinstance(value, tree.Name) and value.text in frame.indices:
            return frame.indices[value.text]
        names = [part for part in tree.walk(value) if isinstance(part, tree.Name)]
        params = [name for name in names if name.text not in frame.indices]
        if not (are_integers(column) and all(self._scope.is_param(name.text) for name in params)):
            return None
        for name in params:
            # A fault in a declaration is raised only once, so it must not be caught below.
            self._scope.symbol(name)
        try:
            numbers = self._conditions.number(value, frame, "a condition")
        except FilpError:
            # Another test may guard this one; if not, the test itself will report it.
            return None
        return np.clip(numbers, -LARGEST_INTEGER, LARGEST_INTEGER).astype(np.int64)

    def _check_labels_as_indices(
        self, binding: tree.Binding, members: MemberSet, frame: Frame
    ) -> None:
        """In `(Seattle, m) in Routes`, Seattle would be a new index and select nothing."""
        labels = self._scope.labels
        for index, column in zip(binding.indices, members.columns, strict=False):
            may_select = members.arity > 1 and index.text not in frame.indices
            if may_select and index.text in labels and labels.code(index.text) in column:
                message = f"`{index.text}` is a new index here, and also a member in {members.name}"
                advice = f'rename the index; to select that member, add `where i = "{index.text}"`'
                # In a network with lettered nodes, (i, j) is hardly meant to select.
                if len(index.text) > 1:
                    raise self._source.error("E016", message, index, advice)
                self._scope.warn("W009", message, index, advice)

    def _join(
        self, members: MemberSet, selectors: dict[int, Ints], frame: Frame, where: Located
    ) -> tuple[Ints | None, Frame]:
        """The rows of the set (None for all, in order) that go with the rows of the new frame."""
        if not selectors:
            self.check_size(frame.size * len(members), where)
            rows = None if frame.size == 1 else np.tile(np.arange(len(members)), frame.size)
            return rows, frame.take(np.repeat(np.arange(frame.size), len(members)))
        groups = members.grouped_by(list(selectors))
        found = groups.find(list(selectors.values()))
        counts = groups.sizes[found]
        self.check_size(int(counts.sum()), where)
        rows = groups.rows[expand_ranges(groups.starts[found], counts)]
        return rows, frame.take(np.repeat(np.arange(frame.size), counts))

    def _index_names(self, binding: tree.Binding, members: MemberSet, taken: int) -> list[str]:
        if not binding.indices:
            return [hidden_index(members.name, taken + place) for place in range(members.arity)]
        if len(binding.indices) != members.arity and len(members):
            pattern = ", ".join("ijklmnpqrs"[: members.arity])
            pattern = pattern if members.arity == 1 else f"({pattern})"
            message = f"each member of {members.name} has {counted(members.arity, 'label')}"
            raise self._source.error("E030", message, binding, f"write {pattern} in {members.name}")
        return [index.text for index in binding.indices]

    def _check_names(self, indexing: tree.Indexing, outer: Frame) -> None:
        bound = set(outer.indices)
        for binding in indexing.bindings:
            own = [index.text for index in binding.indices]
            for at, index in enumerate(binding.indices):
                declaration = self._scope.declarations.get(index.text)
                if index.text in own[:at] or (len(own) == 1 and index.text in bound):
                    message = f"the index `{index.text}` is in use already"
                elif declaration is not None and declaration.is_scalar:
                    message = f"`{index.text}` is both an index and a declared name"
                else:
                    continue
                raise self._source.error("E023", message, index, "give this index another name")
            bound.update(own)


def mentions(node: tree.Node, names: Iterable[str]) -> bool:
    wanted = set(names)
    return bool(wanted) and any(
        isinstance(part, tree.Name) and part.text in wanted for part in tree.walk(node)
    )


def _is_dependent(indexing: tree.Indexing, outer: Iterable[str] = ()) -> bool:
    """Whether some binding uses an index from before it."""
    bound = set(outer)
    for binding in indexing.bindings:
        if mentions(binding, bound):
            return True
        bound.update(index.text for index in binding.indices)
    return False


def _sparse_driver(
    indexing: tree.Indexing, tests: list[tree.Condition], outer: Frame
) -> tree.Binding | None:
    """`(i, j) in Links` among the tests, if it ties down some new index."""
    if not tests or not all(binding.indices for binding in indexing.bindings):
        return None
    new = {index.text for binding in indexing.bindings for index in binding.indices}
    known = {*new, *outer.indices}
    if any(mentions(binding.members, known) for binding in indexing.bindings):
        return None
    for test in tests:
        if isinstance(test, tree.Membership) and isinstance(test.element, tree.Parentheses):
            indices = [item for item in test.element.items if isinstance(item, tree.Name)]
            names = {index.text for index in indices}
            is_pattern = len(names) == len(test.element.items) > 1
            unbound = names - outer.indices.keys()
            if is_pattern and unbound and unbound <= new and not mentions(test.members, known):
                return tree.Binding(test.start, test.end, indices, test.members)
    return None
