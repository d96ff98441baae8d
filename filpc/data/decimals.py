"""Reading a whole column of short decimals such as -12.5, digit place by digit place."""

import numpy as np

from filpc.base.numbers import DIGITS, Floats, Texts


def read_decimals(cells: Texts, decimal_mark: str) -> Floats | None:
    """The value of each cell, or None unless each is digits with perhaps a minus and a mark."""
    # So few digits and their power of ten are exact, and one division rounds as float() does.
    if cells.itemsize > DIGITS + 1 or len(cells) == 0:
        return None
    places = np.ascontiguousarray(cells.view(np.uint8).reshape(len(cells), -1).T[:-1])
    is_negative = places[0] == ord("-")
    places[0, is_negative] = 0
    is_mark = places == ord(decimal_mark)
    digits = places - ord("0")
    is_digit = digits < 10
    if not ((is_digit | is_mark | (places == 0)).all() and is_digit.any(axis=0).all()):
        return None
    digits *= is_digit
    factors = is_digit * np.uint8(9) + np.uint8(1)
    values = np.zeros(len(cells))
    marks, decimals = np.zeros((2, len(cells)), np.uint8)
    for place in range(len(places)):
        values *= factors[place]
        values += digits[place]
        marks += is_mark[place]
        decimals += marks * is_digit[place]
    if marks.max() > 1:
        return None
    values /= (10.0 ** np.arange(DIGITS + 1)).take(decimals)
    np.negative(values, out=values, where=is_negative)
    return values
