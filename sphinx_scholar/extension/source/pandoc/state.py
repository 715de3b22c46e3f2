"""What all our rules for Markdown's parser ask before they apply."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline

from sphinx_scholar.extension.myst_internals import document_of
from sphinx_scholar.text.patterns import lazy_pattern

_IN_ADDRESS = lazy_pattern(r"(?:://|\bwww\.)[^\s\[\]]*\Z")
_AROUND = "scholar_around"


def is_wanted(parser: MarkdownIt) -> bool:
    """Return whether the book that is being read has `scholar_pandoc_syntax`."""
    document = document_of(parser)
    return document is not None and bool(document.settings.env.config.scholar_pandoc_syntax)


def in_address(state: StateInline) -> bool:
    return bool(_IN_ADDRESS.search(state.src[max(0, state.pos - 2000) : state.pos]))


def in_citation(state: StateInline) -> bool:
    return "citation" in state.env.get(_AROUND, ())[-1:]


def depth(state: StateInline) -> int:
    """Return how many citations and inline notes lie around the text that is being read."""
    return len(state.env.get(_AROUND, ()))


@contextmanager
def inside(env: Any, what: str) -> Iterator[None]:
    """Note, for the length of a `with` block, that the text of a `citation` or a `note` is read."""
    around = env.get(_AROUND, ())
    env[_AROUND] = (*around, what)
    try:
        yield
    finally:
        env[_AROUND] = around
