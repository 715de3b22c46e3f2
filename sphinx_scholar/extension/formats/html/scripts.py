"""The language and direction of the author's text, in HTML."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from docutils import nodes
from markupsafe import Markup
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.book.changes import change
from sphinx_scholar.extension.formats.directions import Marker, language_span
from sphinx_scholar.extension.formats.html.own_nodes import scholar_html_aside, scholar_html_note
from sphinx_scholar.extension.formats.markup import finished
from sphinx_scholar.extension.source.placeholders import IS_STATED
from sphinx_scholar.extension.tree.nodes import LANGUAGE
from sphinx_scholar.text.html import html, html_alone
from sphinx_scholar.text.languages.scripts import FOREIGN, SCRIPTS, main_script
from sphinx_scholar.text.languages.spans import Piece, with_islands
from sphinx_scholar.text.languages.tags import bcp47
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
            lambda is_reversed: html(runs, language=self.spoken.block, is_reversed=is_reversed),
        )

    def reversed_object(self, node: nodes.Element) -> nodes.Node:
        if isinstance(node, scholar_html_aside):
            _add_attributes(node, "span", lang=bcp47(self.spoken.document), dir="ltr")
        return node

    def state_language(self, node: nodes.Element, outer: str) -> None:
        """docutils writes a class such as `language-de` as the attribute `lang`."""
        tag = bcp47(self.spoken.block)
        if isinstance(node, scholar_html_note | scholar_html_aside):
            is_note = isinstance(node, scholar_html_note)
            _add_attributes(node, "aside" if is_note else "span", lang=tag)
        elif isinstance(node, addnodes.start_of_file):
            for child in (each for each in node.children if isinstance(each, nodes.Element)):
                child["classes"].append(f"language-{tag}")
        elif not isinstance(node, nodes.document):  # whose page has it
            node["classes"].append(f"language-{tag}")

    def span_made(self, span: nodes.Element) -> None:
        name = font_class(span)
        is_usual = any(span[LANGUAGE] == script.languages[0] for script in SCRIPTS.values())
        has_script = any(script.writes(span[LANGUAGE]) for script in SCRIPTS.values())
        if has_script if name == "scholar-latin" else not is_usual:
            span["classes"].append(name)


def font_class(node: nodes.Element) -> str:
    """Return the class that gives a text its script's font, whatever language it states."""
    return f"scholar-{main_script(node.astext()) or 'latin'}"


def _add_attributes(node: nodes.Element, tag: str, **attributes: str) -> None:
    """Add to the start tag of a note those attributes that it lacks."""
    before, start, after = node["before"].partition(f"<{tag}")
    lacking = (name for name in attributes if f" {name}=" not in after.partition(">")[0])
    node["before"] = before + start + "".join(f' {n}="{attributes[n]}"' for n in lacking) + after


def mark_navigation(env: BuildEnvironment, languages: Mapping[str, str]) -> None:
    """Mark the copies of headings that tables of contents and links between pages show."""
    marker = HtmlMarker(env.config.language)
    for copies in sphinx_internals.heading_copies(env):
        for docname, node in copies.items():
            if docname in languages or FOREIGN.search(node.astext()) or node.next_node(_is_stated):
                marker.visit(copy := node.deepcopy())
                if docname in languages:
                    _state_in_copy(copy, languages[docname])
                change(env, copies, docname, copy)


def _is_stated(node: nodes.Node) -> bool:
    return isinstance(node, nodes.inline) and IS_STATED in node.attributes


def _state_in_copy(copy: nodes.Element, language: str) -> None:
    """Put a span of a document's language around its title, or each heading of its outline."""
    headings: list[Any] = (
        [copy] if isinstance(copy, nodes.title) else [*copy.findall(nodes.reference)]
    )
    for heading in headings:
        heading[:] = [language_span(list(heading.children), language)]


def state_page_language(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any
) -> None:
    """Give a document's page its language. The theme's own words stay in the book's."""
    if tree is not None and (language := build_of(app.env).language_of(page)):
        context["scholar_book_language"], context["language"] = bcp47(app.config.language), language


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
