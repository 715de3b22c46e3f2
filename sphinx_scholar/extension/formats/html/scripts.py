"""The language and direction of the author's text, in HTML."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from markupsafe import Markup
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.changes import change
from sphinx_scholar.extension.formats.directions import Marker
from sphinx_scholar.extension.formats.html.own_nodes import scholar_html_aside
from sphinx_scholar.extension.formats.markup import finished
from sphinx_scholar.text.html import html, html_alone
from sphinx_scholar.text.languages.scripts import FOREIGN
from sphinx_scholar.text.languages.spans import Piece, with_islands
from sphinx_scholar.text.runs import Run


class HtmlMarker(Marker):
    raw_format = "html"

    def text(self, text: str, path: tuple[Any, ...]) -> list[nodes.Node]:
        is_code = any(isinstance(step, nodes.literal) for step in path)
        return [nodes.Text(text)] if is_code else super().text(text, path)

    def arranged(self, block: nodes.Element, pieces: list[Piece[Any]]) -> list[Piece[Any]]:
        # No span may begin or end between the two tags of some raw HTML.
        has_tags = any(isinstance(piece.item, nodes.raw) for piece in pieces)
        return pieces if has_tags else with_islands(pieces, numbers=False)

    def as_object(self, punctuation: nodes.Node) -> nodes.Node:
        runs = (Run(punctuation.astext()),)
        return finished(
            punctuation.astext(),
            lambda is_reversed: html(runs, language=self.language, is_reversed=is_reversed),
        )

    def reversed_object(self, node: nodes.Element) -> nodes.Node:
        if isinstance(node, scholar_html_aside):
            own = f'<span lang="{self.language.replace("_", "-")}" dir="ltr"'
            node["before"] = node["before"].replace("<span", own, 1)
        return node


def mark_navigation(env: BuildEnvironment) -> None:
    """Mark the copies of headings that tables of contents and links between pages show."""
    marker = HtmlMarker(env.config.language)
    for copies in sphinx_internals.heading_copies(env):
        for docname, node in copies.items():
            if FOREIGN.search(node.astext()):
                marker.visit(copy := node.deepcopy())
                change(env, copies, docname, copy)


def mark_index(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Mark the scripts in Sphinx's general index, which is only strings in a template."""

    def marked(name: str) -> str:
        markup = html_alone((Run(name),), app.config.language)
        return Markup(markup) if FOREIGN.search(name) else name

    def column(entries: list[Any]) -> list[Any]:
        return [
            (marked(name), (links, [(marked(sub), each) for sub, each in below], *rest))
            for name, (links, below, *rest) in entries
        ]

    if template == "genindex.html":
        context["genindexentries"] = [(key, column(e)) for key, e in context["genindexentries"]]
    elif template == "genindex-single.html":
        context["entries"] = column(context["entries"])
