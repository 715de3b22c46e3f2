"""Nodes that hold finished HTML or LaTeX, which Sphinx's writer passes on as it is."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from sphinx_scholar.extension.tree.lean import lean
from sphinx_scholar.text.languages import bidi
from sphinx_scholar.text.patterns import lazy_pattern

#: The attribute with the markup for a place inside text that runs from right to left.
REVERSED = "reversed"
#: Set on a line of an index, which keeps its place among the others in any script.
INDEX_LINE = "scholar-index-line"
LATIN_LETTER = lazy_pattern("[A-Za-z]")
_MOVED = "scholar_moved"


class scholar_markup(nodes.Inline, nodes.TextElement):
    """A format's finished form in the attribute `markup`. Its child is the plain text."""


class scholar_wrapper(nodes.Inline, nodes.TextElement):
    """Text between the HTML or LaTeX in the attributes `before` and `after`."""


def marked_up(markup: object, text: str = "") -> scholar_markup:
    return lean(scholar_markup, text, markup=markup)


def finished(text: str, markup: Callable[[bool], object]) -> scholar_markup:
    """Return a node for a citation's text, which may come to stand in right-to-left text.

    `markup` is told whether it does. A text with a Latin letter never joins such a stretch.
    """
    node = marked_up(markup(False), text)
    if not LATIN_LETTER.search(text) and "L" not in bidi.classes(text):
        node[REVERSED] = markup(True)
    return node


def moved_punctuation(marks: str) -> nodes.Text:
    """Return plain text, which is cheap, that `is_moved` can still tell from the author's words."""
    node = nodes.Text(marks)
    vars(node)[_MOVED] = True
    return node


def is_moved(node: nodes.Node) -> bool:
    return _MOVED in vars(node)


def wrapped(before: str, inside: list[nodes.Node], after: str) -> scholar_wrapper:
    return scholar_wrapper("", "", *inside, before=before, after=after)


def _visit_markup(translator: Any, node: nodes.Element) -> None:
    translator.body.append(node["markup"])
    raise nodes.SkipNode


def _visit_wrapper(translator: Any, node: nodes.Element) -> None:
    translator.body.append(node["before"])


def _depart_wrapper(translator: Any, node: nodes.Element) -> None:
    translator.body.append(node["after"])


#: The visitors for any node with the attributes `before` and `after`.
WRAPPER = (_visit_wrapper, _depart_wrapper)


def register(app: Sphinx) -> None:
    app.add_node(scholar_markup, html=(_visit_markup, None), latex=(_visit_markup, None))
    app.add_node(scholar_wrapper, html=WRAPPER, latex=WRAPPER)
