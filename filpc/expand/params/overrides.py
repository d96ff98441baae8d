"""Values from `--set` and `data=`: numbers, pairs, texts, dicts and arrays."""

from collections.abc import Iterator
from numbers import Real
from typing import Any

import numpy as np

from filpc.base.errors import FilpError, error, shorten
from filpc.base.number_text import interval_text, number_text
from filpc.base.numbers import Floats, Ints
from filpc.base.reading import as_seen
from filpc.data.cells import CellFault, read_cell
from filpc.expand.sets.member_sets import Domain
from filpc.expand.sets.subscripts import why_outside
from filpc.interval_math.arithmetic import Constant
from filpc.interval_math.interval import Interval
from filpc.model.labels import Labels

_FORMS = "give a number, a pair (lo, hi), a dict by member, or an array in the order of the sets"


def is_keyed(value: object) -> bool:
    """Whether the value goes by member, as a dict or a pandas Series does."""
    return hasattr(value, "items")


def keyed_values(name: str, value: Any, domain: Domain, labels: Labels) -> tuple[Ints, Constant]:
    """The positions that a dict names, and their values."""
    entries = list(_flattened(name, value, domain.arity))
    codes = [[labels.code(_label(part)) for part in key] for key, _ in entries]
    keys = list(np.array(codes, np.int64).reshape(-1, domain.arity).T)
    positions = domain.locate(keys)
    if (positions < 0).any():
        _, reason, near = why_outside(labels, domain, keys, int(np.argmax(positions < 0)))
        raise _refusal(name, reason, near or "use the members of its sets as keys")
    if len(np.unique(positions)) < len(positions):
        raise _refusal(name, "two keys stand for one member", "give each member once")
    return positions, _checked(name, np.array([_ends(name, item) for _, item in entries]))


def whole_values(name: str, value: Any, domain: Domain) -> Constant:
    """One value for all members, or one for each."""
    if hasattr(value, "__array__") and not is_keyed(value):
        value = _plain_array(name, value)
    if domain.arity and isinstance(value, str):
        advice = "--set replaces a scalar param; in Python, give a dict or an array"
        raise _refusal(name, "it is indexed", advice)
    is_pair = isinstance(value, tuple) and len(value) == 2 and all(map(_is_number, value))
    if is_pair and domain.shape == (2,):
        advice = "give a list for two values, or filpc.Interval for one interval"
        raise _refusal(
            name, "a pair may be one interval or a value for each of two members", advice
        )
    if not domain.arity or is_pair or _is_number(value) or isinstance(value, Interval):
        return _checked(name, np.array([_ends(name, value)]))
    if isinstance(value, np.ndarray) and value.dtype.kind in "biuf":
        if value.shape == domain.shape:
            return _checked(name, np.repeat(value.astype(np.float64), 2))
        if value.shape == (*domain.shape, 2):
            return _checked(name, value.astype(np.float64))
    items = [value]
    for size in domain.shape:
        if any(not _is_sequence(item) or len(item) != size for item in items):
            shapes = f"{domain.shape}, or {(*domain.shape, 2)} with both ends"
            raise _refusal(name, "its shape does not match its sets", f"give the shape {shapes}")
        items = [inner for item in items for inner in item]
    return _checked(name, np.array([_ends(name, item) for item in items]))


def _plain_array(name: str, value: Any) -> Any:
    if np.ma.is_masked(value):
        raise _refusal(name, "some of its values are masked", "fill them in, or give a dict")
    array = np.asarray(value)
    return array if array.ndim and array.dtype.kind in "biuf" else array.tolist()


def _flattened(name: str, value: Any, arity: int) -> Iterator[tuple[list[Any], Any]]:
    # The items of a pandas DataFrame are its columns, but its rows go with the first set.
    for key, item in value.iterrows() if hasattr(value, "iterrows") else value.items():
        parts = list(key) if isinstance(key, tuple) else [key]
        if 0 < len(parts) < arity and is_keyed(item):
            for rest, inner in _flattened(name, item, arity - len(parts)):
                yield parts + rest, inner
        elif len(parts) == arity:
            yield parts, item
        else:
            raise _refusal(
                name, f"the key {key!r} does not fit its sets", "give one label for each set"
            )


def _label(key: object) -> str:
    return number_text(key) if isinstance(key, float) else as_seen(str(key))


def _is_number(value: object) -> bool:
    return isinstance(value, Real) or hasattr(value, "as_integer_ratio")


def _is_sequence(value: object) -> bool:
    return isinstance(value, list | tuple | range) or (
        isinstance(value, np.ndarray) and value.ndim > 0
    )


def _ends(name: str, value: Any) -> tuple[float, float]:
    try:
        if isinstance(value, str) and "," in value and "[" not in value:
            advice = "give an interval as [1, 5], and a number as 1.5 or 1500"
            raise _refusal(name, f"the comma in {shorten(value)} can be read in two ways", advice)
        if isinstance(value, str):
            return read_cell(value)
        if isinstance(value, Interval) or _is_sequence(value):
            lo, hi = value
            return float(lo), float(hi)
        return float(value), float(value)
    except CellFault as fault:
        raise _refusal(name, fault.message, fault.help.replace("a cell holds", "give")) from None
    except (TypeError, ValueError, OverflowError):
        raise _refusal(name, f"{shorten(repr(value))} is not a value", _FORMS) from None


def _checked(name: str, ends: Floats) -> Constant:
    lo, hi = ends.reshape(-1, 2).T.copy()
    if not np.isfinite(ends).all():
        raise _refusal(name, "a value is nan or infinite", "give finite numbers")
    if (lo > hi).any():
        at = np.argmax(lo > hi)
        reason = f"{interval_text(lo[at], hi[at])} has its lower end above its upper end"
        raise _refusal(name, reason, f"give {interval_text(hi[at], lo[at])}")
    return Constant(lo, hi)


def _refusal(name: str, reason: str, help: str) -> FilpError:
    return error("E006", f"cannot replace the param `{name}`: {reason}", help)
