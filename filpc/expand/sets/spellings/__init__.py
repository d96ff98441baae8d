"""Keys as files spell them: which are one member, which no row selects, and which are totals."""
