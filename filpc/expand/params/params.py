"""Giving a param its values: from an expression, a list, a mapping, a file or the caller."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from filpc.base.errors import FilpError, counted
from filpc.base.grouping import Groups
from filpc.base.numbers import Ints, stable_order
from filpc.expand.evaluate.expressions import Evaluator
from filpc.expand.params import overrides
from filpc.expand.params.tables import Tables
from filpc.expand.scope import TOP, Param
from filpc.expand.sets.indexing import mentions
from filpc.expand.sets.member_sets import SCALAR, Domain
from filpc.expand.sets.subscripts import literal_member, why_outside
from filpc.interval_math.arithmetic import Constant
from filpc.syntax import tree

# Makes the error for an entry: (code, message, entry, place in its key, help).
_Blame = Callable[[str, str, int, int, str], FilpError]


class _Given(NamedTuple):
    """The values of the members at `positions`; None stands for all members."""

    positions: Ints | None
    values: Constant


_NOTHING = _Given(np.zeros(0, np.int64), Constant(np.zeros(0), np.zeros(0)))


class ParamReader:
    def __init__(self, evaluator: Evaluator, tables: Tables, data: Mapping[str, object]) -> None:
        self._evaluator = evaluator
        self._scope = evaluator.scope
        self._source = evaluator.scope.source
        self._tables = tables
        self._data = data

    def read(self, node: tree.ParamDefinition) -> Param:
        domain = self._evaluator.indexer.domain(node.domain) if node.domain else SCALAR
        name = node.name.text
        if name not in self._data:
            return self._completed(node, domain, self._given(node, domain))
        value = self._data[name]
        if not (domain.arity and overrides.is_keyed(value)):
            given = _Given(None, overrides.whole_values(name, value, domain))
            return self._completed(node, domain, given)
        positions, values = overrides.keyed_values(name, value, domain, self._scope.labels)
        if len(positions) < domain.size:
            own_positions, own = self._given(node, domain)
            if own_positions is None:
                self._evaluator.indexer.check_size(domain.size, node)
                own_positions, own = np.arange(domain.size), own.spread(domain.size)
            kept = ~np.isin(own_positions, positions)
            positions = np.append(positions, own_positions[kept])
            values = _concatenated([values, own.take(kept)])
        return self._completed(node, domain, _Given(positions, values))

    def _given(self, node: tree.ParamDefinition, domain: Domain) -> _Given:
        value = node.value
        if value is None:
            return _NOTHING
        if isinstance(value, tree.Table | tree.Mapping):
            if node.domain is None:
                message = f"`{node.name.text}` has values by member, but no sets"
                advice = f"name its sets: param {node.name.text}[Plants]"
                raise self._source.error("E030", message, node.name, advice)
            if isinstance(value, tree.Table):
                return self._from_table(node, value, domain)
            return self._from_mapping(node, value, domain)
        if node.domain is None:
            return _Given(None, self._evaluator.constant(value, TOP, "a param"))
        named = any(binding.indices for binding in node.domain.bindings)
        if _is_list(value) or (not named and domain.size > 1 and _lacks_commas(value)):
            return _Given(None, self._scalars(self._list_items(value, domain)))
        frame = self._evaluator.indexer.expand(node.domain, TOP) if named else TOP
        return _Given(None, self._evaluator.constant(value, frame, "a param"))

    def _scalars(self, nodes: list[tree.Expression]) -> Constant:
        values = [self._evaluator.constant(node, TOP, "a param") for node in nodes]
        return _concatenated([_NOTHING.values, *values])

    def _list_items(self, value: tree.Expression, domain: Domain) -> list[tree.Expression]:
        items = [value]
        for members in domain.factors:
            lists = [item.items if isinstance(item, tree.Parentheses) else [item] for item in items]
            for item, entries in zip(items, lists, strict=True):
                if len(entries) != len(members):
                    has, needs = counted(len(entries), "item"), counted(len(members), "member")
                    message = f"this list has {has}, but {members.name} has {needs}"
                    advice = "give one for each member, with commas; a matrix is a list of rows"
                    raise self._source.error("E034", message, item, advice)
            items = [entry for entries in lists for entry in entries]
        return items

    def _from_mapping(
        self, node: tree.ParamDefinition, value: tree.Mapping, domain: Domain
    ) -> _Given:
        codes = [literal_member(self._scope, key) for key in value.keys]
        for key, labels in zip(value.keys, codes, strict=True):
            self._check_key_length(node, key, len(labels), domain)
        keys = list(np.array(codes, np.int64).reshape(-1, domain.arity).T)

        def blame(code: str, message: str, entry: int, place: int, help: str) -> FilpError:
            return self._source.error(code, message, value.keys[entry], help)

        def line(entry: int) -> int:
            return self._source.line_of(value.keys[entry].start)

        return _Given(self._positions(keys, domain, blame, line), self._scalars(value.values))

    def _from_table(self, node: tree.ParamDefinition, table: tree.Table, domain: Domain) -> _Given:
        self._check_key_length(node, table.keys[0], len(table.keys), domain)
        sheet, columns = self._tables.sheet(table), self._tables.key_columns(table)
        keys = self._tables.keys(table)

        def blame(code: str, message: str, entry: int, place: int, help: str) -> FilpError:
            return sheet.error(code, message, entry, columns[place], help)

        positions = self._positions(keys, domain, blame, sheet.line)
        values, rows, column = self._tables.values(table, _named_keys(node, keys))
        if len(rows) < len(sheet) and node.default is None:
            row = int(np.delete(np.arange(len(sheet)), rows)[0])
            message = f"{node.name.text}[{self._scope.labels.member(keys, row)}] has no value"
            advice = "fill in this cell, or end the param with `default 0`"
            raise sheet.error("E032", message, row, column, advice)
        return _Given(positions[rows], values)

    def _check_key_length(
        self, node: tree.ParamDefinition, key: tree.Expression, length: int, domain: Domain
    ) -> None:
        if length != domain.arity:
            message = (
                f"a key of `{node.name.text}` has {counted(domain.arity, 'label')}, not {length}"
            )
            raise self._source.error("E030", message, key, "give one label for each subscript")

    def _positions(
        self, keys: list[Ints], domain: Domain, blame: _Blame, line: Callable[[int], int]
    ) -> Ints:
        labels = self._scope.labels
        positions = domain.locate(keys)
        if (positions < 0).any():
            entry = int(np.argmax(positions < 0))
            place, reason, near = why_outside(labels, domain, keys, entry)
            advice = near or "add it to that set, or declare the param over a set that has it"
            raise blame("E031", reason, entry, place, advice)
        is_rising = (positions[1:] > positions[:-1]).all()
        if not is_rising and (repeat := Groups([positions]).first_repeat()):
            message = f"the key {labels.member(keys, repeat[0])} is given twice"
            raise blame(
                "E033", message, repeat[0], 0, f"it is on line {line(repeat[1])} too; keep one"
            )
        return positions

    def _completed(self, node: tree.ParamDefinition, domain: Domain, given: _Given) -> Param:
        positions, values = given
        if positions is None:
            is_one_for_all = len(values.lo) != domain.size
            return Param(domain, values, _NOTHING.positions if is_one_for_all else None)
        if not (positions[1:] > positions[:-1]).all():
            order = stable_order(positions)
            positions, values = positions[order], values.take(order)
        if len(positions) == domain.size:
            return Param(domain, values)
        if node.default is None:
            raise self._missing(node, domain, positions)
        if node.domain and mentions(node.default, _index_names(node)):
            frame = self._evaluator.indexer.expand(node.domain, TOP)
            rest = np.delete(np.arange(domain.size), positions)
            defaults = self._evaluator.constant(node.default, frame.take(rest), "a default")
            values = _concatenated([values, defaults.spread(len(rest))])
            return Param(domain, values.take(stable_order(np.append(positions, rest))))
        default = self._evaluator.constant(node.default, TOP, "a default")
        return Param(domain, _concatenated([values, default]), positions)

    def _missing(self, node: tree.ParamDefinition, domain: Domain, positions: Ints) -> FilpError:
        name = node.name.text
        if not domain.arity:
            advice = f"write `param {name} = 5`, or run with --set {name}=5"
            return self._source.error("E032", f"`{name}` has no value", node.name, advice)
        first = np.argmax(np.append(positions, -1) != np.arange(len(positions) + 1))
        member = self._scope.labels.member(domain.members(np.array([first])), 0)
        others = domain.size - len(positions) - 1
        message = f"{name}[{member}] has no value"
        if isinstance(node.value, tree.Table):
            message += f" in {node.value.path.text}"
        if others:
            message += (
                f", and neither {'has 1 other' if others == 1 else f'have {others:,} others'}"
            )
        advice = "give every member a value, or end the param with `default 0`"
        return self._source.error("E032", message, node.name, advice)


def _is_list(value: tree.Expression) -> bool:
    while isinstance(value, tree.Parentheses) and len(value.items) == 1:
        value = value.items[0]
    return isinstance(value, tree.Parentheses)


def _lacks_commas(value: tree.Expression) -> bool:
    """Whether this may be a list such as `(1 -2)` or `([1, 2] [3, 4])`."""
    inner = tree.unwrapped(value)
    is_product = isinstance(inner, tree.Product) and not any(inner.operators)
    return isinstance(value, tree.Parentheses) and (is_product or isinstance(inner, tree.Addition))


def _index_names(node: tree.ParamDefinition) -> list[str]:
    bindings = node.domain.bindings if node.domain else []
    return list(dict.fromkeys(index.text for binding in bindings for index in binding.indices))


def _named_keys(node: tree.ParamDefinition, keys: list[Ints]) -> dict[str, Ints]:
    """The keys by index name, if the declaration names all its indices."""
    names = _index_names(node)
    return dict(zip(names, keys, strict=True)) if len(names) == len(keys) else {}


def _concatenated(values: list[Constant]) -> Constant:
    return Constant(np.concatenate([v.lo for v in values]), np.concatenate([v.hi for v in values]))
