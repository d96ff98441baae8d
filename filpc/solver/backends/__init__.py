"""One file for each solver, behind the interface in backend.py."""
