"""Syntax tree and data to the interval model: arrays of terms, with no formats and no ranking."""
