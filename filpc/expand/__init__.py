"""Syntax tree and data to the interval model."""
