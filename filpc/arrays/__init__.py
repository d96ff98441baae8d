"""Program (3.7) from arrays: `from_arrays` is a short model text and its data."""
