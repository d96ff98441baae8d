"""Data files to columns of labels and intervals."""
