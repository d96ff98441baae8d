"""Sets and params from CSV files."""

from pathlib import Path

import numpy as np

from filpc.base.errors import FilpError, Located, Source, Warn, listing, nearest
from filpc.base.numbers import Bools, Ints
from filpc.base.reading import read_source
from filpc.data.sheet import Sheet
from filpc.expand.evaluate.expressions import Evaluator, Value
from filpc.expand.scope import AlreadyReported, Frame, Scope
from filpc.interval_math.arithmetic import Constant
from filpc.syntax import tree

_EMPTY_KEY_HELP = "fill it in, also where cells were merged; or remove a row of units or totals"
_TOTAL_WORDS = ("total", "totals", "grand total", "sum", "summe", "gesamt")


def data_path(folder: Path, table: tree.Table) -> Path:
    return folder / table.path.text.replace("\\", "/")


class Tables:
    """The data files of one model. `texts` holds each file's text, so it is read only once."""

    def __init__(self, scope: Scope, folder: Path, texts: dict[Path, Source], warn: Warn) -> None:
        self._scope = scope
        self._folder = folder
        self._texts = texts
        self._warn = warn
        self._sheets: dict[Path, Sheet | None] = {}
        self._keys: dict[tuple[Sheet, int], Ints] = {}

    def sheet(self, table: tree.Table) -> Sheet:
        path = data_path(self._folder, table)
        if path not in self._sheets:
            self._sheets[path] = None
            try:
                if path not in self._texts:
                    self._texts[path] = read_source(path, self._warn)
            except FilpError as failure:
                code, message, advice = failure.diagnostics[0][:3]
                raise self._scope.source.error(code, message, table.path, advice) from None
            self._sheets[path] = Sheet(self._texts[path], [key.text for key in table.keys])
        sheet = self._sheets[path]
        if sheet is None:
            raise AlreadyReported
        return sheet

    def release(self) -> None:
        """Drop the files' cells, once every set and param has its values."""
        self._sheets.clear()
        self._keys.clear()

    def key_columns(self, table: tree.Table) -> list[int]:
        return [_column(self._scope, self.sheet(table), key) for key in table.keys]

    def keys(self, table: tree.Table) -> list[Ints]:
        sheet = self.sheet(table)
        columns = self.key_columns(table)
        for column in columns:
            if (sheet, column) not in self._keys:
                self._keys[sheet, column] = self._read_labels(sheet, column)
        return [self._keys[sheet, column] for column in columns]

    def values(self, table: tree.Table, indices: dict[str, Ints]) -> tuple[Constant, Ints, int]:
        """The value after the colon, the rows that have one, and the first column it uses."""
        assert table.value is not None
        evaluator = _RowEvaluator(self._scope, self.sheet(table), table.value)
        rows = evaluator.rows
        frame = Frame(len(rows), {name: codes[rows] for name, codes in indices.items()}, rows)
        values = evaluator.constant(table.value, frame, "a param").spread(len(rows))
        return values, rows, next(iter(evaluator.columns.values()), 0)

    def _read_labels(self, sheet: Sheet, column: int) -> Ints:
        texts, rows = sheet.labels(column)
        name = sheet.header.names[column]
        for faulty, message, advice in (
            ("", "this key is empty", _EMPTY_KEY_HELP),
            (name, "the header stands here again", "remove this row, or rename the column"),
        ):
            if faulty in texts:
                row = int(np.argmax(rows == texts.index(faulty)))
                raise sheet.error("E040", message, row, column, advice)
        if len(rows) == 0 and not any(sheet is read for read, _ in self._keys):
            message, advice = "there are no rows below this header", "add them, if there are any"
            where = sheet.source.line_span(sheet.header.last_line)
            self._warn(sheet.source.diagnostic("W008", message, where, advice))
        if len(rows) > 1 and texts[rows[-1]].casefold() in _TOTAL_WORDS:
            message = "this last row looks like a total, and is read as a member like the others"
            where = sheet.cell_span(len(rows) - 1, column)
            self._warn(
                sheet.source.diagnostic("W008", message, where, "remove it if it is a total")
            )
        return self._scope.labels.codes(texts)[rows]


