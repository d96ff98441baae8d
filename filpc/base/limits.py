"""The stated limits. Input past one is refused before memory or time is spent on it."""

FILE_BYTES = 1 << 30
BRACKET_DEPTH = 64
EXPRESSION_DEPTH = 200
MEMBERS = 50_000_000
TERMS = 100_000_000
WEIGHTS = 10_000
INTERVAL_EQUALITIES = 12
SWEEP_STEPS = 10_001
REPORTED_ERRORS = 50
