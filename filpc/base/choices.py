"""The values that options take. Kept apart so that `--help` imports nothing heavy."""

SUFFIXES = {"gams": ".gms", "lingo": ".lng", "lp": ".lp", "mps": ".mps"}
SIGN_ENCODINGS = ("auto", "binary", "sos1", "nonlinear")
PROGRAM_METHODS = ("ind", "best", "worst")
SOLVE_METHODS = (*PROGRAM_METHODS, "range", "two-step")
SPREAD_PLACES = ("costs", "matrix", "rhs")
PLOT_SUFFIXES = (".png", ".svg", ".pdf")
