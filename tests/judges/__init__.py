"""Judges of the compiler's output. None imports filpc, so they cannot share its mistakes."""
