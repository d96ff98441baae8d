"""Which declaration each name in a model refers to. Labels and column names refer to none."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from filpc.expand.names.outline import Outline
from filpc.expand.scope import Declaration, Scope
from filpc.syntax import tree
from filpc.syntax.lexer import scanner
from filpc.syntax.parser import Document


class Definition(NamedTuple):
    """`kind` is set, param, variable, index, row or objective; `node` is what introduces it."""

    name: tree.Name
    kind: str
    node: tree.Statement | tree.Binding | tree.Name


class Mention(NamedTuple):
    name: tree.Name
    definition: Definition


_Indices = dict[str, Definition]


def declared_in(document: Document) -> Scope:
    """The sets, params and variables. Nothing is evaluated, and no data file is read."""
    scope = Scope(document.source, set())
    Outline(document, scope)
    return scope


def definition_of(declaration: Declaration) -> Definition:
    name, _, statement = declaration
    is_set = isinstance(statement, tree.SetDefinition)
    kind = "variable" if declaration.is_variable else "set" if is_set else "param"
    return Definition(name, kind, statement or name)


def own_definition(statement: tree.Statement) -> Definition | None:
    """The name of a row or of the objective, which nothing else can refer to."""
    if isinstance(statement, tree.Row) and statement.label:
        return Definition(statement.label.name, "row", statement)
    if isinstance(statement, tree.Objective) and statement.name:
        return Definition(statement.name, "objective", statement)
    return None


class Names:
    """The mentions in a document that was parsed without the short cut, in the text's order."""

    def __init__(self, document: Document) -> None:
        self._scope = declared_in(document)
        self.declarations = self._scope.declarations
        self._declared = {name: definition_of(d) for name, d in self.declarations.items()}
        self._found: dict[int, Mention] = {}
        for name in _names_near_errors(document):
            self._mention(name, {})
        for statement in document.statements:
            self._statement(statement)
        self.mentions = [self._found[start] for start in sorted(self._found)]

    def at(self, offset: int) -> Mention | None:
        """The mention that a cursor is in, or just after."""
        place = bisect_right(self.mentions, offset, key=lambda mention: mention.name.start)
        is_inside = place > 0 and offset <= self.mentions[place - 1].name.end
        return self.mentions[place - 1] if is_inside else None

    def of(self, definition: Definition) -> list[tree.Name]:
        return [name for name, own in self.mentions if own is definition]

    def _statement(self, node: tree.Statement) -> None:
        indices: _Indices = {}
        if (own := own_definition(node)) is not None:
            self._found[own.name.start] = Mention(own.name, own)
        match node:
            case tree.Objective():
                self._visit(node.value, indices)
            case tree.Row():
                indices = self._bind(node.label.domain if node.label else None, indices)
                for side in node.sides:
                    self._visit(side, indices)
            case tree.Variables():
                # The range is shared, so an index in it is one with that of every domain.
                for declared in node.declared:
                    self._mention(declared.name, {})
                    indices = self._bind(declared.domain, indices)
                for bound in node.bounds:
                    self._visit(bound, indices)
            case tree.ParamDefinition():
                self._mention(node.name, {})
                self._visit(node.value, self._bind(node.domain, indices))
                self._visit(node.default, indices)
            case tree.Weights(index_name=tree.Name() as index):
                self._visit(node.over, indices)
                self._add_index(index, node, indices)
                self._visit(node.value, indices)
            case _:
                self._visit(node, indices)

    def _visit(self, node: tree.Node | None, indices: _Indices) -> None:
        match node:
            case None:
                pass
            case tree.Name():
                self._mention(node, indices)
            case tree.Subscripted():
                self._mention(node.name, indices)
                self._labels(node.subscripts, indices)
            case tree.Call():
                self._visit(node.argument, indices)
            case tree.Summation():
                self._visit(node.body, self._bind(node.indexing, indices))
            case tree.Braces():
                self._braces(node.indexing, indices)
            case tree.Comparison(relation="=" | "!="):
                self._labels([node.left, node.right], indices)
            case tree.Membership(element=element):
                items = element.items if isinstance(element, tree.Parentheses) else [element]
                self._labels(items, indices)
                self._visit(node.members, indices)
            case tree.Mapping():
                for value in node.values:
                    self._visit(value, {})
            case tree.Table():
                self._over_columns(node.value, indices)
            case _:
                for child in tree.children(node):
                    self._visit(child, indices)

    def _bind(self, indexing: tree.Indexing | None, outer: _Indices) -> _Indices:
        if indexing is None:
            return outer
        indices = dict(outer)
        for binding in indexing.bindings:
            self._visit(binding.members, indices)
            for index in binding.indices:
                self._add_index(index, binding, indices)
        self._visit(indexing.condition, indices)
        return indices

    def _add_index(
        self, name: tree.Name, node: tree.Binding | tree.Weights, indices: _Indices
    ) -> None:
        # An index that is bound already selects, and stays the same index.
        indices.setdefault(name.text, Definition(name, "index", node))
        self._mention(name, indices)

    def _braces(self, indexing: tree.Indexing, indices: _Indices) -> None:
        if indexing.condition or any(binding.indices for binding in indexing.bindings):
            self._bind(indexing, indices)
            return
        for binding in indexing.bindings:
            if isinstance(binding.members, tree.IntegerRange | tree.Braces):
                self._visit(binding.members, indices)

    def _labels(self, nodes: Iterable[tree.Expression], indices: _Indices) -> None:
        """Places where a bare word is a label, unless it is an index or a scalar param."""
        for node in nodes:
            word = node.text if isinstance(node, tree.Name) else None
            if word is None or word in indices or self._scope.is_scalar_param(word):
                self._visit(node, indices)

    def _over_columns(self, node: tree.Node | None, indices: _Indices) -> None:
        """A value over a data file, where a bare word is a column unless it is a scalar param."""
        if isinstance(node, tree.Subscripted | tree.Summation):
            self._visit(node, indices)
        elif isinstance(node, tree.Call):
            self._over_columns(node.argument, indices)
        elif isinstance(node, tree.Name) and self._scope.is_scalar_param(node.text):
            self._mention(node, {})
        elif node is not None:
            for child in tree.children(node):
                self._over_columns(child, indices)

    def _mention(self, name: tree.Name, indices: _Indices) -> None:
        if (definition := indices.get(name.text) or self._declared.get(name.text)) is not None:
            self._found[name.start] = Mention(name, definition)


def _names_near_errors(document: Document) -> Iterator[tree.Name]:
    """The words on lines that do not parse, so that a half-written row still leads somewhere."""
    source = document.source
    for error in document.errors:
        line = source.line_span(source.line_of(error.span.start))
        for token in scanner().finditer(source.text, *line):
            if token.lastgroup == "NAME":
                yield tree.Name(*token.span(), token.group())
