"""A plan, tried on data drawn from their intervals."""
