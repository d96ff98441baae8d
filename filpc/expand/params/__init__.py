"""The values of params: from the model, from files, or from the caller."""
