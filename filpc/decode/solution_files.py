"""Recognising and reading the solution files of outside solvers."""

import json
import math
import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from filpc.answer.check import Precision
from filpc.base.errors import FilpError, Source, Span, shorten

_NUMBER = r"[-+−]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_FULL_DIGITS = 15
_LEAST_DIGITS = 6
_LEAST_DECIMALS = 4
_GAMS_STATUS = {1: "optimal", 2: "feasible", 7: "feasible", 8: "feasible", 3: "unbounded"}
_GAMS_STATUS |= {18: "unbounded", 4: "infeasible", 10: "infeasible", 19: "infeasible"}
_LINGO_STATUS = {0: "optimal", 1: "infeasible", 2: "unbounded", 4: "feasible", 6: "feasible"}
_GUROBI_STATUS = {2: "optimal", 3: "infeasible", 4: "none", 5: "unbounded"}


class Entry(NamedTuple):
    """A column's value, or with `hi` a variable's two ends."""

    name: str
    offset: int
    value: float
    hi: float | None = None


class Solution(NamedTuple):
    """`status` is optimal, feasible, infeasible, unbounded, or none if the file has no point."""

    solver: str
    status: str
    objective: float | None = None
    entries: Iterable[Entry] = ()
    precision: Precision = Precision()
    omits_zeros: bool = False


def read_solution(source: Source) -> Solution:
    for pattern, read in _FORMATS:
        if re.search(pattern, source.text, re.MULTILINE):
            return read(_Reader(source))
    return _plain(_Reader(source))


def cut_off(source: Source) -> FilpError:
    end = Span(len(source.text.rstrip()), len(source.text.rstrip()))
    advice = "let the solver finish, and copy the whole file"
    return source.error("E062", "this solution file is cut off", end, advice)


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.text = source.text

    def find(self, pattern: str, start: int = 0) -> re.Match[str] | None:
        return re.compile(pattern, re.MULTILINE).search(self.text, start)

    def need(self, pattern: str, start: int = 0) -> re.Match[str]:
        if match := self.find(pattern, start):
            return match
        raise cut_off(self.source)

    def number_after(self, label: str) -> float:
        return self.number(self.need(rf"{label}[ \t]*({_NUMBER})"), 1)

    def number(self, match: re.Match[str], group: int | str) -> float:
        value = float(match[group].replace("−", "-"))
        if not abs(value) < 1e100:
            raise self.unreadable(Span(*match.span(group)), "this number is too large")
        return value

    def entries(self, line: str, start: int, end: int | None = None) -> list[Entry]:
        """One entry for each line that is not blank; `line` has the groups name and value."""
        pattern = re.compile(rf"^(?:[ \t]*+(?:{line})[ \t]*$|(?P<other>[ \t]*+\S.*))", re.MULTILINE)
        has_ends = "hi" in pattern.groupindex
        found = []
        for match in pattern.finditer(self.text, start, len(self.text) if end is None else end):
            if match["other"] and end is None and match.end() == len(self.text):
                raise cut_off(self.source)
            if match["other"]:
                raise self.unreadable(Span(*match.span()), "this is not a name and its value")
            if match["name"]:
                hi = self.number(match, "hi") if has_ends and match["hi"] else None
                value = self.number(match, "value")
                found.append(Entry(match["name"], match.start("name"), value, hi))
        return found

    def unreadable(self, where: Span, message: str) -> FilpError:
        advice = "give a solution file as the solver wrote it, or lines of `name value`"
        return self.source.error("E060", message, where, advice)


def _status(words: str) -> str:
    words = words.lower()
    if re.search(r"or unbounded|unbounded or|undefined|no (integer )?solution", words):
        return "none"
    if re.search(r"infeasible|empty|no feasible", words) and "unscaled" not in words:
        return "none" if "intermediate" in words else "infeasible"
    if "unbounded" in words:
        return "unbounded"
    is_optimal = re.search(r"(?<!non-)(?<!sub)(?<!local )optimal(?! \(within| with)", words)
    return "optimal" if is_optimal else "feasible"


def _has_point(status: str) -> bool:
    return status in ("optimal", "feasible")


def _digits(count: int, absolute: float = 0.0) -> Precision:
    return Precision(0.5 * 10.0 ** (1 - count), absolute)


_PAIR = rf"(?P<name>\S++)[ \t]++(?P<value>{_NUMBER})"


