"""Optima of programs: the search over signs, and the solvers behind it."""
