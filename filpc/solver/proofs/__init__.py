"""Proofs of the bounds that binary sign choices need."""