def _highs(file: _Reader) -> Solution:
    status = _status(file.need(r"^Model status\n(.+)\n")[1])
    if not _has_point(status) or file.need(r"^# Primal solution values\n(.+)\n")[1] != "Feasible":
        return Solution("HiGHS", "none" if _has_point(status) else status)
    head = file.need(r"^# Columns (-?)(\d{1,12}).*\n")
    is_sparse, rows = bool(head[1]), file.find(r"^#", head.end())
    entries = file.entries(_PAIR + r"(?: \d+)?", head.end(), rows.start() if rows else None)
    if len(entries) < int(head[2]):
        raise cut_off(file.source)
    objective = file.number_after("^Objective")
    return Solution("HiGHS", status, objective, entries, _digits(13, 1e-12), is_sparse)


def _highs_pretty(file: _Reader) -> Solution:
    if not _has_point(status := _status(file.need(r"^Model status: (.+)\n")[1])):
        return Solution("HiGHS", status)
    start, end = file.need(r"^ +Index Status.*\n").end(), file.need(r"^Rows$").start()
    line = (
        rf"\d+ +(?:[A-Z]{{2}} +)?\S+ +\S+ +(?P<value>{_NUMBER}) +(?:{_NUMBER} +)?"
        r"(?:(?:Continuous|Integer) +)?(?P<name>\S+)"
    )
    objective = file.number_after("^Objective value:")
    return Solution("HiGHS", status, objective, file.entries(line, start, end), _digits(6))


def _scip(file: _Reader) -> Solution:
    said = file.find(r"^solution status:(.*)")
    status = _status(said[1]) if said else "feasible"
    if not _has_point(status) or file.find(r"^no solution available|^objective value: +[-+]?inf"):
        return Solution("SCIP", "none" if _has_point(status) else status)
    start = file.need(r"^objective value:.*\n").end()
    entries = file.entries(_PAIR + r"\s+\(obj:\S+\)", start)
    objective = file.number_after("^objective value:")
    return Solution("SCIP", status, objective, entries, _digits(_FULL_DIGITS - 1), True)


def _cbc(file: _Reader) -> Solution:
    head = file.need(r"^(.*) - objective value.*\n")
    if not _has_point(status := _status(head[1])):
        return Solution("CBC", status)
    entries = file.entries(rf"(?:\*\* *)?\d+ +{_PAIR} +\S+", head.end())
    return Solution("CBC", status, file.number_after("objective value"), entries, _digits(8), True)


def _glpk(file: _Reader) -> Solution:
    if not _has_point(status := _status(file.need(r"^Status:(.*)\n")[1])):
        return Solution("GLPK", status)
    start = file.need(r"^ +No\. +Column name.*\n-[- ]*\n").end()
    end = file.need(r"^$", start).start()
    file.need(r"^End of output", end)
    # A long name pushes the rest to the next line.
    line = rf"\d+ (?P<name>\S+)\s+(?:(?:B|N[LUFS]|\*) +)?(?P<value>{_NUMBER}).*"
    objective = file.number_after(r"^Objective: +(?:\S+ =)?")
    return Solution("GLPK", status, objective, file.entries(line, start, end), _digits(6))


def _glpk_raw(file: _Reader) -> Solution:
    message, advice = "this file of GLPK's holds no names", "run glpsol with -o FILE, not -w FILE"
    raise file.source.error("E060", message, file.source.line_span(1), advice)


def _gurobi(file: _Reader) -> Solution:
    objective = file.number_after("^# Objective value =")
    return Solution("Gurobi", "feasible", objective, file.entries(rf"#.*|{_PAIR}", 0))


def _gurobi_json(file: _Reader) -> Solution:
    try:
        content = json.loads(file.text)
        info = content["SolutionInfo"]
        status = _GUROBI_STATUS.get(info["Status"], "feasible")
        if not _has_point(status) or "ObjVal" not in info:
            return Solution("Gurobi", "none" if _has_point(status) else status)
        entries = [Entry(str(v["VarName"]), 0, float(v["X"])) for v in content.get("Vars", [])]
        numbers = [float(info["ObjVal"]), *(entry.value for entry in entries)]
        if all(abs(number) < 1e100 for number in numbers):
            return Solution("Gurobi", status, numbers[0], entries, omits_zeros=True)
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
        if not file.text.rstrip().endswith("}"):
            raise cut_off(file.source) from None
    raise file.unreadable(Span(0, 1), "this is not a whole solution in Gurobi's JSON")


def _cplex(file: _Reader) -> Solution:
    if not _has_point(status := _status(file.need(r'solutionStatusString="([^"]*)"')[1])):
        return Solution("CPLEX", status)
    start = file.need(r"<variables>").end()
    end = file.need(r"</variables>", start).start()
    file.need(r"</CPLEXSolution>", end)
    line = rf'<variable name="(?P<name>[^"\n]+)"[^>\n]*? value="(?P<value>{_NUMBER})"[^>\n]*>'
    objective = file.number_after('objectiveValue="')
    return Solution("CPLEX", status, objective, file.entries(line, start, end))