class _RowEvaluator(Evaluator):
    """Evaluates an expression over a sheet's columns; a frame's `parent` is the sheet's row."""

    def __init__(self, scope: Scope, sheet: Sheet, expression: tree.Expression) -> None:
        super().__init__(scope)
        self._sheet = sheet
        self.columns = {
            node.start: _column(scope, sheet, node) for node in self._column_nodes(expression)
        }
        used = dict.fromkeys(self.columns.values())
        self._cells = {column: Constant(*sheet.intervals(column)) for column in used}
        self.rows = self._filled_rows()
        self._is_full = len(self.rows) == len(sheet)

    def value(self, node: tree.Expression, frame: Frame) -> Value:
        if isinstance(node, tree.Name | tree.String) and node.start in self.columns:
            cells = self._cells[self.columns[node.start]]
            return (
                cells if frame.parent is self.rows and self._is_full else cells.take(frame.parent)
            )
        return super().value(node, frame)

    def error_at(
        self, code: str, message: str, where: Located, help: str, frame: Frame, faulty: Bools
    ) -> FilpError:
        inside = [column for at, column in self.columns.items() if where.start <= at < where.end]
        if not inside:
            return super().error_at(code, message, where, help, frame, faulty)
        message = f"in {self.scope.source.quote(where)}, {message}"
        return self._sheet.error(code, message, frame.parent[np.argmax(faulty)], inside[0], help)

    def _column_nodes(self, node: tree.Node) -> list[tree.Name | tree.String]:
        if isinstance(node, tree.Subscripted | tree.Summation):
            return []
        if isinstance(node, tree.Number) and node.text in self._sheet.header.names:
            advice = f'write "{node.text}" for the column, or 0{node.text} for the number'
            message = f"{node.text} is both a column and a number"
            raise self.scope.source.error("E016", message, node, advice)
        if isinstance(node, tree.Call):
            return self._column_nodes(node.argument)
        if not isinstance(node, tree.Name | tree.String):
            return [found for child in tree.children(node) for found in self._column_nodes(child)]
        declaration = self.scope.declarations.get(node.text)
        if isinstance(node, tree.String) or declaration is None:
            return [node]
        if not self._sheet.columns_called(node.text):
            return [] if declaration.is_scalar else [node]
        if self.scope.is_scalar_param(node.text):
            advice = f'write "{node.text}" for the column, or rename the param'
            message = f"`{node.text}` is both a column and a param"
            raise self.scope.source.error("E016", message, node, advice)
        return [node]

    def _filled_rows(self) -> Ints:
        empty = {column: np.isnan(cells.lo) for column, cells in self._cells.items()}
        if not any(mask.any() for mask in empty.values()):
            return np.arange(len(self._sheet))
        all_empty = np.logical_and.reduce(list(empty.values()))
        for column, mask in empty.items():
            if (partly := mask & ~all_empty).any():
                message = "this cell is empty, but the value needs it"
                advice = (
                    "fill it in; a `default` applies only where all the value's cells are empty"
                )
                raise self._sheet.error("E032", message, int(np.argmax(partly)), column, advice)
        return np.flatnonzero(~all_empty)


def _column(scope: Scope, sheet: Sheet, name: tree.Name | tree.String) -> int:
    found = sheet.columns_called(name.text)
    if len(found) == 1:
        return found[0]
    file, names = sheet.source.name, [written for written in sheet.header.names if written]
    if found:
        message = f"{file} has {len(found)} columns called `{name.text}`"
        raise scope.source.error("E041", message, name, "give each column its own header")
    advice = f"its line {sheet.header.last_line} names {listing(names, len(names), 12)}"
    if near := nearest(name.text, names):
        advice = f'did you mean "{near}"? ({advice})'
    raise scope.source.error(
        "E041",
        f"{file} has no column `{name.text}`",
        name,
        advice if names else "the file is empty; its first row must name the columns",
        near and f'"{near}"',
    )
