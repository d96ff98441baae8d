"""Expressions with variables: a constant plus products that are kept apart.

`[1,2] x + [-3,-1] x` is not `[-2,1] x`, so terms are never merged here.
"""

from typing import NamedTuple

import numpy as np

from filpc.base.numbers import Bools, Floats, Ints, totals
from filpc.interval_math import arithmetic
from filpc.interval_math.arithmetic import Constant


class Products(NamedTuple):
    """Terms `coefficient * variable`; term k belongs to member `at[k]` of the frame.

    Inside lo(), width() and the like, a term's two ends are a mix of its product's ends:
    `mix[k]` times (lower, upper). `sign[k]` is then its known sign, or 0.
    """

    at: Ints
    variable: Ints
    coefficient: Constant
    mix: Floats | None = None
    sign: Ints | None = None


class Linear(NamedTuple):
    constant: Constant
    terms: list[Products]


def of_variables(variables: Ints) -> Linear:
    return Linear(arithmetic.ZERO, [Products(np.arange(len(variables)), variables, arithmetic.ONE)])


def scale(value: Linear, factor: Constant, variable_signs: Ints) -> Linear:
    """`factor` times each term. See `distributes` for when that is `factor` times their sum."""
    terms = []
    for part in value.terms:
        own = factor if len(factor.lo) == 1 else factor.take(part.at)
        if part.mix is None:
            terms.append(part._replace(coefficient=arithmetic.multiply(part.coefficient, own)))
        else:
            signs = _term_signs(part, variable_signs)
            mix = _product_ends(own.spread(len(signs)), signs) @ part.mix
            terms.append(part._replace(mix=mix, sign=signs * _signs(own)))
    return Linear(arithmetic.multiply(value.constant, factor), terms)


def distributes(value: Linear, size: int, variable_signs: Ints) -> Bools:
    """For each member, whether an interval times this sum is the sum of the products.

    It is for a single product, and for terms that all have one known sign.
    """
    constant = value.constant.spread(size)
    count = _is_nonzero(constant).astype(np.float64)
    signed = _signs(constant).astype(np.float64)
    has_mix = np.zeros(size, bool)
    for part in value.terms:
        present = _is_nonzero(part.coefficient.spread(len(part.at)))
        count += totals(part.at, present, size)
        signed += totals(part.at, present * 1.0 * _term_signs(part, variable_signs), size)
        has_mix[part.at] |= part.mix is not None
    result: Bools = (np.abs(signed) == count) | ((count == 1) & ~has_mix)
    return result


def combine(value: Linear, weights: tuple[float, float], variable_signs: Ints) -> Linear:
    """Ind, lo, hi, mid or width of a sum is the sum of the same for each term."""
    both_ends = np.array([weights, weights])
    is_width = weights[0] < 0
    terms = []
    for part in value.terms:
        count = len(part.at)
        mix = (
            np.broadcast_to(both_ends, (count, 2, 2)) if part.mix is None else both_ends @ part.mix
        )
        sign = np.ones(count, np.int64) if is_width else _term_signs(part, variable_signs)
        terms.append(part._replace(mix=mix, sign=sign))
    return Linear(arithmetic.combine(value.constant, weights), terms)


def add_groups(value: Linear, groups: Ints, size: int) -> Linear:
    terms = [part._replace(at=groups[part.at]) for part in value.terms]
    return Linear(arithmetic.add_groups(value.constant, groups, size), terms)


def _is_nonzero(value: Constant) -> Bools:
    result: Bools = (value.lo != 0) | (value.hi != 0)
    return result


def _signs(value: Constant) -> Ints:
    return (value.lo >= 0).astype(np.int64) - (value.hi <= 0)


def _term_signs(part: Products, variable_signs: Ints) -> Ints:
    if part.sign is not None:
        return part.sign
    return _signs(part.coefficient) * variable_signs[part.variable]


def _product_ends(factor: Constant, signs: Ints) -> Floats:
    """The matrices that take a term's (lower, upper) to those of `factor` times it."""
    low, high = factor
    matrices = np.zeros((len(signs), 2, 2))
    terms, negative = np.arange(len(signs)), signs < 0
    for end, multiplier in enumerate(
        (np.where(negative, high, low), np.where(negative, low, high))
    ):
        matrices[terms, end, np.where(multiplier >= 0, end, 1 - end)] = multiplier
    return matrices
