"""The link that each paragraph and note of the site has to itself. The stylesheet shows it."""

from __future__ import annotations

from html import escape

from docutils import nodes

from sphinx_scholar.extension.formats.html.own_nodes import scholar_html_mark
from sphinx_scholar.extension.formats.markup import marked_up
from sphinx_scholar.extension.source.prose.permalinks import PERMALINK


def permalink(anchor: str, label: str, *, is_target: bool = False) -> str:
    """Return a link without text, so that a reader who copies the paragraph gets none of it."""
    own = f' id="{anchor}"' if is_target else ""
    return f'<a class="scholar-permalink"{own} href="#{anchor}" aria-label="{escape(label)}"></a>'


def link_paragraphs(parent: nodes.Element, label: str) -> None:
    for node in parent.children:
        if not isinstance(node, nodes.Element):
            continue
        if anchor := node.attributes.get(PERMALINK):
            node["ids"].append(anchor)
            node["classes"].append("scholar-linked")
            if node.children and isinstance(mark := node.children[-1], scholar_html_mark):
                mark["after"] += permalink(anchor, label)  # Sphinx walks each node a dozen times
            else:
                node.append(marked_up(permalink(anchor, label)))
        elif not isinstance(node, nodes.TextElement | nodes.footnote):
            link_paragraphs(node, label)
