"""Help with writing a model: the formatter and the language server."""
