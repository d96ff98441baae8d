"""Many answers, or many data, for one model."""
