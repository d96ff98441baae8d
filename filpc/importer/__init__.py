"""From an existing LP or MPS file to a .filp model."""
