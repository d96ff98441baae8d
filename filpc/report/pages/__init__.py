"""What each report says, as blocks that a terminal or a notebook lays out."""
