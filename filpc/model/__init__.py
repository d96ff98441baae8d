"""The interval model: arrays of terms and their labels, with nothing of the front end."""
