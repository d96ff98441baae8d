"""What the server knows of an open model: its text, its names, its data and its faults."""
