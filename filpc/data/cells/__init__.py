"""The texts of cells, as labels and as intervals: one at a time, or a column at once."""
