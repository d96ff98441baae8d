"""Outside solvers' solution files, read back as checked answers."""
