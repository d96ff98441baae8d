"""The steps from a model to its program, as text or LaTeX."""
