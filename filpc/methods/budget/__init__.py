"""The budget method: a plan that holds while only so many intervals stray."""
