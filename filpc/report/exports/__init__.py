"""Answers as data: JSON, and grids for CSV, pandas and workbooks."""
