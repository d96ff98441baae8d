"""The formats of solution files, each recognised by its content."""
