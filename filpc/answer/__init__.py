"""From a solver's point to checked intervals, or to the cause of there being none."""
