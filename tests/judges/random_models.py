"""Small scalar models as plain data, their .filp text, and seeded generators."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf
from random import Random

Interval = tuple[float, float]
ZERO: Interval = (0, 0)


def product(a: Interval, b: Interval) -> Interval:
    """Definition 2.3: the least and the greatest of the four products of ends."""
    corners = [p * q for p in a for q in b]
    return min(corners), max(corners)


def index(interval: Interval, alpha: float) -> float:
    return (1 - alpha) * interval[0] + alpha * interval[1]


@dataclass(frozen=True)
class Variable:
    name: str
    kind: str = "interval"  # or "real", "integer", "binary"
    lower: float = -inf
    upper: float = inf

    def text(self) -> str:
        head = f"var {self.name}" if self.kind == "interval" else f"var {self.name} {self.kind}"
        if self.kind == "binary":
            return head
        signs = {(-inf, inf): "", (0, inf): " >= 0", (-inf, 0): " <= 0"}
        return head + signs.get((self.lower, self.upper), f" in [{self.lower}, {self.upper}]")


@dataclass(frozen=True)
class Term:
    coefficient: Interval
    variable: str
    subtracted: bool = False

    def at(self, value: Interval) -> Interval:
        lo, hi = product(self.coefficient, value)
        return (-hi, -lo) if self.subtracted else (lo, hi)

    def text(self) -> str:
        lo, hi = self.coefficient
        factor = "" if lo == hi == 1 else f"{lo} " if lo == hi >= 0 else f"[{lo}, {hi}] "
        return f"{'-' if self.subtracted else '+'} {factor}{self.variable}"


@dataclass(frozen=True)
class Expression:
    terms: tuple[Term, ...] = ()
    constant: Interval = ZERO

    def at(self, point: Mapping[str, Interval]) -> Interval:
        parts = [self.constant, *(term.at(point[term.variable]) for term in self.terms)]
        return sum(lo for lo, _ in parts), sum(hi for _, hi in parts)

    def text(self) -> str:
        parts = [term.text() for term in self.terms]
        lo, hi = self.constant
        if lo != hi:
            parts.append(f"+ [{lo}, {hi}]")
        elif lo or not parts:
            parts.append(f"{'-' if lo < 0 else '+'} {abs(lo)}")
        return " ".join(parts).removeprefix("+ ")


@dataclass(frozen=True)
class Row:
    left: Expression
    relation: str  # "<=", ">=" or "="
    right: Expression

    def text(self) -> str:
        return f"{self.left.text()} {self.relation} {self.right.text()}"


@dataclass(frozen=True)
class Model:
    sense: str  # "min" or "max"
    alpha: float | None  # None leaves the ranking out
    variables: tuple[Variable, ...]
    objective: Expression
    rows: tuple[Row, ...]

    def text(self) -> str:
        lines = [] if self.alpha is None else [f"ranking alpha {self.alpha}"]
        lines += [variable.text() for variable in self.variables]
        lines.append(f"{self.sense} z = {self.objective.text()}")
        if self.rows:
            lines.append("subject to")
        lines += [f"  r{i}: {row.text()}" for i, row in enumerate(self.rows, 1)]
        return "\n".join(lines) + "\n"


def random_model(
    seed: int,
    *,
    kinds: Sequence[str] = ("interval",),
    bounded: bool = False,
    variables: int | None = None,
    rows: int | None = None,
    equalities: bool = True,
) -> Model:
    """A model for the ranking method. `bounded` gives every variable a finite range."""
    rng = Random(seed)
    alpha = rng.choice((0, 0.5, 1)) if rng.random() < 0.2 else rng.randint(5, 95) / 100
    count = rng.randint(2, 4) if variables is None else variables
    declared = tuple(_variable(rng, f"x{j + 1}", rng.choice(kinds), bounded) for j in range(count))
    names = [variable.name for variable in declared]
    objective = Expression(_terms(rng, names), _coefficient(rng) if rng.random() < 0.3 else ZERO)
    # Wholly random rows mostly contradict each other, so most are fitted to one hidden point.
    point = {variable.name: _value(rng, variable) for variable in declared}
    relations = ("<=", ">=") * 3 + (("=",) if equalities else ())
    fitted = rng.random() < 0.75
    made = []
    for _ in range(rng.randint(count, count + 2) if rows is None else rows):
        terms = _terms(rng, rng.sample(names, rng.randint(min(2, count), count)))
        cut = rng.randrange(len(terms)) if rng.random() < 0.35 else len(terms)
        left = Expression(terms[:cut], _coefficient(rng) if rng.random() < 0.3 else ZERO)
        right, relation = Expression(terms[cut:]), rng.choice(relations)
        gap = index(left.at(point), alpha) - index(right.at(point), alpha)
        slack = rng.randint(1, 40) * {"<=": 1, ">=": -1, "=": 0}[relation]
        width = rng.choice((0, rng.randint(1, 30), rng.randint(1, 30)))
        lo = round(gap + slack - alpha * width) if fitted else rng.randint(-80, 80)
        if len(terms) == 1 and lo == width == 0:
            width = 1  # one variable against zero would be read as its sign
        made.append(Row(left, relation, replace(right, constant=(lo, lo + width))))
    return Model(rng.choice(("min", "max")), alpha, declared, objective, tuple(made))


def random_range_model(seed: int) -> Model:
    """Free real variables, inequalities, and one to seven data of non-zero width."""
    rng = Random(seed)
    names = [f"x{j + 1}" for j in range(rng.randint(2, 3))]
    count = rng.randint(2, 3)
    size = (count + 1) * (len(names) + 1)
    wide = rng.sample(range(size), rng.randint(1, 7))
    widths = iter([rng.randint(1, 6) if i in wide else 0 for i in range(size)])

    def datum(least: int, most: int) -> Interval:
        lo = rng.randint(least, most)
        return lo, lo + next(widths)

    def terms() -> tuple[Term, ...]:
        return tuple(Term(datum(-8, 6), name, rng.random() < 0.25) for name in names)

    objective = Expression(terms(), datum(-5, 5))
    rows = []
    for _ in range(count):
        both, cut = terms(), rng.randint(1, len(names))
        relation, limits = rng.choice((("<=", (-10, 40)), (">=", (-40, 10))))
        right = Expression(both[cut:], datum(*limits))
        rows.append(Row(Expression(both[:cut]), relation, right))
    # Most variables are boxed in by rows, or nearly every scenario would be unbounded.
    for name in names:
        for relation, sign in (("<=", 1), (">=", -1)):
            if rng.random() < 0.8:
                end = sign * rng.randint(3, 20)
                bare = Expression((Term((1, 1), name),))
                rows.append(Row(bare, relation, Expression((), (end, end))))
    declared = tuple(Variable(name, "real") for name in names)
    return Model(rng.choice(("min", "max")), None, declared, objective, tuple(rows))


def _variable(rng: Random, name: str, kind: str, bounded: bool) -> Variable:
    if kind == "binary":
        return Variable(name, kind, 0, 1)
    a, b = (rng.randint(1, 5 if kind == "integer" else 20) for _ in range(2))
    ranges: list[Interval] = [(-a, b)] * 4 + [(0, b), (-a, 0), (a, a + b), (-a - b, -a)]
    if kind != "integer" and not bounded:
        ranges += [(-inf, inf)] * 5 + [(0, inf), (-inf, 0)] * 2 + [(-a, inf), (-inf, b)]
    return Variable(name, kind, *rng.choice(ranges))


def _value(rng: Random, variable: Variable) -> Interval:
    least, most = int(max(variable.lower, -20)), int(min(variable.upper, 20))
    lo, hi = sorted(rng.randint(least, most) for _ in range(2))
    return (hi, hi) if variable.kind != "interval" or lo < 0 < hi else (lo, hi)


def _coefficient(rng: Random) -> Interval:
    a, b = rng.randint(1, 9), rng.randint(1, 9)
    strict = [(a, a + b), (-a - b, -a), (-a, b)]
    return rng.choice([*strict * 3, (a, a), (-a, -a), (1, 1), (0, b), (-a, 0)])


def _terms(rng: Random, names: Sequence[str]) -> tuple[Term, ...]:
    twice = [rng.choice(names)] if rng.random() < 0.25 else []
    return tuple(Term(_coefficient(rng), name, rng.random() < 0.25) for name in [*names, *twice])
