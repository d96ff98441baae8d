"""What `data=` and `--set` supply: sets, whole params, and members such as `cap[Seattle]`."""

import csv
import re
from collections import ChainMap, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial

from filpc.base import limits
from filpc.base.errors import Diagnostic, error, nearest
from filpc.base.reading import as_seen
from filpc.data.objects.keys import key_columns
from filpc.data.objects.values import Unfit
from filpc.expand.params.given import Given
from filpc.expand.params.supplied_values import ValueReader, label_codes, placeless
from filpc.expand.scope import AlreadyReported, Scope
from filpc.expand.sets.member_sets import Domain, MemberSet, Origin
from filpc.syntax import tree

_MEMBER = re.compile(r"\s*([^\s\[]+)\s*\[([^\n\r]*)\]\s*")


class Supplied:
    """`params` names the params that are replaced. `faults` are the names that fit nothing.

    In a ChainMap, the members that one layer leaves out come from the layers behind it.
    """

    def __init__(self, scope: Scope, data: Mapping[str, object]) -> None:
        self._scope = scope
        self._layers = list(map(_Layer, data.maps if isinstance(data, ChainMap) else [data]))
        self._whole = ChainMap(*(layer.whole for layer in self._layers))
        names = dict.fromkeys(name for layer in reversed(self._layers) for name in layer.names)
        self.params = tuple(filter(scope.is_param, names))
        self._unknown = [name for name in names if not (self._takes(name) or name in scope.failed)]
        self.faults = list(map(self._no_such, self._unknown))

    def members(self, node: tree.SetDefinition) -> MemberSet:
        name = node.name.text
        if name not in self._whole:
            if nearest(name, self._unknown):
                raise AlreadyReported
            advice = f"write `set {name} = {{a, b}}`, or in Python give them with data="
            raise self._scope.source.error("E032", f"`{name}` has no members", node.name, advice)
        with _refusing(f"cannot fill the set `{name}`"):
            keys = key_columns(self._whole[name])
            if len(keys[0].numbers) > limits.MEMBERS:
                raise Unfit(f"it has over {limits.MEMBERS:,} members", "give fewer")
            columns = [label_codes(self._scope.labels, column) for column in keys]
        origin = Origin(partial(placeless, name), tuple((name, at) for at in range(len(keys))))
        return MemberSet(name, columns, origin).without_repeats()

    def values(self, node: tree.ParamDefinition, domain: Domain) -> Given | None:
        name = node.name.text
        reader, given = ValueReader(self._scope, node, domain), None
        with _refusing(f"cannot replace the param `{name}`"):
            for layer in self._layers:
                if given is not None and (
                    given.positions is None or len(given.positions) == domain.size
                ):
                    break
                if name in layer.names:
                    given = _over(given, layer.values(name, reader, domain), domain)
        return given

    def _takes(self, name: str) -> bool:
        declaration = self._scope.declarations.get(name)
        statement = declaration and declaration.statement
        is_open_set = isinstance(statement, tree.SetDefinition) and statement.value is None
        has_members = any(name in layer.members for layer in self._layers)
        return self._scope.is_param(name) or (is_open_set and not has_members)

    def _no_such(self, name: str) -> Diagnostic:
        advice = "only a `param` can be replaced"
        declaration = self._scope.declarations.get(name)
        if declaration and isinstance(declaration.statement, tree.SetDefinition):
            advice += f"; to give this set with data=, declare it with no members: `set {name}`"
        elif near := nearest(name, filter(self._takes, self._scope.declarations)):
            advice = f"did you mean `{near}`?"
        return Diagnostic("E006", f"the model has no param `{name}`", advice)


class _Layer:
    """What one call gives."""

    def __init__(self, data: Mapping[str, object]) -> None:
        self.names: dict[str, None] = {}
        self.whole: dict[str, object] = {}
        self.members: dict[str, list[tuple[str, object]]] = defaultdict(list)
        for key, value in data.items():
            match = _MEMBER.fullmatch(str(key))
            name = as_seen(match[1] if match else str(key))
            self.names[name] = None
            if match:
                self.members[name].append((match[2], value))
            else:
                self.whole[name] = value

    def values(self, name: str, reader: ValueReader, domain: Domain) -> Given | None:
        whole = reader.read(self.whole[name]) if name in self.whole else None
        if name not in self.members:
            return whole
        if not domain.arity:
            raise Unfit("it has no members", f"leave out the brackets: {name}=5")
        entries = {_labels(key, domain): value for key, value in self.members[name]}
        if len(entries) < len(self.members[name]):
            raise Unfit("two keys stand for one member", "give each member once")
        return _over(reader.read(entries), whole, domain)


def _over(newer: Given | None, older: Given | None, domain: Domain) -> Given | None:
    if newer is None or older is None:
        return newer or older
    if older.positions is None and domain.size > limits.MEMBERS:
        raise Unfit(f"it has over {limits.MEMBERS:,} members", "give it a `default`")
    return older.replaced_by(newer, domain.size)


def _labels(subscripts: str, domain: Domain) -> tuple[str, ...]:
    """The labels between brackets, as reports spell them."""
    if domain.arity == 1 and '"' not in subscripts:
        return (subscripts.strip(),)
    rows = csv.reader([subscripts[: csv.field_size_limit()]], skipinitialspace=True)
    return tuple(label.strip() for label in next(rows))


@contextmanager
def _refusing(what: str) -> Iterator[None]:
    try:
        yield
    except Unfit as unfit:
        raise error("E006", f"{what}: {unfit.reason}", unfit.help) from None
