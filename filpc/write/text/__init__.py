"""The text of a file, made from whole arrays, one block at a time."""
