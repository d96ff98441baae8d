"""Comparing syntax trees, to prove that an edit leaves a model's reading alone."""

from filpc.syntax import tree


def shape(part: object, with_names: bool = True) -> object:
    """A node, or a list of nodes, without its offsets."""
    if isinstance(part, tree.Name) and not with_names:
        return tree.Name
    if isinstance(part, tuple):
        return (type(part), *(shape(field, with_names) for field in part[2:]))
    if isinstance(part, list):
        return [shape(item, with_names) for item in part]
    return "inf" if part == "∞" else part
