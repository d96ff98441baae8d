"""The plans of several methods, each tried on the same drawn data."""

from typing import NamedTuple

from filpc.answer.answer import Answer


class Candidate(NamedTuple):
    """One plan, and the `options` with which `filpc solve` gives it.

    If its method does not take the model, the answer's status is `refused` and its notes say why.
    """

    title: str
    options: str
    answer: Answer
