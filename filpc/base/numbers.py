"""Array types, and the rounding that keeps floating-point noise out of files."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Texts = NDArray[np.bytes_]

DIGITS = 15
_LONG_RUN = 64
_EXACT_POWERS = 10.0 ** np.arange(23)


def denoised(values: Floats, magnitudes: Floats) -> Floats:
    """Round each value at the 15th digit of the terms that were added to make it."""
    with np.errstate(all="ignore"):
        decimals = (DIGITS - 1) - np.floor(np.log10(magnitudes + (magnitudes == 0)))
        scale = _EXACT_POWERS.take(decimals.astype(np.int64), mode="clip")
        result: Floats = np.rint(values * scale) / scale + 0.0
    # Beyond these, a power of ten is not exact in binary and the division would add noise.
    for at in np.flatnonzero((decimals < 0) | (decimals >= len(_EXACT_POWERS))):
        value = float(values[at])
        result[at] = round(value, int(decimals[at])) + 0.0 if np.isfinite(decimals[at]) else value
    return result


def rounded(values: Floats) -> Floats:
    """Round each value at its own 15th digit."""
    return denoised(values, np.abs(values))


def rounded_up(values: Floats, digits: int) -> Floats:
    """Raise each positive, finite value to the next number with so many digits."""
    result = values.copy()
    at = np.isfinite(values) & (values > 0)
    unit = 10.0 ** (np.floor(np.log10(values[at])) - digits + 1)
    raised = np.ceil(values[at] / unit) * unit
    result[at] = denoised(raised, raised)
    return result


def expand_ranges(starts: Ints, counts: Ints) -> Ints:
    """The ranges start..start+count-1, end to end."""
    result: Ints = np.repeat(starts - (np.cumsum(counts) - counts), counts)
    result += np.arange(len(result))
    return result


def stable_order(keys: Ints) -> Ints:
    """The stable order of keys that are not negative."""
    if np.count_nonzero(keys[1:] < keys[:-1]) * _LONG_RUN <= len(keys):
        return np.argsort(keys, kind="stable")
    # NumPy merges sorted runs quickly; for shuffled keys its radix sort of 16 bits is faster.
    order = np.argsort(keys.astype(np.uint16), kind="stable")
    for shift in range(16, int(keys.max()).bit_length(), 16):
        order = order[np.argsort((keys >> shift).astype(np.uint16)[order], kind="stable")]
    return order


def run_starts(sorted_keys: Ints) -> Ints:
    """Where each run of equal keys begins."""
    begins = np.ones(len(sorted_keys), dtype=bool)
    begins[1:] = sorted_keys[1:] != sorted_keys[:-1]
    return np.flatnonzero(begins)


def totals(groups: Ints, weights: Floats | Bools, size: int) -> Floats:
    """The sum of the weights in each of `size` groups."""
    return np.bincount(groups, weights, size).astype(np.float64, copy=False)
