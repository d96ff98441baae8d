"""Expressions, evaluated for all members of a frame at once."""
