"""The names of columns and rows. Stored solutions rest on them, so they are a file format."""
