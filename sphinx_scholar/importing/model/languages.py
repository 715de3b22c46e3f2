"""The language of a manuscript and of its parts, and the headings that go with it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path

from sphinx_scholar.importing.model.tree import Element, Sort
from sphinx_scholar.locales import read_data
from sphinx_scholar.text.languages.tags import base_language

NAMES: Mapping[str, Mapping[str, str]] = read_data(Path(__file__).with_name("names.toml"))
#: The share of a text's letters that makes their language that of the whole.
_MOST = 0.7


def name_in(language: str, name: str) -> str:
    """Return a heading or a label of `names.toml`, in English if the language has none."""
    return NAMES.get(base_language(language), NAMES["en"])[name]


def guessed_language(words: Counter[str]) -> str:
    """Return the language whose commonest words a text has most often, or "" if that is unsure."""
    scores = Counter(
        {tag: sum(words[word] for word in own["common"].split()) for tag, own in NAMES.items()}
    )
    (best, score), (_, second) = scores.most_common(2)
    return best if score >= 3 and score > 2 * second else ""


def prevailing_language(elements: Iterable[Element], unmarked: str) -> str:
    """Return the language that most of a text is in, without its notes, or "" if none prevails."""
    letters: Counter[str] = Counter()
    pending = [(each, unmarked) for each in elements]
    while pending:
        element, tag = pending.pop()
        tag = element.text if element.sort is Sort.LANGUAGE else tag
        if element.sort is Sort.TEXT:
            letters[tag] += len(element.text.strip())
        elif element.sort is not Sort.NOTE:
            pending += ((each, tag) for each in element.children)
    return next((tag for tag, count in letters.items() if count > _MOST * letters.total()), "")
