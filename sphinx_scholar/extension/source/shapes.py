"""The shapes of the author's words, such as italics and small capitals, as runs have them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from docutils import nodes

from sphinx_scholar.extension.source.placeholders import LANGUAGE, NUMBER, is_citation
from sphinx_scholar.extension.source.records import Pieces
from sphinx_scholar.text.runs import Run, Shape, plain

#: The class of words in small capitals.
SMALL_CAPITALS = "scholar-smallcaps"
_SHAPES: dict[type, dict[str, Any]] = {
    nodes.emphasis: {"italic": True},
    nodes.title_reference: {"italic": True},
    nodes.strong: {"bold": True},
    nodes.literal: {"monospace": True},
    nodes.superscript: {"position": "superscript"},
    nodes.subscript: {"position": "subscript"},
}


def has_small_capitals(node: nodes.Node) -> bool:
    """Return whether a node has our class for them, or Pandoc's, which MyST's spans keep."""
    return isinstance(node, nodes.inline) and any(
        name in (SMALL_CAPITALS, "smallcaps") for name in node["classes"]
    )


def with_italics(text: str) -> list[nodes.Node]:
    """Return the nodes for a text whose only markup is `*italics*`."""
    parts = enumerate(re.split(r"\*([^*]+)\*", text))
    return [nodes.emphasis(p, p) if n % 2 else nodes.Text(p) for n, p in parts if p]


def pieces_in(node: nodes.Node) -> Pieces:
    """Return the text of a heading or a note as runs, with the number of each citation in it."""

    def visit(node: nodes.Node, shape: Shape) -> Iterator[Run | int]:
        if isinstance(node, nodes.Text):
            yield Run(node.astext().replace("\n", " "), shape)
        elif is_citation(node):
            yield node[NUMBER]
        elif not isinstance(node, nodes.footnote_reference | nodes.label | nodes.raw):
            own: dict[str, Any] | None
            own = {"smallcaps": True} if has_small_capitals(node) else _SHAPES.get(type(node))
            if isinstance(node, nodes.inline) and LANGUAGE in node.attributes:
                own = {"language": node[LANGUAGE]}
            for child in node.children:
                yield from visit(child, shape._replace(**own) if own else shape)
            if isinstance(node, nodes.paragraph):
                yield Run(" ")

    return tuple(visit(node, Shape()))


def own_words(pieces: Pieces) -> str:
    """Return the text of a heading or a note without the citations in it."""
    return plain(tuple(piece for piece in pieces if isinstance(piece, Run))).strip()
