"""What the server answers: one file for each kind of request."""
