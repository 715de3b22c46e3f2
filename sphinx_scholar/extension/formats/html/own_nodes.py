"""The nodes that only HTML has. Each is a kind of docutils' own, so that themes still know it."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from sphinx_scholar.extension.formats.directions import Opaque
from sphinx_scholar.extension.formats.markup import WRAPPER
from sphinx_scholar.extension.tree.nodes import DIRECTION, IS_FLUSH, LANGUAGE, scholar_language_span
from sphinx_scholar.text.html import start_tag


class scholar_html_item(nodes.list_item):
    """A list's entry that is all finished HTML, whose pieces are in the attribute `markup`."""


class scholar_html_mark(nodes.footnote_reference):
    """A note's mark, whose note may be on another page."""


class scholar_html_note(nodes.footnote):
    """A note that stays where it is put, and whose mark may be on another page.

    If it has the attribute `markup`, that has all the pieces of its HTML, and its child is only
    the plain text.
    """


class scholar_html_aside(nodes.Inline, nodes.TextElement, Opaque):
    """A note in the margin."""

    is_paragraph = True


class scholar_html_block(nodes.container):
    """A container whose tag has the attributes in `html`."""


class scholar_html_line(nodes.paragraph):
    """A paragraph whose tag has the attributes in `html`."""


def register_nodes(app: Sphinx) -> None:
    app.add_node(scholar_html_line, html=(_visit_line, _depart_line))
    app.add_node(scholar_html_mark, html=WRAPPER)
    app.add_node(scholar_html_item, html=(_visit_finished, None))
    app.add_node(scholar_html_note, html=(_visit_finished, WRAPPER[1]))
    app.add_node(scholar_html_aside, html=WRAPPER)
    app.add_node(scholar_html_block, html=(_visit_block, _depart_block))
    app.add_node(scholar_language_span, override=True, html=(_visit_span, _depart_span))


def _visit_finished(translator: Any, node: nodes.Element) -> None:
    if "markup" in node.attributes:
        translator.body.extend(node["markup"])
        raise nodes.SkipNode
    translator.body.append(node["before"])


def _visit_line(translator: Any, node: nodes.Element) -> None:
    translator.body.append(translator.starttag(node, "p", "", **node["html"]))


def _depart_line(translator: Any, node: nodes.Element) -> None:
    translator.body.append("</p>\n")


def _visit_block(translator: Any, node: nodes.Element) -> None:
    tag = translator.starttag(node, "div", CLASS="docutils container", **node["html"])
    translator.body.append(tag)


def _depart_block(translator: Any, node: nodes.Element) -> None:
    translator.body.append("</div>\n")


def _visit_span(translator: Any, node: nodes.Element) -> None:
    name = " ".join(
        ["scholar-flush-right", *node["classes"]] if node[IS_FLUSH] else node["classes"]
    )
    translator.body.append(start_tag(node[LANGUAGE], direction=node[DIRECTION], name=name))


def _depart_span(translator: Any, node: nodes.Element) -> None:
    translator.body.append("</span>")
