"""A model's text as the stages after the front end take it."""

from pathlib import Path

from filpc.base.errors import Source
from filpc.expand.expansion import Inputs, expand
from filpc.syntax.parser import parse


def model_of(text):
    return expand(Inputs(parse(Source("model.filp", text)), Path(), {}, {}), None).problem.model