def _lp_solve(file: _Reader) -> Solution:
    if verdict := file.find(r"^This problem is (infeasible|unbounded)"):
        return Solution("lp_solve", verdict[1])
    if not file.find(r"^Actual values of the variables"):
        message, advice = "this output of lp_solve is cut off or has no values", "run it with -S3"
        raise file.source.error("E062", message, Span(len(file.text), len(file.text)), advice)
    start = file.need(r"^Actual values of the variables.*\n").end()
    end = file.find(r"^\n", start)
    entries = file.entries(_PAIR, start, end.start() if end else None)
    objective = file.number_after("^Value of objective function:")
    return Solution("lp_solve", "feasible", objective, entries, _digits(6))


def _printed(file: _Reader) -> Solution:
    """What the GAMS and LINGO files print."""
    solver = file.need(r"filpc (GAMS|LINGO) status")[1]
    code = file.number_after("filpc (?:GAMS|LINGO) status")
    status = (_GAMS_STATUS if solver == "GAMS" else _LINGO_STATUS).get(round(code), "none")
    if not _has_point(status):
        return Solution(solver, status)
    start = file.need(r"filpc objective.*\n").end()
    line = rf"(?P<name>\w+) = \[ *(?P<value>{_NUMBER}) *, +(?P<hi>{_NUMBER}) *\]"
    entries = file.entries(line, start, file.need(r"^ *filpc end", start).start())
    precision = _digits(_FULL_DIGITS - 1 if solver == "GAMS" else 7)
    return Solution(solver, status, file.number_after("filpc objective"), entries, precision)


def _lingo_report(file: _Reader) -> Solution:
    verdict = file.need(r"^ *(.*(?:solution found|Unbounded solution).*)")[1]
    if not _has_point(status := _status(verdict)):
        return Solution("LINGO", status)
    start = file.need(r"^ *Variable +Value.*\n").end()
    entries = file.entries(rf"{_PAIR}(?: +\S+)?", start, file.need(r"^ *Row +Slack", start).start())
    return Solution("LINGO", status, file.number_after("Objective value:"), entries, _digits(7))


def _plain(file: _Reader) -> Solution:
    """Lines of `name value` or `name [lo, hi]`, as precise as their longest numbers."""
    name = r'(?P<name>[^\s=,;:\[]++(?:\[(?:"[^"\n]*+"|[^\]\n])*+\](?=[\s=,;:]))?)'
    value = rf"(?P<open>\[ *)?(?P<value>{_NUMBER})(?(open) *, *(?P<hi>{_NUMBER}) *\])"
    entries = file.entries(rf"#.*|{name}[ \t=,;:]++{value}", 0, len(file.text))
    if not entries:
        raise file.unreadable(Span(0, 0), f"{shorten(file.source.name)} holds no solution")
    spelled = re.findall(r"(?<![\w.])(\d+)\.?(\d*)([eE]?)", re.sub(r"#.*", "", file.text))
    digits = max((len((whole + decimals).lstrip("0")) for whole, decimals, _ in spelled), default=0)
    places = max((math.inf if e else len(decimals) for _, decimals, e in spelled), default=0)
    absolute = 0.5 * 10.0 ** -min(places, 99) if places >= _LEAST_DECIMALS else 0.0
    precision = _digits(min(max(digits, _LEAST_DIGITS), _FULL_DIGITS), absolute)
    return Solution("plain", "feasible", None, entries, precision, omits_zeros=True)


_FORMATS: tuple[tuple[str, Callable[[_Reader], Solution]], ...] = (
    (r"^ *filpc (GAMS|LINGO) status", _printed),
    (r"\AModel status$", _highs),
    (r"\AColumns\n +Index Status|^Model status: ", _highs_pretty),
    (r"\A(solution status:|objective value:|no solution available)", _scip),
    (r"\A.{1,100} - objective value", _cbc),
    (r"\AProblem:.*\nRows:", _glpk),
    (r"\Ac Problem:", _glpk_raw),
    (r"^# Objective value =", _gurobi),
    (r'\A\s*\{\s*"SolutionInfo"', _gurobi_json),
    (r"<CPLEXSolution|\A<\?xml", _cplex),
    (r"^(Value of objective function:|This problem is (infeasible|unbounded))", _lp_solve),
    (r"^ *((Global optimal|Local optimal|No feasible|Feasible) solution found)", _lingo_report),
    (r"^ *Unbounded solution", _lingo_report),
)
