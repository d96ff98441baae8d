"""The best case, the worst case, and the range between them."""
