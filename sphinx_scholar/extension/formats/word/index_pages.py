"""Keeping an index from giving one page twice, as far as that can be known without pages."""

from __future__ import annotations

from docutils import nodes

from sphinx_scholar.extension.book.results import target_of
from sphinx_scholar.extension.formats.word.content import IN_TEXT
from sphinx_scholar.extension.source.placeholders import block_around


def drop_repeated_pages(tree: nodes.document) -> None:
    """Leave each line of an index with one page for all its places in one paragraph."""
    inlines = list(tree.findall(nodes.inline))
    blocks = {anchor: id(block_around(node)) for node in inlines for anchor in node["ids"]}
    named: set[tuple[int, object]] = set()
    for place in (node for node in inlines if IN_TEXT in node.attributes):
        _, anchor = target_of(place[IN_TEXT]) or ("", "")
        pair = (id(place.parent), blocks.get(anchor, anchor))
        if pair in named:
            place.parent.remove(place)
        named.add(pair)
