"""Small models whose answers can be worked out by hand, and a reader of text tables."""

import re

SHOP = """ranking alpha 0.75
set Goods = {chairs, tables}
set T = 1..2
param hours = 40
param gain[Goods] = ([2, 4], [1, 2])
var make[Goods, T] real in [0, 15]
var rent binary
let output[t in T] = sum(g in Goods) make[g, t]
let takings = sum(g in Goods, t in T) gain[g] make[g, t]
max profit = takings - 100 rent
subject to
  labour[t in T]: 2 output[t] <= hours + [-4, 4]
  few: rent <= 1"""

# x is 7, so `room` fails in 70% of draws.
RISKY = """ranking alpha 0.7
var x, y real >= 0
max z = [1, 3] x
subject to
  room: x <= [0, 10]
  match: y = [1, 2]"""

# The best case has x = 6, and the worst has no plan.
HALF_FEASIBLE = """var x real in [0, 6]
max z = x
subject to need: x >= [4, 8]"""

MANY = """ranking alpha 0.7
set J = 1..3000
var x[j in J] real in [0, j]
max sum(j in J) x[j]
subject to cap[j in J]: [1, 2] x[j] <= 9000"""

LABELS = [
    *("=cmd()", "a,=1", "$x^$", "产量", "\x1b[31m", "<b>&amp;", "<r><t>x</t></r>", "می\u200cرود"),
    *("007", "{=1}", "http://a.b", "_x0041_"),
]
HOSTILE = f"""ranking alpha 0.7
set S = {{{", ".join(f'"{label}"' for label in LABELS)}}}
var x[S] in [0, 1]
max sum(s in S) x[s]
subject to cap[s in S]: x[s] <= 1"""


def table(report, first):
    """The table whose first header is `first`, as {name of a line: {header: cell}}."""
    lines = report.split("\n")
    top = next(
        at
        for at, line in enumerate(lines)
        if line.startswith(f"{first}  ") and lines[at + 1].startswith("-")
    )
    spans = [slice(*rule.span()) for rule in re.finditer("-+", lines[top + 1])]
    header, found = [lines[top][span].strip() for span in spans], {}
    for line in lines[top + 2 :]:
        if not line or line[spans[0].stop :][:2].strip():
            break
        cells = [line[span].strip() for span in spans]
        found[cells[0]] = dict(zip(header[1:], cells[1:], strict=True))
    return found
