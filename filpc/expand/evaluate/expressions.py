"""Evaluating an expression for all members of a frame at once."""

import re
from collections.abc import Callable
from functools import reduce

import numpy as np

from filpc.base.errors import FilpError, Located, Span
from filpc.base.number_text import interval_text
from filpc.base.numbers import Bools, Floats, Ints
from filpc.expand.evaluate import linear
from filpc.expand.evaluate.linear import Linear
from filpc.expand.scope import Frame, Param, Scope, Variable
from filpc.expand.sets import subscripts
from filpc.expand.sets.indexing import Indexer
from filpc.expand.sets.member_sets import MemberSet
from filpc.interval_math import arithmetic
from filpc.interval_math.arithmetic import Constant
from filpc.interval_math.ends import plus_minus
from filpc.interval_math.functions import FUNCTIONS, OfEnds
from filpc.syntax import tree

Value = Constant | Linear

_MINUS_ONE = arithmetic.crisp(-1.0)
_NO_SIGNS = np.zeros(0, np.int64)


class Evaluator:
    """`value_of` says what variables stand for: terms, an answer's intervals, or None for data."""

    def __init__(
        self,
        scope: Scope,
        value_of: Callable[[Ints], Value] | None = None,
        variable_signs: Ints = _NO_SIGNS,
    ) -> None:
        self.scope = scope
        self._source = scope.source
        self._value_of = value_of
        self._signs = variable_signs

    @property
    def indexer(self) -> Indexer:
        # Not stored: the cycle would keep a data file's cells alive after their use.
        return Indexer(self.scope, self.crisp)

    def value(self, node: tree.Expression, frame: Frame) -> Value:
        match node:
            case tree.Number():
                return arithmetic.crisp(node.value)
            case tree.Name() | tree.Subscripted():
                return self._reference(node, frame)
            case tree.Product():
                return self._product(node, frame)
            case tree.Addition():
                return _total([self.value(operand, frame) for operand in node.operands])
            case tree.Negated():
                return self._scaled(self.value(node.operand, frame), _MINUS_ONE)
            case tree.IntervalOf():
                return self._interval(node, frame)
            case tree.Bracketed():
                return self.value(node.inner, frame)
            case tree.Parentheses() if len(node.items) == 1:
                return self.value(node.items[0], frame)
            case tree.Summation():
                return self._summation(node, frame)
            case tree.Call():
                return self._call(node, frame)
            case tree.Tolerance():
                return self._tolerance(node, frame)
            case tree.Power():
                return self._power(node, frame)
            case tree.String():
                return self._text(node, frame)
        advice = "an interval takes square brackets, [1, 2], and decimals take a point"
        raise self._source.error("E028", "a list cannot stand in an expression", node, advice)

    def constant(self, node: tree.Expression, frame: Frame, role: str) -> Constant:
        """The value of an expression that may hold no variable; `role` says what it is for."""
        value = self.value(node, frame)
        if isinstance(value, Linear):
            advice = "use numbers and params here"
            raise self._source.error("E024", f"{role} cannot hold a variable", node, advice)
        return self.checked(value, node, frame)

    def crisp(self, node: tree.Expression, frame: Frame, role: str) -> Floats:
        value = self.constant(node, frame, role).spread(frame.size)
        if (wide := value.wide()).any():
            shown = self._source.quote(node)
            advice = f"say which number is meant: lo({shown}), or hi, mid or Ind of it"
            message = f"{role} needs a number, and this is an interval"
            raise self.error_at("E028", message, node, advice, frame, wide)
        return value.lo

    def checked(self, value: Constant, where: Located, frame: Frame) -> Constant:
        if not (finite := value.finite()).all():
            advice = "change the model's units to bring it nearer 1"
            message = "this is too large for a computer, or is not a real number"
            raise self.error_at("E027", message, where, advice, frame, ~finite)
        return value

    def error_at(
        self, code: str, message: str, where: Located, help: str, frame: Frame, faulty: Bools
    ) -> FilpError:
        return self.scope.error_at(code, message, where, help, frame, faulty)

    def _text(self, node: tree.String, frame: Frame) -> Value:
        advice = "a text in quotes is a label: use it as a subscript, or compare it with = or !="
        raise self._source.error("E028", "this text is not a number", node, advice)

    def _reference(self, node: tree.Name | tree.Subscripted, frame: Frame) -> Value:
        name = node if isinstance(node, tree.Name) else node.name
        if node is name and name.text in frame.indices:
            return self._index_value(name, frame)
        declaration = self.scope.declarations.get(name.text)
        if declaration and declaration.is_variable and self._value_of is None:
            advice = "use numbers and params here; to limit one variable by another, write a row"
            raise self._source.error("E024", f"`{name.text}` is a variable", name, advice)
        symbol = self.scope.symbol(name, frame.indices)
        if isinstance(symbol, MemberSet):
            advice = f"run over it with an index: sum(i in {name.text}) ..."
            raise self._source.error("E028", f"`{name.text}` is a set, not a number", name, advice)
        if isinstance(node, tree.Subscripted):
            at = subscripts.locate(self.scope, node, symbol.domain, frame, self.crisp)
        elif symbol.domain.arity:
            form = subscripts.written_form(name.text, symbol.domain)
            raise self._source.error(
                "E030", f"`{name.text}` needs subscripts", name, f"write {form}"
            )
        elif isinstance(symbol, Param):
            return symbol.values
        else:
            at = np.zeros(frame.size, np.int64)
        if isinstance(symbol, Variable):
            assert self._value_of is not None
            return self._value_of(symbol.first + at)
        return symbol.at(at)

    def _index_value(self, name: tree.Name, frame: Frame) -> Constant:
        numbers = self.scope.labels.numbers(frame.indices[name.text])
        if (is_text := np.isnan(numbers)).any():
            advice = "compare labels with = or !=, or give them numbers with a param"
            message = f"the index `{name.text}` is a label, not a number"
            raise self.error_at("E028", message, name, advice, frame, is_text)
        return arithmetic.crisp(numbers)

    def _interval(self, node: tree.IntervalOf, frame: Frame) -> Constant:
        lo, hi = (self.crisp(end, frame, "an end of an interval") for end in (node.lo, node.hi))
        if (lo <= hi).all():
            return Constant(lo, hi)
        if not (reversed_ends := lo - hi > 1e-15 * np.abs(lo)).any():
            return Constant(np.minimum(lo, hi), hi)
        raise self.reversed_interval(node, Constant(lo, hi), frame, reversed_ends)

    def reversed_interval(
        self, node: tree.IntervalOf, ends: Constant, frame: Frame, faulty: Bools
    ) -> FilpError:
        message = "this interval's lower end is above its upper end"
        fix = "[{}, {}]".format(*(self._source.text[e.start : e.end] for e in (node.hi, node.lo)))
        if re.fullmatch(r"\[\d+,\d+\]", self._source.quote(node)):
            advice = f"write {fix}; a single number has no brackets, and its decimals take a point"
            return self._source.error("E012", message, node, advice, fix)
        if not any(isinstance(part, tree.Name | tree.String) for part in tree.walk(node)):
            return self._source.error("E012", message, node, f"write {fix}", fix)
        at = int(np.argmax(faulty))
        advice = f"it is {interval_text(ends.lo[at], ends.hi[at])}: swap the ends, or mend the data"
        return self.error_at("E012", message, node, advice, frame, faulty)

    def _tolerance(self, node: tree.Tolerance, frame: Frame) -> Value:
        radius = self.crisp(node.radius, frame, "a tolerance")
        if (negative := radius < 0).any():
            message, advice = "the tolerance after ± is negative", "give its size without a sign"
            raise self.error_at("E012", message, node.radius, advice, frame, negative)
        if not node.percent:
            return _total([self.value(node.centre, frame), Constant(-radius, radius)])
        lo, hi = self.constant(node.centre, frame, "the value before a ± percentage")
        lower, upper = zip(*(plus_minus(end, radius, True) for end in (lo, hi)), strict=True)
        return Constant(np.minimum(*lower), np.maximum(*upper))

    def _power(self, node: tree.Power, frame: Frame) -> Constant:
        base, exponent = (self.crisp(part, frame, "a power") for part in node[2:])
        return self.checked(arithmetic.crisp(base**exponent), node, frame)

    def _summation(self, node: tree.Summation, frame: Frame) -> Value:
        inner = self.indexer.expand(node.indexing, frame)
        body = self.value(node.body, inner)
        if isinstance(body, Linear):
            return linear.add_groups(body, inner.parent, frame.size)
        return arithmetic.add_groups(body, inner.parent, frame.size)

    def _call(self, node: tree.Call, frame: Frame) -> Value:
        name = self._source.text[node.start : node.start + len(node.function)]
        rule = FUNCTIONS[node.function].rule
        if not isinstance(rule, OfEnds):
            raise self._source.error("E028", "this cannot be evaluated", node, "remove it")
        if self.scope.is_scalar_param(name):
            advice = f"write {name} * (...) for the product, or rename the param"
            raise self._source.error("E016", f"`{name}` is a function and a param", node, advice)
        weights = rule.weights or self.scope.index_weights(node)
        argument = self.value(node.argument, frame)
        if isinstance(argument, Linear):
            return linear.combine(argument, weights, self._signs)
        return arithmetic.combine(argument, weights)

    def _product(self, node: tree.Product, frame: Frame) -> Value:
        subscripts.refuse_round_brackets(self.scope, node)
        result = self.value(node.factors[0], frame)
        holder = node.factors[0]
        for at, factor in enumerate(node.factors[1:], start=1):
            if node.operators[at] == "/":
                result = self._quotient(result, holder, factor, frame)
                continue
            value = self.value(factor, frame)
            if isinstance(value, Linear) and isinstance(result, Linear):
                raise self._not_linear(holder, factor)
            if isinstance(value, Linear):
                assert isinstance(result, Constant)
                result, holder = self._distributed(value, result, factor, frame), factor
                continue
            if node.operators[at - 1 : at + 1] == ["/", ""] and not self.scope.has_variable(factor):
                where = Span(node.factors[at - 1].start, factor.end)
                message = "it is not clear whether the divisor is one factor or both"
                advice = "add parentheses: a / (2 b), or (a / 2) b"
                raise self._source.error("E016", message, where, advice)
            result = self._distributed(result, value, holder, frame)
        return self.checked(result, node, frame) if isinstance(result, Constant) else result

    def _quotient(
        self, dividend: Value, holder: tree.Expression, node: tree.Expression, frame: Frame
    ) -> Value:
        divisor = self.constant(node, frame, "a divisor")
        if (has_zero := (divisor.lo <= 0) & (divisor.hi >= 0)).any():
            advice = "divide only by a constant that is wholly above or wholly below zero"
            raise self.error_at("E026", "this divisor holds zero", node, advice, frame, has_zero)
        if isinstance(dividend, Constant):
            return arithmetic.divide(dividend, divisor)
        return self._distributed(
            dividend, arithmetic.divide(arithmetic.ONE, divisor), holder, frame
        )

    def _distributed(
        self, value: Value, factor: Constant, holder: tree.Expression, frame: Frame
    ) -> Value:
        is_one_product = isinstance(tree.unwrapped(holder), tree.Name | tree.Subscripted)
        if isinstance(value, Linear) and not is_one_product and (wide := factor.wide()).any():
            faulty = wide & ~linear.distributes(value, frame.size, self._signs)
            self.scope.signs_relied_on += [part.variable for part in value.terms]
            if faulty.any():
                raise self.error_at(
                    "E025",
                    "an interval does not distribute over terms that lack one known sign",
                    holder,
                    "declare signs that make all the terms >= 0, or all <= 0; or multiply each "
                    "term itself, which gives a wider interval; or, for a crisp sum such as 1 - y, "
                    "use `var u real` with the row `u = 1 - y`",
                    frame,
                    faulty,
                )
        return self._scaled(value, factor)

    def _scaled(self, value: Value, factor: Constant) -> Value:
        if isinstance(value, Linear):
            return linear.scale(value, factor, self._signs)
        return arithmetic.multiply(value, factor)

    def _not_linear(self, first: tree.Expression, second: tree.Expression) -> FilpError:
        advice = "one of the two factors must be a number or a param; is a + or a param missing?"
        line = self._source.line_span(self._source.line_of(first.start))
        opens_line = not self._source.text[line.start : first.start].strip()
        is_apart = self._source.text[first.end].isspace()
        if isinstance(first, tree.Bracketed) and opens_line and is_apart:
            advice += f" To name a row, write `{self._source.quote(first.inner)}:` before it"
        message = "a product of two variables is not linear"
        return self._source.error("E024", message, Span(first.start, second.end), advice)


def _total(values: list[Value]) -> Value:
    parts = [value.constant if isinstance(value, Linear) else value for value in values]
    constant = reduce(arithmetic.add, parts)
    terms = [part for value in values if isinstance(value, Linear) for part in value.terms]
    return Linear(constant, terms) if terms else constant
