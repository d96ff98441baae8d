"""The ranking, the variables, their signs and the rows, each from its statement."""
