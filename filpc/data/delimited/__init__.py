"""CSV files, with any of the usual delimiters."""
