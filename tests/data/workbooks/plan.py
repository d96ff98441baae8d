"""One small workbook, as each of two libraries writes it. saved/ has LibreOffice's copies."""

from datetime import date, datetime, time

PRICES = [
    ["month", "palm", "soy"],
    ["Jan", 110, 120.125],
    ["Feb", 130, None],
    ["Mar", "90..95", 140],
]
KINDS = [
    ["key", "v"],
    [7, 0.05],
    [date(2027, 3, 1), 1.125],
    [2.5, True],
    [time(8, 30), "4 ± 2"],
    [" 007 ", -3e-7],
]
HOURS = [["hour", "v"], [datetime(2027, 3, 1), 1], [datetime(2027, 3, 1, 1), 2]]
FORMULAS = [["k", "good", "bad", "blank"], ["a", "=2*3", 1, 1], ["b", 4, "=1/0", '=IF(1>2,1,"")']]
MERGED = [["plant", "market", "km", "cap"], ["Ash", "x", 1, 9], [None, "y", 2, None]]
# Each table's sheet, and the row and column of its corner.
TABLES = [
    ("Prices", 0, 0, [["Oil prices, per ton"]]),
    ("Prices", 2, 1, PRICES),
    ("Several", 0, 0, KINDS),
    ("Several", 0, 3, HOURS),
    ("Formulas", 0, 0, FORMULAS),
    ("Merged", 0, 0, MERGED),
]
_FORMATS = {date: "dd.mm.yyyy", datetime: "dd.mm.yyyy hh:mm", time: "hh:mm", float: "0%"}


def _cells(tables):
    for sheet, top, left, rows in tables:
        for row, values in enumerate(rows, top):
            for column, value in enumerate(values, left):
                if value is not None:
                    yield sheet, row, column, value


def by_openpyxl(path, tables=TABLES):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, row, column, value in _cells(tables):
        sheet = book[name] if name in book else book.create_sheet(name)
        cell = sheet.cell(row + 1, column + 1, value)
        cell.number_format = _FORMATS.get(type(value), "General")
    for cells in ("A2:A3", "D2:D3") if "Merged" in book else ():
        book["Merged"].merge_cells(cells)
    book.save(path)


def by_xlsxwriter(path):
    import xlsxwriter

    with xlsxwriter.Workbook(path) as book:
        sheets = {name: book.add_worksheet(name) for name in dict.fromkeys(t[0] for t in TABLES)}
        for cells in ("A2:A3", "D2:D3"):
            sheets["Merged"].merge_range(cells, "")
        for name, row, column, value in _cells(TABLES):
            shown = book.add_format({"num_format": _FORMATS.get(type(value), "General")})
            sheets[name].write(row, column, value, shown)
