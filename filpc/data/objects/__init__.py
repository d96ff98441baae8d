"""Python's objects as labels and intervals. pandas and xarray are known by their attributes, and
are never imported."""
