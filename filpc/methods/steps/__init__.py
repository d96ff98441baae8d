"""The two-step method and its successors, which give a box of plans."""
