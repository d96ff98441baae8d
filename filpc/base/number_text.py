"""A number or an interval as messages and tables spell it."""


def number_text(value: float, digits: int = 15) -> str:
    return f"{value + 0.0:.{digits}g}"


def interval_text(lo: float, hi: float, digits: int = 15) -> str:
    return f"[{number_text(lo, digits)}, {number_text(hi, digits)}]"
