"""The link that each paragraph and note of the site has to itself. The stylesheet shows it."""

from __future__ import annotations

from html import escape

from docutils import nodes

from sphinx_scholar.extension.formats.html.own_nodes import scholar_html_mark
from sphinx_scholar.extension.formats.markup import marked_up
from sphinx_scholar.extension.source.prose.permalinks import PERMALINK
from sphinx_scholar.extension.tree.lean import set_children


def permalink(anchor: str, label: str, *, is_target: bool = False) -> str:
    """Return a link without text, so that a reader who copies the paragraph gets none of it."""
    own = f' id="{anchor}"' if is_target else ""
    return f'<a class="scholar-permalink"{own} href="#{anchor}" aria-label="{escape(label)}"></a>'


def _end_with(paragraph: nodes.Element, markup: str) -> None:
    """Add markup at a paragraph's end, with as few nodes as can be, for a book has thousands."""
    match paragraph.children[-3:]:
        case [nodes.Text() as words, nodes.Text() as stop, scholar_html_mark() as mark]:
            set_children(paragraph, [*paragraph.children[:-3], nodes.Text(words + stop), mark])
    if paragraph.children and isinstance(last := paragraph.children[-1], scholar_html_mark):
        last["after"] += markup
    else:
        paragraph.append(marked_up(markup))


def link_paragraphs(parent: nodes.Element, label: str) -> None:
    for node in parent.children:
        if not isinstance(node, nodes.Element):
            continue
        if anchor := node.attributes.get(PERMALINK):
            node["ids"].append(anchor)
            node["classes"].append("scholar-linked")
            _end_with(node, permalink(anchor, label))
        elif not isinstance(node, nodes.TextElement | nodes.footnote):
            link_paragraphs(node, label)
