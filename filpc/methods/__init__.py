"""The ways to read and solve an interval model, a file for each."""
