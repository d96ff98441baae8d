"""Definitions 2.3 and 3.1: arithmetic and ranking, for one interval and for arrays."""
