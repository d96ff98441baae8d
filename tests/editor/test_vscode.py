"""The extension against the language. `npm test` in editors/vscode runs its highlighting."""

import json
import re

import pytest

from filpc.base.errors import Source
from filpc.editor.features.completion import FUNCTIONS, PHRASES
from filpc.editor.format.formatter import format_source
from filpc.syntax.grammar import keywords, terminal_patterns
from tests.editor.models import ROOT, program

SENSES = "min max minimize maximize minimise maximise"


def read(name):
    return json.loads((ROOT / "editors" / "vscode" / name).read_text(encoding="utf-8"))


def highlighting_patterns(rule=None):
    rule = read("syntaxes/filp.tmLanguage.json") if rule is None else rule
    yield from (rule[key] for key in ("match", "begin") if key in rule)
    for inner in [*rule.get("patterns", ()), *rule.get("repository", {}).values()]:
        yield from highlighting_patterns(inner)


def words(patterns):
    """The words that some regular expressions spell."""
    text = " ".join(patterns).replace("m(?:in|ax)(?:imi[sz]e)?", SENSES)
    return set(re.findall(r"[a-z]{2,}", re.sub(r"\\.", " ", text)))


def symbols(patterns):
    return {character for pattern in patterns for character in pattern if not character.isascii()}


def filled(snippet):
    """A snippet with each place holder's default, or its first choice."""
    placeholder = r"\$\{\d+(?::([^}]*)|\|([^,]*),[^}]*)\}"
    return re.sub(placeholder, lambda match: match[1] or match[2], "\n".join(snippet["body"]))


def test_the_highlighted_words_are_those_of_the_grammar():
    of_grammar = set(keywords()) | words(terminal_patterns().values())
    assert words(highlighting_patterns()) == of_grammar | {"inf"}


def test_the_highlighted_symbols_are_those_of_the_grammar():
    of_grammar = [p for name, p in terminal_patterns().items() if name not in ("NAME", "SPACE")]
    assert symbols(highlighting_patterns()) == symbols(of_grammar) | {"∞"}


def test_the_completed_words_are_those_of_the_grammar():
    completed = set(" ".join([*PHRASES, *FUNCTIONS]).lower().split())
    assert completed ^ words(terminal_patterns().values()) == {"inf", "minimise", "maximise"}


@pytest.mark.parametrize("name", read("snippets.json"))
def test_snippets_parse_and_are_formatted(name):
    text = filled(read("snippets.json")[name]) + "\n"
    assert format_source(Source(name, text)) == text


def test_the_snippet_of_a_whole_model_expands():
    names = program(filled(read("snippets.json")["A whole model"]), ROOT).names
    assert names == ["x", "y", "profit", "capacity"]
