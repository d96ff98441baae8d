"""The CPLEX LP format, with the dialects of other solvers."""
